package dev.gqp.ojalgo;

import dev.gqp.problem.Tolerances;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The solver's own settings. Immutable: start from {@link #DEFAULT}. Pass them to {@link
 * SolverGQP}, or set them as the configurator of an ojAlgo environment. The limits in a model's
 * {@code options} apply as well.
 */
public final class Settings {

  /** A gap of 1e-6, no time limit, all cores, the bounded strategy, one optimum. */
  public static final Settings DEFAULT =
      new Settings(
          Tolerances.DEFAULT_GAP,
          null,
          Runtime.getRuntime().availableProcessors(),
          Strategy.BOUNDED,
          null,
          0);

  private final double gap;
  private final @Nullable Duration timeLimit;
  private final int threads;
  private final Strategy strategy;
  private final @Nullable Listener listener;
  private final int allOptima;

  private Settings(
      double gap,
      @Nullable Duration timeLimit,
      int threads,
      Strategy strategy,
      @Nullable Listener listener,
      int allOptima) {
    this.gap = gap;
    this.timeLimit = timeLimit;
    this.threads = threads;
    this.strategy = strategy;
    this.listener = listener;
    this.allOptima = allOptima;
  }

  /**
   * {@return these settings with another relative gap for OPTIMAL to prove}
   *
   * @param gap finite and at least 0
   */
  public Settings withGap(double gap) {
    require(gap >= 0 && Double.isFinite(gap), "The gap must be finite and at least 0", gap);
    return new Settings(gap, timeLimit, threads, strategy, listener, allOptima);
  }

  /**
   * {@return these settings with a limit on the wall-clock time of a solve}
   *
   * @param timeLimit not negative
   */
  public Settings withTimeLimit(Duration timeLimit) {
    Objects.requireNonNull(timeLimit, "timeLimit");
    require(!timeLimit.isNegative(), "The time limit must not be negative", timeLimit);
    return new Settings(gap, timeLimit, threads, strategy, listener, allOptima);
  }

  /**
   * {@return these settings with another limit on search threads}
   *
   * @param threads at least 1; a search on one thread is deterministic
   */
  public Settings withThreads(int threads) {
    require(threads >= 1, "The number of threads must be at least 1", threads);
    return new Settings(gap, timeLimit, threads, strategy, listener, allOptima);
  }

  /**
   * {@return these settings with another strategy}
   *
   * @param strategy how to search
   */
  public Settings withStrategy(Strategy strategy) {
    Objects.requireNonNull(strategy, "strategy");
    return new Settings(gap, timeLimit, threads, strategy, listener, allOptima);
  }

  /**
   * {@return these settings with a listener, in place of any earlier one}
   *
   * @param listener follows every solve that uses the settings
   */
  public Settings withListener(Listener listener) {
    Objects.requireNonNull(listener, "listener");
    return new Settings(gap, timeLimit, threads, strategy, listener, allOptima);
  }

  /**
   * {@return these settings, asking for all global optima in {@link Report#optima()}}
   *
   * @param cap the most to list, or 0 for no list
   */
  public Settings withAllOptima(int cap) {
    require(cap >= 0, "The cap on optima must not be negative", cap);
    return new Settings(gap, timeLimit, threads, strategy, listener, cap);
  }

  /** {@return the relative gap that OPTIMAL proves} */
  public double gap() {
    return gap;
  }

  /** {@return the time limit, if any} */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  /** {@return the most threads to search with, the caller's included} */
  public int threads() {
    return threads;
  }

  /** {@return how the faces are searched} */
  public Strategy strategy() {
    return strategy;
  }

  /** {@return the listener, if any} */
  public Optional<Listener> listener() {
    return Optional.ofNullable(listener);
  }

  /** {@return the most global optima to list, or 0 for no list} */
  public int allOptima() {
    return allOptima;
  }

  @Override
  public String toString() {
    return "Settings[gap=%s, timeLimit=%s, threads=%s, strategy=%s, allOptima=%s]"
        .formatted(gap, timeLimit == null ? "none" : timeLimit, threads, strategy, allOptima);
  }

  private static void require(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", but is " + value);
    }
  }
}
