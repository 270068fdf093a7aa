package dev.gqp.ojalgo.answer;

import dev.gqp.core.control.Limits;
import dev.gqp.core.control.Status;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.Feasibility;
import dev.gqp.core.problem.Minimiser;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Refinement;
import dev.gqp.engine.Outcome;
import dev.gqp.ojalgo.model.Helper;
import dev.gqp.ojalgo.model.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.type.context.NumberContext;

/** Turns an outcome into an answer, keeping only the claims that hold on the original model. */
public final class Verifier {
  private final Source source;
  private final ExactProblem exact;
  private final Problem problem;
  private final Evaluator evaluator;

  /** The context is the one that the model validates solutions with. */
  public Verifier(Source source, NumberContext validation) {
    this.source = source;
    this.exact = source.exact();
    this.problem = source.problem();
    this.evaluator = new Evaluator(source, validation);
  }

  /** The gap between a value to minimise and its bound, relative to the value. */
  public static double gap(double objective, double bound, double floor) {
    double distance = objective - bound;
    if (!Double.isFinite(distance)) {
      return Double.POSITIVE_INFINITY;
    }
    return distance <= floor ? 0 : distance / Math.abs(objective);
  }

  public Answer verify(Outcome outcome, double wantedGap) {
    return verify(outcome, wantedGap, 0);
  }

  /** Either gap suffices for OPTIMAL. */
  public Answer verify(Outcome outcome, double wantedGap, double absoluteGap) {
    if (outcome.status() == Status.INFEASIBLE) {
      return Answer.withoutPoint(State.INFEASIBLE, inModelSense(Double.POSITIVE_INFINITY));
    }
    double[] reached = outcome.point();
    double[] found = reached == null ? null : feasible(reached);
    if (found == null) {
      // A bound may rest on the value of the point that has just been refused.
      boolean trusted = reached == null && outcome.bound() < Double.POSITIVE_INFINITY;
      double bound = trusted ? outcome.bound() : Double.NEGATIVE_INFINITY;
      return Answer.withoutPoint(State.FAILED, inModelSense(bound));
    }
    double unrounded = exact.objective().valueAt(found);
    double allowed = Math.max(wantedGap * Math.abs(unrounded), outcome.floor());
    double[] point =
        presentable(
            ShortDecimals.of(
                exact,
                found,
                worthOfNoise(found, outcome.status() == Status.OPTIMAL ? allowed : 0)));
    double objective = valueAt(point);
    if (Math.abs(objective - unrounded) > allowed && evaluator.validates(found)) {
      // The model's scale is too fine for 14 decimals.
      point = found;
      objective = unrounded;
    }
    double noise = worthOfLastDigits(found);
    boolean consistent =
        outcome.bound() - Math.max(objective, unrounded)
            <= allowed + noise + Tolerances.OBJECTIVE_ACCURACY * Math.abs(unrounded);
    double bound = consistent ? Math.min(outcome.bound(), objective) : Double.NEGATIVE_INFINITY;
    double slack = Tolerances.OBJECTIVE_ACCURACY * Math.abs(unrounded);
    boolean optimal =
        outcome.status() == Status.OPTIMAL
            && Double.isFinite(objective)
            && objective - worthOfLastDigits(point) - bound
                <= Math.max(allowed, absoluteGap) + slack;
    double[] ray = outcome.status() == Status.UNBOUNDED ? outcome.ray() : null;
    ray = ray == null ? null : new Rays(source).proven(found, ray);
    double gap = gap(objective, bound, outcome.floor());
    Evaluator.Contact contact = evaluator.contact(point);
    double[] multipliers = optimal ? outcome.multipliers() : null;
    List<Minimiser> optima = optimal ? optima(outcome, bound, allowed + slack + noise) : List.of();
    return new Answer(
        optimal ? State.OPTIMAL : ray != null ? State.UNBOUNDED : State.FEASIBLE,
        point,
        inModelSense(objective),
        inModelSense(bound),
        optimal && objective - bound > absoluteGap ? Math.min(gap, wantedGap) : gap,
        ray,
        multipliers == null ? null : Multipliers.checked(source, point, multipliers),
        distinct(optima, Minimiser::point),
        optimal
            && outcome.listing().isComplete()
            && optima.size() == outcome.listing().minimisers().size(),
        tightNames(contact));
  }

  /** How far rounding a point can move its value. A repair that costs more reopens the gap. */
  private double worthOfLastDigits(double[] x) {
    return Tolerances.CERTAIN / Tolerances.LAST_DIGITS * Feasibility.worthOfRounding(exact, x);
  }

  /** What the search's point may owe to missing its rows, but no noticeable part of the gap. */
  private double worthOfNoise(double[] x, double gap) {
    return Math.max(worthOfLastDigits(x), Tolerances.SMALL * gap);
  }

  private double @Nullable [] feasible(double[] point) {
    return Arrays.stream(point).allMatch(Double::isFinite)
        ? Refinement.feasibleNear(exact, point)
        : null;
  }

  /** The exact value, or a short decimal that only the point's last digits keep it from. */
  private double valueAt(double[] x) {
    Polynomial objective = exact.objective();
    double value =
        objective.size() <= Limits.EXACT_TERMS
            ? objective.exactlyAt(x).toDouble()
            : objective.valueAt(x);
    double reach =
        Math.min(
            Tolerances.OBJECTIVE_ACCURACY / 2 * Math.abs(value),
            Feasibility.worthOfRounding(exact, x));
    double nearby = ShortDecimals.shortNear(value, reach / (1 + Math.abs(value)));
    return Double.isNaN(nearby) ? value : nearby;
  }

  /** Rounded as ojAlgo will round it, unless only the unrounded point can pass validation. */
  private double[] presentable(double[] found) {
    double[] rounded = Grid.rounded(problem, found);
    if (evaluator.validates(rounded) && Feasibility.holds(exact, rounded)) {
      return rounded;
    }
    double[] refined = Refinement.inside(exact, found);
    double[] repaired =
        Repair.of(source, evaluator, refined == null ? rounded : Grid.rounded(problem, refined));
    if (!Feasibility.holds(exact, repaired)) {
      return found;
    }
    return evaluator.validates(repaired) || !evaluator.validates(found) ? repaired : found;
  }

  /** A listed optimum may be a gap away from the best point, which is a gap away from the bound. */
  private List<Minimiser> optima(Outcome outcome, double bound, double allowed) {
    List<Minimiser> optima = new ArrayList<>();
    for (Minimiser minimiser : outcome.listing().minimisers()) {
      double[] found = feasible(minimiser.point());
      if (found != null && exact.objective().valueAt(found) - bound <= 2 * allowed) {
        optima.add(
            new Minimiser(
                presentable(ShortDecimals.of(exact, found, worthOfNoise(found, allowed))),
                minimiser.isolated()));
      }
    }
    return List.copyOf(optima);
  }

  /** The answer's point and the outcome's pool as far as they hold, the best first. */
  public List<Valued> pool(Answer answer, Outcome outcome) {
    double[] best = answer.point();
    if (best == null) {
      return List.of();
    }
    List<Valued> pool = new ArrayList<>(List.of(new Valued(best, answer.objective())));
    for (double[] met : outcome.pool()) {
      double[] found = feasible(met);
      if (found != null) {
        double[] point = presentable(ShortDecimals.of(exact, found, worthOfLastDigits(found)));
        pool.add(new Valued(point, inModelSense(valueAt(point))));
      }
    }
    pool.sort(Comparator.comparingDouble(one -> source.sign() * one.objective()));
    return distinct(pool, Valued::point);
  }

  /** Leaves out what differs from an earlier entry in helper variables alone. */
  private <T> List<T> distinct(List<T> entries, Function<T, double[]> pointOf) {
    int[] own =
        entries.size() < 2
            ? new int[0]
            : IntStream.range(0, problem.variables())
                .filter(j -> !Helper.isOne(source.name(j)))
                .toArray();
    Set<List<Double>> seen = new HashSet<>();
    return entries.stream()
        .filter(one -> seen.add(IntStream.of(own).mapToObj(j -> pointOf.apply(one)[j]).toList()))
        .toList();
  }

  private List<String> tightNames(Evaluator.Contact contact) {
    List<String> names = new ArrayList<>();
    for (int k = 0; k < contact.atLower().length; k++) {
      if (contact.isTight(k) && !Helper.isOne(source.name(k))) {
        names.add(source.name(k));
      }
    }
    return List.copyOf(names);
  }

  /** Adding zero turns −0 into 0. */
  private double inModelSense(double value) {
    return source.sign() * value + 0.0;
  }
}
