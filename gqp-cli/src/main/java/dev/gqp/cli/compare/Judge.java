package dev.gqp.cli.compare;

import dev.gqp.cli.compare.Claim.State;
import dev.gqp.cli.compare.Result.Quality;
import dev.gqp.cli.compare.Result.Verdict;
import dev.gqp.cli.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks every claim about one model against the model, the other claims and the known answer. */
final class Judge {
  /** A point passes with this violation: twice the feasibility tolerance usual among solvers. */
  private static final double FEASIBLE = 2e-6;

  /** With this violation or less, a point's value counts in full against other solvers. */
  private static final double EXACT = 1e-9;

  /** What a point that is feasible but not exact may have gained, relative to max(1, value). */
  private static final double INEXACT_GAIN = 1e-4;

  /** A value is near the best within this share of max(|best|, {@link #LEAST_SIZE}). */
  private static final double NEAR = 0.01;

  private static final double LEAST_SIZE = 1e-4;

  /** Values that differ by no more than the sum of these two parts are equal. */
  private record Tolerance(double relative, double absolute) {
    static final Tolerance LINEAR_ROWS = new Tolerance(1e-5, 1e-8);

    /** Solvers hold quadratic rows only to 1e-6, and published values come from such points. */
    static final Tolerance QUADRATIC_ROWS = new Tolerance(1e-4, 1e-6);
  }

  private final Program program;
  private final Instance instance;
  private final Terms terms;
  private final Map<Contender, Claim> claims;
  private final Tolerance tolerance;

  // The evidence. Values are signed so that smaller is better.
  private double best = Double.POSITIVE_INFINITY;
  private double surelyReached = Double.POSITIVE_INFINITY;
  private boolean feasible;
  private boolean unbounded;

  private Judge(Program program, Instance instance, Terms terms, Map<Contender, Claim> claims) {
    this.program = program;
    this.instance = instance;
    this.terms = terms;
    this.claims = claims;
    tolerance = program.hasQuadraticRow() ? Tolerance.QUADRATIC_ROWS : Tolerance.LINEAR_ROWS;
  }

  static List<Result> judge(
      Program program, Instance instance, Terms terms, Map<Contender, Claim> claims) {
    var judge = new Judge(program, instance, terms, claims);
    judge.gatherEvidence();
    List<Result> results = new ArrayList<>();
    claims.forEach((solver, claim) -> results.add(judge.result(solver, claim)));
    return results;
  }

  private void gatherEvidence() {
    Expected expected = instance.expected();
    unbounded = expected.state() == State.UNBOUNDED;
    feasible = unbounded || expected.state() == State.OPTIMAL;
    if (Double.isFinite(expected.objective())) {
      feasible = true;
      surelyReached = program.sign() * expected.objective();
    }
    best = surelyReached;
    double inexactBest = Double.POSITIVE_INFINITY;
    for (Claim claim : claims.values()) {
      double[] point = claim.point();
      if (point == null || program.violation(point) > FEASIBLE) {
        continue;
      }
      double value = program.sign() * program.objective(point);
      if (program.violation(point) <= EXACT) {
        feasible = true;
        best = Math.min(best, value);
        unbounded |= claim.ray() != null && program.improvesWithoutEnd(point, claim.ray());
      } else {
        inexactBest = Math.min(inexactBest, value);
      }
    }
    surelyReached = best;
    if (Double.isFinite(inexactBest) && inexactBest + gain(inexactBest) < best) {
      surelyReached = inexactBest + gain(inexactBest);
      best = inexactBest;
    }
  }

  private Result result(Contender solver, Claim claim) {
    double[] point = claim.point();
    double violation = point == null ? Double.NaN : program.violation(point);
    double value =
        point == null || Double.isInfinite(violation) ? Double.NaN : program.objective(point);
    String fault = faultOfPoint(claim, value, violation);
    fault = fault != null ? fault : faultOfClaim(claim, value);
    boolean inTime = claim.seconds() <= terms.seconds();
    Verdict verdict = claim.state().isFinal() && inTime ? Verdict.SOLVED : Verdict.UNSOLVED;
    Quality quality = violation <= FEASIBLE ? qualityOfFeasible(value) : Quality.NONE;
    return new Result(
        instance,
        solver,
        claim.state(),
        fault != null ? Verdict.WRONG : verdict,
        quality,
        value,
        claim.bound(),
        violation,
        unbounded || Double.isInfinite(best) ? Double.NaN : program.sign() * best,
        claim.seconds(),
        solver.tellsIncumbents() ? secondsToBest(claim) : Double.NaN,
        quality == Quality.NONE ? Double.NaN : secondsToFirst(solver, claim),
        fault != null ? fault : remark(claim, value, inTime));
  }

  private static @Nullable String faultOfPoint(Claim claim, double value, double violation) {
    if (claim.point() == null) {
      return claim.state() == State.OPTIMAL ? "it gave no point" : null;
    } else if (violation > FEASIBLE) {
      return "its point breaks a constraint by " + Text.gap(violation);
    } else if (claim.state() != State.UNBOUNDED
        && Math.abs(claim.objective() - value) > gain(value)) {
      return "it states " + Text.number(claim.objective()) + " for its point";
    }
    return null;
  }

  private @Nullable String faultOfClaim(Claim claim, double value) {
    State state = claim.state();
    State known = instance.expected().state();
    String better = Text.number(program.sign() * best) + " is feasible";
    if (state == State.INFEASIBLE) {
      return feasible ? "the model is feasible" : null;
    } else if (known == State.INFEASIBLE
        && !feasible
        && (state.isFinal() || claim.point() != null)) {
      return "the model is infeasible";
    } else if (state == State.UNBOUNDED) {
      if (program.hasBoundedVariables() || (known == State.OPTIMAL && !unbounded)) {
        return "the model is bounded";
      }
      boolean badRay =
          claim.point() != null
              && claim.ray() != null
              && !program.improvesWithoutEnd(claim.point(), claim.ray());
      return badRay ? "its ray does not improve without end" : null;
    } else if (unbounded && (state == State.OPTIMAL || Double.isFinite(claim.bound()))) {
      return "the model is unbounded";
    } else if (state == State.OPTIMAL
        && exceeds(program.sign() * value, surelyReached, terms.gap())) {
      return better;
    }
    return exceeds(program.sign() * claim.bound(), surelyReached, 0)
        ? better + ", beyond its bound"
        : null;
  }

  private String remark(Claim claim, double value, boolean inTime) {
    if (claim.state().isFinal() && !inTime) {
      return "after the time limit";
    } else if (claim.state().isFinal()
        && claims.values().stream().anyMatch(other -> isUnsettledConflict(claim, other))) {
      return "another solver disagrees, and nothing settles it";
    }
    double known = program.sign() * instance.expected().objective();
    return exceeds(known, program.sign() * value, 0) ? "better than expected.tsv" : claim.note();
  }

  private boolean isUnsettledConflict(Claim claim, Claim other) {
    if (!other.state().isFinal() || other.state() == claim.state()) {
      return false;
    }
    double[] point = other.point();
    return point == null
        ? faultOfClaim(other, Double.NaN) == null
        : program.violation(point) <= FEASIBLE
            && faultOfClaim(other, program.objective(point)) == null;
  }

  private Quality qualityOfFeasible(double value) {
    double allowance = NEAR * Math.max(Math.abs(best), LEAST_SIZE);
    boolean near = !unbounded && program.sign() * value <= best + allowance;
    return near ? Quality.NEAR_BEST : Quality.FEASIBLE;
  }

  private double secondsToFirst(Contender solver, Claim claim) {
    for (Claim.Incumbent incumbent : claim.incumbents()) {
      if (program.violation(incumbent.point()) <= FEASIBLE) {
        return incumbent.seconds();
      }
    }
    return solver.tellsIncumbents() ? claim.seconds() : claim.secondsToFirst();
  }

  private double secondsToBest(Claim claim) {
    for (Claim.Incumbent incumbent : claim.incumbents()) {
      if (isBest(incumbent.point())) {
        return incumbent.seconds();
      }
    }
    return claim.point() != null && isBest(claim.point()) ? claim.seconds() : Double.NaN;
  }

  private boolean isBest(double[] point) {
    return !unbounded
        && program.violation(point) <= FEASIBLE
        && !exceeds(program.sign() * program.objective(point), best, 0);
  }

  /** False if either is NaN, or the reference is infinite. */
  private boolean exceeds(double value, double reference, double gap) {
    double size = Math.abs(reference);
    double allowance = gap == 0 ? 0 : gap * Math.max(size, Math.abs(value));
    return value > reference + tolerance.relative() * size + tolerance.absolute() + allowance;
  }

  private static double gain(double value) {
    return INEXACT_GAIN * Math.max(1, Math.abs(value));
  }
}
