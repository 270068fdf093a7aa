package dev.gqp.ojalgo;

import org.ojalgo.optimisation.Optimisation;

/** The time limit and the interrupt flag, for the work on the calling thread outside a search. */
final class Deadline {
  private final long began;
  private final long limitNanos;

  Deadline(Settings settings, Optimisation.Options options, long nanosSpent) {
    this.began = System.nanoTime() - nanosSpent;
    this.limitNanos = Monitor.abortNanos(settings, options);
  }

  long nanosSpent() {
    return System.nanoTime() - began;
  }

  long nanosLeft() {
    return Math.max(0, limitNanos - nanosSpent());
  }

  boolean hasPassed() {
    return nanosLeft() == 0 || Thread.currentThread().isInterrupted();
  }
}
