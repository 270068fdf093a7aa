package dev.gqp.ojalgo;

import dev.gqp.core.numeric.Tolerances;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The solver's own settings. Immutable: start from {@link #DEFAULT}. Pass them to {@link
 * SolverGQP}, or set them as the configurator of an ojAlgo environment. The limits in a model's
 * {@code options} apply as well.
 */
public final class Settings {

  /** Every setting at the default that its setter states. */
  public static final Settings DEFAULT = new Settings(new Values());

  /** Written only before the settings that hold them are made. */
  private static final class Values implements Cloneable {
    double gap = Tolerances.DEFAULT_GAP;
    double absoluteGap;
    OptionalDouble cutoff = OptionalDouble.empty();
    OptionalDouble target = OptionalDouble.empty();
    @Nullable Duration timeLimit;
    int threads = Runtime.getRuntime().availableProcessors();
    Strategy strategy = Strategy.BOUNDED;
    LpChoice lpChoice = LpChoice.AUTO;
    @Nullable Listener listener;
    int allOptima;
    int pool;
    boolean conflict;
    @Nullable Path checkpoint;
    Duration checkpointInterval = Duration.ofMinutes(1);

    Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException impossible) {
        throw new AssertionError(impossible);
      }
    }
  }

  private final Values values;

  private Settings(Values values) {
    this.values = values;
  }

  private Settings with(Consumer<Values> change) {
    Values changed = values.copy();
    change.accept(changed);
    return new Settings(changed);
  }

  /**
   * {@return these settings with another relative gap for OPTIMAL to prove}
   *
   * @param gap finite and at least 0; the default is 1e-6
   */
  public Settings withGap(double gap) {
    require(gap >= 0 && Double.isFinite(gap), "The gap must be finite and at least 0", gap);
    return with(next -> next.gap = gap);
  }

  /**
   * {@return these settings with a limit on the wall-clock time of a solve}
   *
   * @param timeLimit not negative; by default there is none
   */
  public Settings withTimeLimit(Duration timeLimit) {
    Objects.requireNonNull(timeLimit, "timeLimit");
    require(!timeLimit.isNegative(), "The time limit must not be negative", timeLimit);
    return with(next -> next.timeLimit = timeLimit);
  }

  /**
   * {@return these settings with another limit on search threads}
   *
   * @param threads at least 1; a search on one thread is deterministic. The default is all cores
   */
  public Settings withThreads(int threads) {
    require(threads >= 1, "The number of threads must be at least 1", threads);
    return with(next -> next.threads = threads);
  }

  /**
   * {@return these settings with another strategy}
   *
   * @param strategy how to search; the default is {@link Strategy#BOUNDED}
   */
  public Settings withStrategy(Strategy strategy) {
    Objects.requireNonNull(strategy, "strategy");
    return with(next -> next.strategy = strategy);
  }

  /**
   * {@return these settings with a listener, in place of any earlier one}
   *
   * @param listener follows every solve that uses the settings; by default there is none
   */
  public Settings withListener(Listener listener) {
    Objects.requireNonNull(listener, "listener");
    return with(next -> next.listener = listener);
  }

  /**
   * {@return these settings, asking for all global optima in {@link Report#optima()}}
   *
   * @param cap the most to list, or 0 for no list, which is the default
   */
  public Settings withAllOptima(int cap) {
    require(cap >= 0, "The cap on optima must not be negative", cap);
    return with(next -> next.allOptima = cap);
  }

  /**
   * {@return these settings with an absolute gap that suffices for OPTIMAL, whatever the relative
   * one}
   *
   * @param gap finite and at least 0, in the objective's units; the default is 0
   */
  public Settings withAbsoluteGap(double gap) {
    require(
        gap >= 0 && Double.isFinite(gap), "The absolute gap must be finite and at least 0", gap);
    return with(next -> next.absoluteGap = gap);
  }

  /**
   * {@return these settings, wanting no point that is worse than a value} Once it is proven that
   * there is no other, the solve ends with {@link Report#cutOff()}.
   *
   * @param cutoff finite, in the sense being solved; by default there is none
   */
  public Settings withCutoff(double cutoff) {
    require(Double.isFinite(cutoff), "The cutoff must be finite", cutoff);
    return with(next -> next.cutoff = OptionalDouble.of(cutoff));
  }

  /**
   * {@return these settings, stopping at the first point that is at least as good as a value}
   *
   * @param target finite, in the sense being solved; by default there is none
   */
  public Settings withTarget(double target) {
    require(Double.isFinite(target), "The target must be finite", target);
    return with(next -> next.target = OptionalDouble.of(target));
  }

  /**
   * {@return these settings, asking for the best distinct points found in {@link Report#pool()}}
   *
   * @param size the most to keep, or 0 for no pool, which is the default
   */
  public Settings withPool(int size) {
    require(size >= 0, "The size of the pool must not be negative", size);
    return with(next -> next.pool = size);
  }

  /**
   * {@return these settings, asking why a model is infeasible: see {@link Report#conflict()}}
   *
   * @param conflict whether to ask, within the same time limit; the default is false
   */
  public Settings withConflict(boolean conflict) {
    return with(next -> next.conflict = conflict);
  }

  /**
   * {@return these settings with another choice of LP solver}
   *
   * @param choice the default is {@link LpChoice#AUTO}
   */
  public Settings withLpChoice(LpChoice choice) {
    Objects.requireNonNull(choice, "choice");
    return with(next -> next.lpChoice = choice);
  }

  /**
   * {@return these settings with a file that keeps the progress of a solve} If it exists, the solve
   * goes on from it. One that is damaged, or of another model or sense, is refused with an {@link
   * IllegalArgumentException} and left as it is.
   *
   * @param file written at intervals and at any stop; by default there is none
   */
  public Settings withCheckpoint(Path file) {
    Objects.requireNonNull(file, "file");
    return with(next -> next.checkpoint = file);
  }

  /**
   * {@return these settings with another time between checkpoints}
   *
   * @param interval not negative; the default is a minute
   */
  public Settings withCheckpointInterval(Duration interval) {
    Objects.requireNonNull(interval, "interval");
    require(!interval.isNegative(), "The checkpoint interval must not be negative", interval);
    return with(next -> next.checkpointInterval = interval);
  }

  /** {@return the relative gap that OPTIMAL proves} */
  public double gap() {
    return values.gap;
  }

  /** {@return the time limit, if any} */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(values.timeLimit);
  }

  /** {@return the most threads to search with, the caller's included} */
  public int threads() {
    return values.threads;
  }

  /** {@return how the faces are searched} */
  public Strategy strategy() {
    return values.strategy;
  }

  /** {@return the listener, if any} */
  public Optional<Listener> listener() {
    return Optional.ofNullable(values.listener);
  }

  /** {@return the most global optima to list, or 0 for no list} */
  public int allOptima() {
    return values.allOptima;
  }

  /** {@return the absolute gap that suffices for OPTIMAL} */
  public double absoluteGap() {
    return values.absoluteGap;
  }

  /** {@return the worst objective value that is wanted, if any} */
  public OptionalDouble cutoff() {
    return values.cutoff;
  }

  /** {@return the objective value at which to stop, if any} */
  public OptionalDouble target() {
    return values.target;
  }

  /** {@return the most points to keep in the pool} */
  public int pool() {
    return values.pool;
  }

  /** {@return whether an infeasible model is explained} */
  public boolean conflict() {
    return values.conflict;
  }

  /** {@return which solver gets the linear programs} */
  public LpChoice lpChoice() {
    return values.lpChoice;
  }

  /** {@return the file that keeps the progress of a solve, if any} */
  public Optional<Path> checkpoint() {
    return Optional.ofNullable(values.checkpoint);
  }

  /** {@return the time between checkpoints} */
  public Duration checkpointInterval() {
    return values.checkpointInterval;
  }

  @Override
  public String toString() {
    return ("Settings[gap=%s, timeLimit=%s, threads=%s, strategy=%s, allOptima=%s, absoluteGap=%s,"
            + " cutoff=%s, target=%s, pool=%s, conflict=%s, lpChoice=%s,"
            + " checkpoint=%s, checkpointInterval=%s]")
        .formatted(
            gap(),
            values.timeLimit == null ? "none" : values.timeLimit,
            threads(),
            strategy(),
            allOptima(),
            absoluteGap(),
            text(cutoff()),
            text(target()),
            pool(),
            conflict(),
            lpChoice(),
            values.checkpoint == null ? "none" : values.checkpoint,
            checkpointInterval());
  }

  private static String text(OptionalDouble value) {
    return value.isPresent() ? Double.toString(value.getAsDouble()) : "none";
  }

  private static void require(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", but is " + value);
    }
  }
}
