package dev.gqp.campaign;

import dev.gqp.campaign.FaultySessions.Fault;
import dev.gqp.control.Method;
import dev.gqp.generator.Trait;
import dev.gqp.ojalgo.Listener;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.ojalgo.Strategy;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/** The ways in which the campaign solves each program. */
public enum Part {
  DEFAULT,
  PLAIN,
  /** {@code minimise} or {@code maximise} on a model from {@code newModel()}. */
  NEW_MODEL,
  /** The same on an ordinary model, which ojAlgo presolves first. */
  STOCK_MODEL,
  /** The variables hold the oracle's landmark or SCIP's point, feasible or not. */
  WARM_START,
  CONVEX_BOUND,
  LP_BOUND,
  SEMIDEFINITE_BOUND,
  PROJECTION,
  ALL_OPTIMA,
  ALL_OPTIMA_PLAIN,
  // The rest disturb the solve.
  /** A listener stops the default strategy. */
  LISTENER_STOP,
  /** A supervisor stops one of the engine's methods. */
  EARLY_STOP,
  FAULTY_LP,
  BROKEN_FACTORISATION;

  private static final int MOST_OPTIMA = 1000;
  private static final int POLL_BITS = 9;
  private static final List<Fault> LIES =
      List.of(Fault.FAILED, Fault.FALSE_INFEASIBLE, Fault.FALSE_UNBOUNDED, Fault.GARBAGE_DUALS);
  private static final List<Double> FAULT_RATES = List.of(0.05, 0.3, 1.0);

  /** Whether a proof is owed. A disturbed solve need only say nothing false. */
  boolean owesProof(boolean medium) {
    return compareTo(LISTENER_STOP) < 0 && !(medium && this == PLAIN);
  }

  /** Lists of optima need the oracle, and a form that is not flat to within the gap. */
  boolean suits(Trait trait, boolean medium) {
    return !listsOptima() || (!medium && trait != Trait.BARELY_INDEFINITE);
  }

  boolean listsOptima() {
    return this == ALL_OPTIMA || this == ALL_OPTIMA_PLAIN;
  }

  Answer solve(Attempt attempt, double[] start, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Settings settings = attempt.settings();
    Duration limit = attempt.limit();
    long lastPoll = 1 + random.nextLong(1L << random.nextInt(POLL_BITS + 1));
    Method anyMethod = pick(random, List.of(Method.values()));
    double rate = pick(random, FAULT_RATES);
    return switch (this) {
      case DEFAULT -> attempt.solve(settings);
      case PLAIN -> attempt.solve(settings.withStrategy(Strategy.PLAIN));
      case NEW_MODEL -> attempt.optimise(SolverGQP.newModel());
      case STOCK_MODEL -> attempt.optimise(new ExpressionsBasedModel());
      case WARM_START -> attempt.solveFrom(start);
      case CONVEX_BOUND -> attempt.engine(Method.CONVEX_BOUND);
      case LP_BOUND -> attempt.engine(Method.LP_BOUND);
      case SEMIDEFINITE_BOUND -> attempt.engine(Method.SEMIDEFINITE_BOUND);
      case PROJECTION -> attempt.engine(Method.PROJECTION);
      case ALL_OPTIMA -> attempt.solve(settings.withAllOptima(MOST_OPTIMA));
      case ALL_OPTIMA_PLAIN ->
          attempt.solve(settings.withAllOptima(MOST_OPTIMA).withStrategy(Strategy.PLAIN));
      case LISTENER_STOP -> attempt.solve(settings.withListener(stoppingAt(lastPoll)));
      case EARLY_STOP ->
          attempt.engine(anyMethod, Saboteur.stopping(limit, lastPoll), FaultySessions.sound());
      case FAULTY_LP ->
          attempt.engine(
              pick(random, List.of(Method.PLAIN, Method.LP_BOUND)),
              Saboteur.idle(limit.dividedBy(10)),
              new FaultySessions(pick(random, LIES), rate, random.nextLong()));
      case BROKEN_FACTORISATION ->
          attempt.engine(
              anyMethod,
              Saboteur.rejecting(limit.dividedBy(10), rate, random.nextLong()),
              FaultySessions.sound());
    };
  }

  private static Listener stoppingAt(long lastPoll) {
    AtomicLong polls = new AtomicLong();
    return new Listener() {
      @Override
      public boolean shouldStop() {
        return polls.incrementAndGet() >= lastPoll;
      }
    };
  }

  private static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
