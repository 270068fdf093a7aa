package dev.gqp.engine;

import dev.gqp.engine.checkpoint.Checkpoint;
import dev.gqp.engine.checkpoint.CheckpointFile;
import dev.gqp.engine.checkpoint.SavedBlocks;
import dev.gqp.search.portfolio.Request;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Keeps a solve's checkpoint file up to date, if it has one, and tells what that held at first. */
public final class Checkpoints {

  private final @Nullable CheckpointFile file;
  private final long intervalNanos;
  private final Checkpoint.Pruning pruning;
  private final ReentrantLock writing = new ReentrantLock();
  private volatile long lastWrite = System.nanoTime();
  private volatile @Nullable Pass followed;
  private @Nullable SavedBlocks blocks;
  private double earlierBound = Double.NEGATIVE_INFINITY;
  private double @Nullable [] earlierPoint;
  private @Nullable String failure;

  /** Reads the file, or refuses it. Nodes that a wider gap has pruned are of no use. */
  public Checkpoints(@Nullable CheckpointFile file, long intervalNanos, Request request) {
    this.file = file;
    this.intervalNanos = intervalNanos;
    pruning =
        new Checkpoint.Pruning(
            request.gap(), request.steering().absoluteGap(), request.steering().cutoff());
    Checkpoint earlier = file == null ? null : file.read();
    if (earlier != null) {
      earlierBound = earlier.bound();
      earlierPoint = earlier.point();
      blocks = pruning.isStricterThan(earlier.pruning()) ? null : earlier.blocks();
    }
  }

  /** Why the last checkpoint could not be written. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  /** The saved point is checked like any other. */
  void restore(SharedState state) {
    state.raise(earlierBound);
    if (earlierPoint != null) {
      state.offer(earlierPoint, state::bound);
    }
  }

  /** The search to go on with, until one is followed. */
  @Nullable SavedBlocks blocks() {
    return blocks;
  }

  /**
   * Takes the pass whose nodes are saved from now on, or null for the point and the bound alone.
   */
  void follow(@Nullable Pass pass) {
    followed = pass;
    blocks = null;
  }

  /** Any search thread may call it; the others go on meanwhile. */
  void saveIfDue(SharedState state) {
    if (file != null && System.nanoTime() - lastWrite >= intervalNanos && writing.tryLock()) {
      try {
        save(state);
      } finally {
        writing.unlock();
      }
    }
  }

  /** A failure leaves the last good file, and does not end the solve. */
  void save(SharedState state) {
    if (file == null) {
      return;
    }
    Pass pass = followed;
    try {
      double bound = pass == null ? state.bound() : Math.max(state.bound(), pass.bound());
      file.write(
          new Checkpoint(pruning, bound, state.point(), pass == null ? blocks : pass.saved()));
      failure = null;
    } catch (IOException | OutOfMemoryError cause) {
      String message = "The checkpoint " + file + " cannot be written: " + cause.getMessage();
      if (failure == null) {
        System.getLogger("dev.gqp").log(System.Logger.Level.WARNING, message);
      }
      failure = message;
    }
    lastWrite = System.nanoTime();
  }
}
