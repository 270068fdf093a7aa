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
  private final boolean resumed;
  private final Checkpoint.Pruning pruning;
  private final ReentrantLock writing = new ReentrantLock();
  private volatile long lastWrite = System.nanoTime();
  private volatile @Nullable BlockSearch followed;
  private @Nullable SavedBlocks blocks;
  private double bound = Double.NEGATIVE_INFINITY;
  private double earlierBound = Double.NEGATIVE_INFINITY;
  private double @Nullable [] point;
  private @Nullable String failure;

  /** Reads the file, or refuses it. Nodes that a wider gap has pruned are of no use. */
  public Checkpoints(@Nullable CheckpointFile file, long intervalNanos, Request request) {
    this.file = file;
    this.intervalNanos = intervalNanos;
    pruning =
        new Checkpoint.Pruning(
            request.gap(), request.steering().absoluteGap(), request.steering().cutoff());
    Checkpoint earlier = file == null ? null : file.read();
    resumed = earlier != null;
    if (earlier != null) {
      bound = earlier.bound();
      earlierBound = bound;
      point = earlier.point();
      blocks = pruning.isStricterThan(earlier.pruning()) ? null : earlier.blocks();
    }
  }

  static Checkpoints none(Request request) {
    return new Checkpoints(null, 0, request);
  }

  /** Why the last checkpoint could not be written. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  boolean isResumed() {
    return resumed;
  }

  /** The search to go on with, until one is followed. */
  @Nullable SavedBlocks blocks() {
    return blocks;
  }

  /** What earlier runs and the search resumed from them have proven of the model. */
  double earlierBound() {
    return earlierBound;
  }

  /** Ends the resumed search, and counts its bound among the earlier ones. */
  void endResumption() {
    leave();
    earlierBound = bound;
  }

  /** All that is proven of the model so far. */
  double bound() {
    BlockSearch search = followed;
    return search == null ? bound : Math.max(bound, search.originalBound());
  }

  double @Nullable [] point() {
    BlockSearch search = followed;
    double[] reported = search == null ? null : search.reported();
    return reported != null ? reported : point;
  }

  /** Takes the search to save from now on. Its problem must be the model's, or a relaxation. */
  void follow(BlockSearch search) {
    leave();
    followed = search;
  }

  /** Keeps no more than the point and the bound of the search so far. */
  void leave() {
    bound = bound();
    point = point();
    followed = null;
    blocks = null;
  }

  /** Any search thread may call it; the others go on meanwhile. */
  void saveIfDue() {
    if (file != null && System.nanoTime() - lastWrite >= intervalNanos && writing.tryLock()) {
      try {
        save();
      } finally {
        writing.unlock();
      }
    }
  }

  /** A failure leaves the last good file, and does not end the solve. */
  void save() {
    if (file == null) {
      return;
    }
    BlockSearch search = followed;
    try {
      file.write(
          new Checkpoint(pruning, bound(), point(), search == null ? blocks : search.saved()));
      failure = null;
    } catch (IOException cause) {
      String message = "The checkpoint " + file + " cannot be written: " + cause.getMessage();
      if (failure == null) {
        System.getLogger("dev.gqp").log(System.Logger.Level.WARNING, message);
      }
      failure = message;
    }
    lastWrite = System.nanoTime();
  }
}
