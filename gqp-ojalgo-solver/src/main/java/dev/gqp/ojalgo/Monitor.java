package dev.gqp.ojalgo;

import dev.gqp.core.control.Counts;
import dev.gqp.core.control.Status;
import dev.gqp.core.control.Supervisor;
import dev.gqp.ojalgo.answer.Verifier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation;

/**
 * Enforces the limits of one solve and keeps its listeners informed. Made on the calling thread.
 */
final class Monitor implements Supervisor {
  private final Thread caller = Thread.currentThread();
  private final long began;
  private final long abortNanos;
  private final long sufficeNanos;
  private final long abortFaces;
  private final long sufficeFaces;
  private final double sign;
  private final double target;
  private final List<Listener> listeners = new ArrayList<>(2);
  private final ReentrantLock listening = new ReentrantLock();
  private final AtomicReference<@Nullable Termination> stopped = new AtomicReference<>();
  private volatile @Nullable Throwable thrown;
  private boolean atTarget;

  Monitor(Settings settings, Optimisation.Options options, double sign, long nanosSpent) {
    this.began = System.nanoTime() - nanosSpent;
    this.abortNanos = abortNanos(settings, options);
    this.sufficeNanos = TimeUnit.MILLISECONDS.toNanos(options.time_suffice);
    this.abortFaces = faceLimit(options.iterations_abort);
    this.sufficeFaces = faceLimit(options.iterations_suffice);
    this.sign = sign;
    this.target = sign * settings.target().orElse(sign * Double.NEGATIVE_INFINITY);
    if (ProgressLog.isRequested(options)) {
      listeners.add(new ProgressLog(options.logger_appender));
    }
    settings.listener().ifPresent(listeners::add);
  }

  static long abortNanos(Settings settings, Optimisation.Options options) {
    long own = settings.timeLimit().map(TimeUnit.NANOSECONDS::convert).orElse(Long.MAX_VALUE);
    return Math.min(own, TimeUnit.MILLISECONDS.toNanos(options.time_abort));
  }

  private static long faceLimit(int iterations) {
    return iterations == Integer.MAX_VALUE ? Long.MAX_VALUE : iterations;
  }

  @Override
  public boolean shouldStop(long faces, boolean hasPoint) {
    if (stopped.get() != null) {
      return true;
    }
    long nanos = System.nanoTime() - began;
    if (caller.isInterrupted()) {
      stop(Termination.INTERRUPTED);
    } else if (nanos >= abortNanos || (hasPoint && nanos >= sufficeNanos)) {
      stop(Termination.TIME_LIMIT);
    } else if (faces >= abortFaces || (hasPoint && faces >= sufficeFaces)) {
      stop(Termination.ITERATION_LIMIT);
    } else if (!listeners.isEmpty() && listening.tryLock()) {
      try {
        tell(this::poll);
      } finally {
        listening.unlock();
      }
    }
    return stopped.get() != null;
  }

  @Override
  public double secondsLeft() {
    return (abortNanos - (System.nanoTime() - began)) / 1e9;
  }

  @Override
  public void onIncumbent(double[] point, double objective, double bound, Counts counts) {
    if (objective <= target) {
      atTarget |= stopped.compareAndSet(null, Termination.LISTENER);
    }
    if (!listeners.isEmpty()) {
      Progress progress = progress(objective, bound, counts);
      tell(listener -> listener.onIncumbent(progress, point.clone()));
    }
  }

  @Override
  public void onProgress(double objective, double bound, Counts counts) {
    if (!listeners.isEmpty()) {
      Progress progress = progress(objective, bound, counts);
      tell(listener -> listener.onProgress(progress));
    }
  }

  /** After the search: keeps the interrupt flag set, and throws what a listener threw. */
  void settle() {
    if (stopped.get() == Termination.INTERRUPTED) {
      caller.interrupt();
    }
    Throwable cause = thrown;
    if (cause instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (cause instanceof Error error) {
      throw error;
    } else if (cause != null) {
      throw new IllegalStateException("The listener threw " + cause, cause);
    }
  }

  Termination termination(Status status, boolean proven) {
    Termination reason = stopped.get();
    if (proven) {
      return Termination.PROVEN;
    } else if (status == Status.STOPPED && reason != null) {
      return reason;
    }
    return status == Status.TOO_LARGE ? Termination.TOO_LARGE : Termination.UNDECIDED;
  }

  boolean hasStopped() {
    return stopped.get() != null;
  }

  boolean isAtTarget() {
    return atTarget;
  }

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  void finish(Report report) {
    listeners.forEach(listener -> listener.onFinish(report));
  }

  private void poll(Listener listener) {
    if (listener.shouldStop()) {
      stop(Termination.LISTENER);
    }
  }

  private void stop(Termination reason) {
    stopped.compareAndSet(null, reason);
  }

  /**
   * A listener's exception becomes an orderly stop, so the search cannot mistake it for its own.
   */
  private void tell(Consumer<Listener> call) {
    listening.lock();
    try {
      if (thrown == null) {
        listeners.forEach(call);
      }
    } catch (Throwable cause) {
      thrown = cause;
      stop(Termination.LISTENER);
    } finally {
      listening.unlock();
    }
  }

  private Progress progress(double objective, double bound, Counts counts) {
    double value = Double.isFinite(objective) ? objective : Double.NaN;
    double below = Math.min(bound, objective);
    return new Progress(
        elapsed(),
        counts.faces(),
        sign * value + 0.0,
        sign * below + 0.0,
        Verifier.gap(value, below, 0));
  }
}
