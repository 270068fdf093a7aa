package dev.gqp.cli.compare;

import java.time.Duration;

/** The terms on which all solvers run. */
record Terms(double seconds, double gap, int threads) {
  Duration timeLimit() {
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }
}
