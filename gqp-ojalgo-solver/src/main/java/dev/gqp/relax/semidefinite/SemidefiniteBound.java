package dev.gqp.relax.semidefinite;

import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.QuadraticSimplex;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Packed;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.relax.Bound;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.Relaxation;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bound for dense indefinite problems. It iterates in rounds, each ending with a valid bound
 * and new cuts, until the node closes or branching promises more than further rounds.
 */
public final class SemidefiniteBound implements Bound {
  public static final BoundKind KIND =
      new BoundKind() {
        @Override
        public boolean suits(Region root) {
          return (QuadraticSimplex.fits(root.problem()) || !needsSimplex(root.problem()))
              && isSmallBox(root);
        }

        @Override
        public boolean seesQuadraticRows() {
          return true;
        }

        @Override
        public long entryWork(Region root, Effort effort) {
          // Among few products, the outer bound is nearly as strong and far quicker.
          return root.problem().hasQuadraticRows() && !root.problem().hasDenseProducts()
              ? NEVER
              : rootWork(root);
        }

        @Override
        public Bound open(Region root, Effort effort) {
          return new SemidefiniteBound(root.problem(), effort);
        }
      };

  private static final int STEPS_PER_ROUND = 8;
  private static final int MAX_ROUNDS = 300;

  /** A frame is kept for at least this many rounds. */
  private static final int ROUNDS_PER_FRAME = 4;

  /** The most rounds for which a root waits for its iteration to settle. */
  private static final int UNSETTLED_ROUNDS = 20;

  /** Progress is measured over this many rounds. A root gets three times as many to start. */
  private static final int WINDOW = 3;

  /**
   * The share of the gap that a window must close, and the same when the node may close unsplit.
   */
  private static final double LEAST_PROGRESS = 0.2;

  private static final double LEAST_PROGRESS_IN_REACH = 0.08;

  /**
   * Closing is in reach while the relaxation's value falls short by at most this share of the gap.
   */
  private static final double REACH = 0.3;

  /** A multiple of the gap. */
  private static final double LAG = 1.2;

  /**
   * Splitting a two-valued variable removes all its error, where another keeps about half. It
   * counts for less as its mean nears an end, since one child then hardly changes.
   */
  private static final double TWO_VALUED_WEIGHT = 2;

  private final Problem problem;
  private final Effort effort;

  /** Shows emptiness. Many rows in integers alone are left to propagation. */
  private final @Nullable QuadraticSimplex simplex;

  private final SplittableRandom random = new SplittableRandom(1);

  public SemidefiniteBound(Problem problem, Effort effort) {
    this.problem = problem;
    this.effort = effort;
    simplex = needsSimplex(problem) ? new QuadraticSimplex(problem.matrix(), effort) : null;
  }

  private static boolean needsSimplex(Problem problem) {
    return problem.rows() > 0 && (problem.hasContinuous() || LinearSolver.prefersDense(problem));
  }

  /** Whether every variable is bounded, and the matrices are small enough. */
  private static boolean isSmallBox(Region region) {
    int n = region.problem().variables();
    return n <= Limits.SEMIDEFINITE && IntStream.range(0, n).allMatch(region::isBounded);
  }

  /** A guess at the work of a root node. */
  private static long rootWork(Region region) {
    Problem problem = region.problem();
    long size =
        IntStream.range(0, problem.variables()).filter(j -> !region.isFixed(j)).count()
            + (problem.hasContinuous() ? Math.min(problem.rows(), problem.variables()) : 0);
    return 300 * size * size * (size / 8 + 30);
  }

  @Override
  public Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback) {
    if (simplex != null
        && simplex
            .minimise(new double[problem.variables()], region.lower(), region.upper())
            .empty()) {
      return Relaxation.empty();
    }
    if (!isSmallBox(region)) {
      return Relaxation.none();
    }
    Lifting lifting = new Lifting(region, effort);
    return lifting.size - lifting.equations.length < 2
        ? Relaxation.none()
        : iterate(lifting, Inheritance.in(warm), callback);
  }

  private Relaxation iterate(Lifting lifting, @Nullable Inheritance parent, NodeCallback callback) {
    Iteration iteration = Iteration.from(parent, lifting, effort);
    BallBound ball = new BallBound(lifting, effort);
    double[][] moments = new double[lifting.size][lifting.size];
    double[] history = new double[MAX_ROUNDS];
    double bound = Double.NEGATIVE_INFINITY;
    int framed = parent == null ? WINDOW : 0;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Splitting splitting = iteration.splitting();
      for (int step = 0; step < STEPS_PER_ROUND; step++) {
        splitting.step();
      }
      bound = Math.max(bound, ball.of(iteration.cuts(), splitting.penalty()));
      history[round] = bound;
      callback.proved(bound);
      iteration.frame().moments(splitting.moments(), moments);
      if (!Double.isFinite(splitting.value())) {
        return new Relaxation.Proven(bound);
      }
      if (bound < callback.cutoff()) {
        callback.suggest(
            lifting.toPoint(round % 2 == 0 ? moments[0] : iteration.sample(moments[0], random)));
      }
      double gap = callback.cutoff() - bound;
      boolean inReach = splitting.value() >= callback.cutoff() - REACH * gap;
      // A value far below the bound belongs to a matrix that is still far from meeting the cuts.
      boolean unsettled =
          parent == null && round < UNSETTLED_ROUNDS && splitting.value() < bound - REACH * gap;
      if (gap <= 0
          || (!unsettled
              && round >= (parent == null ? 3 * WINDOW : WINDOW)
              && bound - history[round - WINDOW]
                  < (inReach ? LEAST_PROGRESS_IN_REACH : LEAST_PROGRESS) * gap)) {
        break;
      }
      // An order's relaxation is nearly exact, so a value far above the best point's has only
      // lagged.
      boolean lags =
          lifting.squares.size() > lifting.variables
              && round >= 2 * WINDOW
              && splitting.value() > callback.cutoff() + LAG * gap;
      splitting.balancePenalty(lags);
      // Among many cliques, the margin costs more bound than it protects.
      if (!lifting.isBoxLike()) {
        splitting.adaptMargin(ball.leastCurvature());
      }
      if (round >= framed + ROUNDS_PER_FRAME && iteration.hasLeftItsFrame()) {
        framed = round;
        iteration = Iteration.from(iteration.inheritance(), lifting, effort);
      }
      iteration.renewCuts(moments, parent == null ? round + 1 : MAX_ROUNDS);
    }
    if (bound < callback.cutoff()) {
      ball.tighten(callback.ceiling());
    }

    return new Relaxation.Relaxed(
        bound,
        0,
        lifting.toPoint(moments[0]),
        errors(lifting, iteration.objectiveWithRows(), moments),
        iteration.inheritance());
  }

  /** For each variable, the weight of its covariances in a quadratic. */
  private double[] errors(Lifting lifting, double[] quadratic, double[][] moments) {
    double[] errors = new double[problem.variables()];
    double[] mean = moments[0];
    for (int i = 1; i < lifting.variables; i++) {
      double sum = 0;

      for (int j = 1; j < lifting.variables; j++) {
        sum +=
            Math.abs(quadratic[Packed.index(i, j)] * (moments[i][j] - mean[i] * mean[j]))
                * (i == j ? 2 : 1);
      }
      double balance = Math.max(Tolerances.SMALL, 1 - Math.abs(mean[i]));
      errors[lifting.coordinate[i]] =
          sum * (lifting.twoValued[i] ? TWO_VALUED_WEIGHT * balance : 1);
    }
    double total = Arrays.stream(errors).sum();
    for (int i = 1; i < lifting.variables; i++) {
      int j = lifting.coordinate[i];
      // A count has no terms of its own, and all the others gain once it is fixed.
      if (problem.isInteger(j)
          && !problem.isBinary(j)
          && !problem.isQuadratic(j)
          && !problem.quadraticRows().hasVariable(j)) {
        errors[j] = total;
      }
    }
    return errors;
  }
}
