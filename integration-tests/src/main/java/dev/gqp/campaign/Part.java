package dev.gqp.campaign;

import dev.gqp.campaign.FaultySessions.Fault;
import dev.gqp.engine.cluster.ClusterScope;
import dev.gqp.generator.Trait;
import dev.gqp.ojalgo.Listener;
import dev.gqp.ojalgo.LpChoice;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.ojalgo.Strategy;
import dev.gqp.oracle.Truth;
import dev.gqp.program.Program;
import dev.gqp.program.Program.Column;
import dev.gqp.search.portfolio.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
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
  /**
   * The same after {@code register()}, which takes quadratic rows, and integers in a quadratic
   * objective.
   */
  REGISTERED,
  /** The variables hold the oracle's landmark or SCIP's point, feasible or not. */
  WARM_START,
  CONVEX_BOUND,
  LP_BOUND,
  SEMIDEFINITE_BOUND,
  CONIC_BOUND,
  PROJECTION,
  /** The combinatorial bound that is meant for the trait. */
  STRUCTURE_BOUND,
  ALL_OPTIMA,
  ALL_OPTIMA_PLAIN,
  /** OR-Tools gets every LP. */
  GLOP_ONLY,
  /** A cutoff just beyond the optimum, and a pool. */
  STEERED,
  /** Stopped several times, at first perhaps with a wide gap, and resumed from a checkpoint. */
  RESUMED,
  /** Every node below a root goes to a {@link LocalCluster}. */
  CLUSTER,
  /** The duals and reduced costs of an optimum are judged too. */
  DUALS,
  // The rest disturb the solve.
  /** A listener stops the default strategy. */
  LISTENER_STOP,
  /** A supervisor stops one of the engine's methods. */
  EARLY_STOP,
  FAULTY_LP,
  BROKEN_FACTORISATION,
  /** One of the engine's methods, with no local search and an incumbent just off the optimum. */
  PLANTED_INCUMBENT,
  /** The same, checking at each step that a minimiser is kept. */
  FOLLOWED_MINIMISER;

  private static final List<Method> GENERAL_METHODS =
      List.of(
          Method.AUTOMATIC,
          Method.PLAIN,
          Method.PROJECTION,
          Method.CONVEX_BOUND,
          Method.SEMIDEFINITE_BOUND,
          Method.LOW_RANK_BOUND,
          Method.OUTER_BOUND);

  private static final List<Method> QUADRATIC_ROW_METHODS =
      List.of(Method.AUTOMATIC, Method.SEMIDEFINITE_BOUND, Method.OUTER_BOUND);

  /** These rest on the faces of a polyhedron. */
  private static final Set<Part> LINEAR_ROWS_ONLY =
      EnumSet.of(PLAIN, CONVEX_BOUND, PROJECTION, ALL_OPTIMA, ALL_OPTIMA_PLAIN);

  /** On other traits the conic tree would mostly branch without a bound. */
  private static final Set<Trait> CONVEX_AND_MIXED =
      EnumSet.of(Trait.SWITCHED_CONES, Trait.SWITCHED_SQUARES);

  /** The budget for finding out whether a forced method runs. */
  private static final Duration SCOUTING = Duration.ofMillis(200);

  private static final Duration MOST_DISTURBED = Duration.ofSeconds(2);
  private static final int MOST_OPTIMA = 1000;
  private static final int AUDITED_FACES = 300;
  private static final int POLL_BITS = 9;
  private static final int STOPS = 4;
  private static final int POOL = 3;
  private static final double CUTOFF_ROOM = 1e-3;
  private static final double WIDE_GAP = 0.3;
  private static final List<Fault> LIES =
      List.of(Fault.FAILED, Fault.FALSE_INFEASIBLE, Fault.FALSE_UNBOUNDED, Fault.GARBAGE_DUALS);
  private static final List<Double> FAULT_RATES = List.of(0.05, 0.3, 1.0);

  /** Whether a proof is owed. A disturbed solve need only say nothing false. */
  boolean owesProof(boolean medium) {
    return compareTo(LISTENER_STOP) < 0 && !(medium && this == PLAIN);
  }

  /** To tell optima apart takes the oracle, and neither rows nor a form that blur them. */
  boolean suits(Trait trait, Sample sample, boolean peers) {
    if (trait.hasQuadraticRows() && LINEAR_ROWS_ONLY.contains(this)) {
      return false;
    }
    boolean distinct = !peers && trait != Trait.BARELY_INDEFINITE;
    return switch (this) {
      case ALL_OPTIMA -> distinct && !trait.isDelicate();
      case ALL_OPTIMA_PLAIN -> distinct && !trait.isDelicate() && !trait.isCostly();
      case STEERED -> !peers && sample.hasMinimiser() && !trait.isDelicate();
      case PLAIN -> !trait.isCostly();
      case CONVEX_BOUND, LP_BOUND, SEMIDEFINITE_BOUND, PROJECTION, STRUCTURE_BOUND ->
          runs(forced(trait, sample.program()), sample.program());
      case CONIC_BOUND ->
          CONVEX_AND_MIXED.contains(trait) && runs(Method.CONIC_BOUND, sample.program());
      case REGISTERED ->
          sample.program().hasQuadraticRows() || isIntegerAndQuadratic(sample.program());
      // Rounded rows may have no exact point, and only those are under a bound.
      case PLANTED_INCUMBENT -> sample.hasMinimiser() && !sample.rounded();
      case FOLLOWED_MINIMISER ->
          distinct && !sample.rounded() && !sample.truth().isolated().isEmpty();
      default -> true;
    };
  }

  /** The method that this part forces, or else the automatic choice. */
  Method forced(Trait trait, Program program) {
    return switch (this) {
      case CONVEX_BOUND -> Method.CONVEX_BOUND;
      case LP_BOUND -> Method.OUTER_BOUND;
      case SEMIDEFINITE_BOUND -> Method.SEMIDEFINITE_BOUND;
      case CONIC_BOUND -> Method.CONIC_BOUND;
      case PROJECTION -> Method.PROJECTION;
      case STRUCTURE_BOUND -> structureBound(trait);
      default -> Method.AUTOMATIC;
    };
  }

  /** Only presolve can tell. A failure on the way is left for the solve itself to report. */
  private static boolean runs(Method method, Program program) {
    try {
      return method != Method.AUTOMATIC
          && Watchdog.call(() -> new Attempt(program, 1, SCOUTING).reaches(method), SCOUTING);
    } catch (ExecutionException | TimeoutException failure) {
      return true;
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  /** Products that cancel, or that have a fixed variable, leave a linear objective. */
  private static boolean isIntegerAndQuadratic(Program program) {
    List<Column> columns = program.columns();
    double[] direction = new SplittableRandom(0).doubles(columns.size()).toArray();
    Arrays.setAll(direction, j -> columns.get(j).range().isLevel() ? 0 : direction[j]);
    return columns.stream().anyMatch(column -> column.integer() && !column.range().isLevel())
        && program.curvature(direction) != 0;
  }

  private static Method structureBound(Trait trait) {
    return switch (trait) {
      case CUT, ORDER, ON_OFF, MANY_BINARIES, BINARY, BIG_M, CARDINALITY ->
          Method.ELIMINATION_BOUND;
      case CHOICE, PARTITION -> Method.NETWORK_BOUND;
      case CONFLICT -> Method.PACKING_BOUND;
      case CLIQUE, SIMPLEX -> Method.SUPPORT_BOUND;
      default -> Method.AUTOMATIC;
    };
  }

  boolean listsOptima() {
    return this == ALL_OPTIMA || this == ALL_OPTIMA_PLAIN;
  }

  Answer solve(Attempt attempt, Trait trait, Truth truth, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Settings settings = attempt.settings();
    // A disturbed solve may never end, so it gains nothing from a budget meant for proofs.
    Duration limit = Collections.min(List.of(attempt.limit(), MOST_DISTURBED));
    long lastPoll = 1 + random.nextLong(1L << random.nextInt(POLL_BITS + 1));
    Method special = CONVEX_AND_MIXED.contains(trait) ? Method.CONIC_BOUND : structureBound(trait);
    boolean curved = attempt.program().hasQuadraticRows();

    Method anyMethod =
        special != Method.AUTOMATIC && random.nextInt(3) == 0
            ? special
            : pick(random, curved ? QUADRATIC_ROW_METHODS : GENERAL_METHODS);
    double rate = pick(random, FAULT_RATES);
    return switch (this) {
      case DEFAULT -> attempt.solve(settings);
      case PLAIN -> attempt.solve(settings.withStrategy(Strategy.PLAIN));
      case NEW_MODEL -> attempt.optimise(SolverGQP.newModel());
      case STOCK_MODEL -> attempt.optimise(new ExpressionsBasedModel());
      case REGISTERED -> attempt.registered();
      case WARM_START -> attempt.solveFrom(truth.landmark());
      case CONVEX_BOUND, LP_BOUND, SEMIDEFINITE_BOUND, CONIC_BOUND, PROJECTION, STRUCTURE_BOUND ->
          attempt.engine(forced(trait, attempt.program()));
      case ALL_OPTIMA -> attempt.solve(settings.withAllOptima(MOST_OPTIMA));
      case ALL_OPTIMA_PLAIN ->
          attempt.solve(settings.withAllOptima(MOST_OPTIMA).withStrategy(Strategy.PLAIN));
      case GLOP_ONLY -> attempt.solve(settings.withLpChoice(LpChoice.GLOP));
      case STEERED ->
          attempt.solve(
              settings
                  .withPool(POOL)
                  .withCutoff(
                      truth.value()
                          + attempt.program().sign()
                              * CUTOFF_ROOM
                              * (1 + Math.abs(truth.value()))));
      case RESUMED -> attempt.resumed(stops(settings, random));
      case CLUSTER -> onCluster(attempt, new LocalCluster(seed));
      case DUALS -> Duals.solve(attempt);
      case LISTENER_STOP -> attempt.solve(settings.withListener(stoppingAt(lastPoll)));
      case EARLY_STOP ->
          attempt.engine(anyMethod, Saboteur.stopping(limit, lastPoll), FaultySessions.sound());
      case FAULTY_LP ->
          attempt.engine(
              pick(random, List.of(curved ? Method.AUTOMATIC : Method.PLAIN, Method.OUTER_BOUND)),
              Saboteur.idle(limit.dividedBy(10)),
              new FaultySessions(pick(random, LIES), rate, random.nextLong()));
      case BROKEN_FACTORISATION ->
          attempt.engine(
              anyMethod,
              Saboteur.rejecting(limit.dividedBy(10), rate, random.nextLong()),
              FaultySessions.sound());
      case PLANTED_INCUMBENT ->
          attempt.audit(anyMethod, minimiser(truth, random), Audit.planting(AUDITED_FACES, limit));
      case FOLLOWED_MINIMISER ->
          attempt.audit(anyMethod, minimiser(truth, random), Audit.following(AUDITED_FACES, limit));
    };
  }

  /** A budget does not see the polls within a task, so each task counts as a node. */
  private static Answer onCluster(Attempt attempt, LocalCluster cluster) {
    Listener limit =
        new Listener() {
          @Override
          public boolean shouldStop() {
            return cluster.tasks() > Budget.nodes(attempt.limit());
          }
        };
    return ClusterScope.call(cluster, () -> attempt.solve(attempt.settings().withListener(limit)));
  }

  private static double[] minimiser(Truth truth, SplittableRandom random) {
    return truth.isolated().isEmpty() ? truth.landmark() : pick(random, truth.isolated());
  }

  private static List<Settings> stops(Settings settings, SplittableRandom random) {
    List<Settings> runs = new ArrayList<>();
    if (random.nextInt(STOPS) == 0) {
      runs.add(settings.withGap(WIDE_GAP));
    }
    for (int k = 0; k < STOPS; k++) {
      runs.add(settings.withListener(stoppingAt(1 + random.nextLong(1L << (2 + k)))));
    }
    return runs;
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
