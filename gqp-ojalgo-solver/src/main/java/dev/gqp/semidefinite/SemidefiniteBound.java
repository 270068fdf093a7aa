package dev.gqp.semidefinite;

import dev.gqp.bound.Bound;
import dev.gqp.bound.Goal;
import dev.gqp.bound.Relaxation;
import dev.gqp.control.Effort;
import dev.gqp.control.Limits;
import dev.gqp.control.T;
import dev.gqp.face.Region;
import dev.gqp.face.WarmStart;
import dev.gqp.numeric.Packed;
import dev.gqp.numeric.Vectors;
import dev.gqp.problem.Problem;
import dev.gqp.simplex.QuadraticSimplex;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bound for dense indefinite problems. It iterates in rounds, each ending with a valid bound
 * and new cuts, until the node closes or branching promises more than further rounds.
 */
public final class SemidefiniteBound implements Bound {
  private static final int STEPS_PER_ROUND = (int) T.d("steps", 15);
  private static final int MAX_ROUNDS = (int) T.d("maxr", 300);
  private static final int WINDOW = (int) T.d("win", 4);

  private final Problem problem;
  private final Effort effort;
  private final QuadraticSimplex simplex;
  private final SplittableRandom random = new SplittableRandom(1);

  public SemidefiniteBound(Problem problem, Effort effort) {
    this.problem = problem;
    this.effort = effort;
    simplex = new QuadraticSimplex(problem.matrix(), effort);
  }

  /** Whether every variable is bounded, and the matrices are small enough. */
  public static boolean suits(Region region) {
    int n = region.problem().variables();
    return n <= Limits.SEMIDEFINITE && IntStream.range(0, n).allMatch(region::isBounded);
  }

  /** A guess at the work of a root node. */
  public static long rootWork(Region region) {
    Problem problem = region.problem();
    long size =
        IntStream.range(0, problem.variables()).filter(j -> !region.isFixed(j)).count()
            + Math.min(problem.rows(), problem.variables());
    return 300 * size * size * (size / 8 + 30);
  }

  @Override
  public Relaxation relax(Region region, @Nullable WarmStart warm, Goal goal) {
    if (problem.rows() > 0
        && simplex
            .minimise(new double[problem.variables()], region.lower(), region.upper())
            .empty()) {
      return Relaxation.EMPTY;
    }
    if (!suits(region)) {
      return Relaxation.NONE;
    }
    Lifting lifting =
        new Lifting(
            region, IntStream.range(problem.variables(), problem.coordinates()).toArray(), effort);
    return lifting.size - lifting.equations.length < 2
        ? Relaxation.NONE
        : iterate(lifting, warm, goal);
  }

  private Relaxation iterate(Lifting lifting, @Nullable WarmStart warm, Goal goal) {
    Frame frame = new Frame(lifting);
    CutPool pool = new CutPool(lifting, frame);
    Splitting splitting = new Splitting(lifting, frame, pool, effort);
    Separation separation = new Separation(lifting, pool, effort);
    BallBound ball = new BallBound(lifting, effort);
    if (warm instanceof Inheritance parent) {
      parent.handOverCuts(lifting, pool);
      splitting.start(parent.factorFor(lifting, frame), parent.penalty() * T.d("inh", 1));
    } else {
      splitting.start(new double[][] {frame.fromBox(lifting.nearestToMiddle())}, 0);
    }
    double[][] moments = new double[lifting.size][lifting.size];
    double[] history = new double[MAX_ROUNDS];
    double bound = Double.NEGATIVE_INFINITY;
    int round = 0;
    for (; round < MAX_ROUNDS; round++) {
      for (int step = 0; step < STEPS_PER_ROUND; step++) {
        splitting.step();
      }
      double now = ball.of(pool, splitting.penalty());
      bound = Math.max(bound, now);
      history[round] = bound;
      goal.proved(bound);
      frame.moments(splitting.moments(), moments);
      if (!Double.isFinite(splitting.value())) {
        return new Relaxation(bound, 0, null, null, null, null);
      }
      if (bound < goal.cutoff()) {
        goal.suggest(
            lifting.toPoint(
                round % 2 == 0 ? moments[0] : sample(frame, splitting.factor(), moments[0])));
      }
      if (T.LOG2) {
        System.out.printf(
            "  r%d now %.3e val %.3e res %.2e rho %.2e rank %d cuts %d%n",
            round,
            (goal.cutoff() - now) / Math.abs(goal.cutoff()),
            (goal.cutoff() - splitting.value()) / Math.abs(goal.cutoff()),
            splitting.residual(),
            splitting.penalty(),
            splitting.rank(),
            pool.count());
      }
      double gap = goal.cutoff() - bound;
      if (gap <= 0
          || (round >= WINDOW
              && bound - history[round - WINDOW]
                  < (splitting.value() < goal.cutoff() - 0.3 * gap
                          ? T.d("tail", 0.15)
                          : T.d("tail2", 0.03))
                      * gap
              && (warm != null || round >= 3 * WINDOW))) {
        break;
      }
      splitting.balancePenalty();
      pool.dropIdle();
      separation.addProducts(moments);
      if (warm != null || round >= T.d("trifrom", 1)) {
        separation.addTriangles(moments);
      }
    }
    if (T.LOG) {
      System.out.printf(
          " sdp N %d rounds %d gap %.3e val %.3e rank %d cuts %d%n",
          lifting.size,
          round + 1,
          (goal.cutoff() - bound) / Math.abs(goal.cutoff()),
          (goal.cutoff() - splitting.value()) / Math.abs(goal.cutoff()),
          splitting.rank(),
          pool.count());
    }
    return new Relaxation(
        bound,
        0,
        lifting.toPoint(moments[0]),
        errors(lifting, moments),
        null,
        Inheritance.of(lifting, frame, pool, splitting));
  }

  /** A draw from the normal distribution with the relaxation's mean and covariance. */
  private double[] sample(Frame frame, double[][] factor, double[] mean) {
    double[] t = new double[frame.size];
    for (double[] v : factor) {
      Vectors.axpy(random.nextGaussian(), v, t, t.length);
    }
    double[] s = frame.toBox(t);
    Vectors.axpy(1 - s[0], mean, s, s.length);
    return s;
  }

  /** For each variable, its variance times the weight of its covariances in f. */
  private double[] errors(Lifting lifting, double[][] moments) {
    double[] errors = new double[problem.variables()];
    double[] mean = moments[0];
    for (int i = 1; i < lifting.variables; i++) {
      double sum = 0;
      double signed = 0;
      for (int j = 1; j < lifting.variables; j++) {
        double term =
            lifting.objective[Packed.index(i, j)]
                * (moments[i][j] - mean[i] * mean[j])
                * (i == j ? 2 : 1);
        sum += Math.abs(term);
        signed -= term;
      }
      double variance = Math.max(0, moments[i][i] - mean[i] * mean[i]);
      int rule = (int) T.d("rule", 0);
      errors[lifting.coordinate[i]] =
          (rule == 0
                  ? sum
                  : rule == 1
                      ? Math.max(signed, 1e-3 * sum)
                      : rule == 2
                          ? variance
                          : rule == 3 ? variance * sum : variance * Math.max(signed, 1e-3 * sum))
              * (lifting.twoValued[i] ? T.d("two", 2) : 1);
    }
    return errors;
  }
}
