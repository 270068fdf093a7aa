package dev.gqp.campaign;

import static dev.gqp.campaign.Finding.unless;

import dev.gqp.campaign.Answer.Source;
import dev.gqp.campaign.Finding.Kind;
import dev.gqp.core.control.Status;
import dev.gqp.core.problem.Minimiser;
import dev.gqp.oracle.Truth;
import dev.gqp.oracle.Truth.Verdict;
import dev.gqp.program.Program;
import dev.gqp.program.Program.Column;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Holds every claim of an answer against the truth. */
public final class Judge {

  private final Sample sample;
  private final Program program;
  private final Truth truth;
  private final boolean exact;
  private final double floor;

  /** The difference in the objective, near the optimum, that means nothing. */
  private final double negligible;

  public Judge(Sample sample) {
    this(sample, true);
  }

  /** A truth that is not exact holds the best value known, which a point may beat. */
  Judge(Sample sample, boolean exact) {
    this.sample = sample;
    this.exact = exact;
    program = sample.program();
    truth = sample.truth();
    double terms = program.terms(sample.reach(truth.landmark()));
    floor = Margins.FLOOR * Math.min(1, Margins.SIZE_ALLOWANCE * terms);
    negligible =
        floor + noise(truth.landmark()) + (sample.rounded() ? Margins.ROUNDED_ROWS * terms : 0);
  }

  /** The gravest finding. A solve that was stopped or left undecided is not right. */
  public Finding judge(Answer answer) {
    Finding found = status(answer).or(bound(answer));
    double[] point = answer.point();
    if (point == null) {
      boolean owed = answer.status() == Status.OPTIMAL || answer.status() == Status.UNBOUNDED;
      return found.or(unless(!owed, Kind.WRONG_CLAIM, answer.status() + " without a point"));
    }
    Finding feasibility = feasibility(point, answer.source());
    if (feasibility.kind() == Kind.INFEASIBLE_POINT) {
      return found.or(feasibility);
    }
    found = found.or(feasibility).or(value(answer, point));
    if (answer.status() == Status.UNBOUNDED && answer.source() != Source.RESULT) {
      double[] ray = answer.ray();
      return found.or(
          ray == null ? new Finding(Kind.BAD_RAY, "none") : Points.ray(sample, point, ray));
    }
    double[] duals = answer.duals();
    if (duals != null && answer.status() == Status.OPTIMAL) {
      found = found.or(Duals.judge(sample, point, duals));
    }
    List<Minimiser> optima = answer.optima();
    return optima == null || truth.verdict() != Verdict.OPTIMAL
        ? found
        : found.or(optima(optima, answer.source()));
  }

  /** A program that is infeasible only by less than the tolerance must not be called so. */
  private Finding status(Answer answer) {
    Status status = answer.status();
    if (status == Status.INFEASIBLE
        && Points.isFeasible(program, truth.landmark(), Margins.FEASIBILITY)) {
      return new Finding(
          Kind.WRONG_CLAIM,
          "INFEASIBLE, but " + Arrays.toString(truth.landmark()) + " is feasible");
    }
    double[] point = answer.point();
    boolean nearlyFeasible =
        truth.verdict() == Verdict.INFEASIBLE
            && status != Status.INFEASIBLE
            && point != null
            && Points.isFeasible(program, point, Margins.FEASIBILITY);
    return switch (status) {
      case STOPPED, CUT_OFF -> new Finding(Kind.NOT_IN_TIME, "");
      case UNDECIDED, TOO_LARGE -> new Finding(Kind.UNDECIDED, "it is " + truth.verdict());
      case OPTIMAL, INFEASIBLE, UNBOUNDED ->
          unless(
              nearlyFeasible || Verdict.valueOf(status.name()) == truth.verdict(),
              Kind.WRONG_CLAIM,
              status + ", but it is " + truth.verdict());
    };
  }

  private Finding bound(Answer answer) {
    boolean valid =
        switch (truth.verdict()) {
          case INFEASIBLE -> !Double.isNaN(answer.bound());
          case UNBOUNDED -> answer.bound() == truth.value();
          case OPTIMAL -> excess(answer.bound()) <= allowed(Margins.VALUE);
        };
    return unless(
        valid || answer.source() == Source.RESULT,
        Kind.INVALID_BOUND,
        answer.bound() + ", but the optimum is " + truth.value());
  }

  private Finding feasibility(double[] point, Source source) {
    if (!Points.isFeasible(program, point, Margins.FEASIBILITY)) {
      return new Finding(Kind.INFEASIBLE_POINT, Arrays.toString(point));
    }
    double value = program.objective(point);
    double tie = Margins.VALUE * Math.abs(value) + negligible;
    // What a feasible point gains is what the tolerance is worth. If it uses none, the truth is
    // false.
    if (exact && excess(value) < -tie && Points.isExactlyFeasible(program, point)) {
      return new Finding(Kind.INFEASIBLE_POINT, value + " beats the optimum " + truth.value());
    }
    Finding validated = source == Source.ENGINE ? Finding.RIGHT : Points.validate(program, point);
    // Rows that are rounded, or have no exact point, may leave none that validate accepts.
    return (sample.rounded() || truth.verdict() == Verdict.INFEASIBLE)
            && validated.kind() == Kind.FAILS_VALIDATE
        ? new Finding(Kind.ROUNDED, "")
        : validated;
  }

  private Finding value(Answer answer, double[] point) {
    if (answer.status() == Status.UNBOUNDED) {
      return Finding.RIGHT;
    }
    double value = program.objective(point);
    Finding found =
        unless(
            Math.abs(answer.objective() - value)
                <= Margins.DIGITS * Math.abs(value) + floor + noise(point),
            Kind.WRONG_CLAIM,
            "objective " + answer.objective() + " at a point worth " + value);
    if (answer.status() != Status.OPTIMAL || truth.verdict() != Verdict.OPTIMAL) {
      return found;
    }
    double allowed = allowed(Margins.GAP + Margins.VALUE);
    double ownGap = Math.max(allowed, Margins.GAP * Math.abs(value));
    boolean closed =
        answer.source() == Source.RESULT || program.sign() * (value - answer.bound()) <= ownGap;
    return unless(
            excess(value) <= allowed,
            Kind.WRONG_CLAIM,
            "OPTIMAL at " + value + ", but the optimum is " + truth.value())
        .or(
            unless(
                closed, Kind.WRONG_CLAIM, "OPTIMAL at " + value + " with bound " + answer.bound()))
        .or(found);
  }

  /** Entries that are only within the gap may be listed; the truly optimal ones must be exact. */
  private Finding optima(List<Minimiser> listed, Source source) {
    Finding found =
        unless(
            !truth.continuum() || listed.stream().anyMatch(entry -> !entry.isolated()),
            Kind.WRONG_OPTIMA,
            "no entry stands for the continuum");
    for (Minimiser entry : listed) {
      Finding feasibility = feasibility(entry.point(), source);
      if (feasibility.kind() == Kind.INFEASIBLE_POINT) {
        return feasibility;
      }
      found = found.or(feasibility).or(entry(entry));
    }
    for (double[] optimum : truth.isolated()) {
      long times = listed.stream().filter(e -> Points.coincide(sample, e.point(), optimum)).count();
      found =
          found.or(
              unless(
                  times == 1,
                  Kind.WRONG_OPTIMA,
                  Arrays.toString(optimum) + " is listed " + times + " times"));
    }
    return found;
  }

  private Finding entry(Minimiser entry) {
    double excess = excess(program.objective(entry.point()));
    boolean isolated =
        truth.isolated().stream().anyMatch(x -> Points.coincide(sample, entry.point(), x));
    String name = Arrays.toString(entry.point());
    return unless(
            excess <= allowed(Margins.GAP + Margins.VALUE),
            Kind.WRONG_OPTIMA,
            name + " is worse by " + excess)
        .or(
            unless(
                entry.isolated() == isolated || excess > negligible,
                Kind.WRONG_OPTIMA,
                name + " has isolated = " + entry.isolated()));
  }

  /** How much worse than the optimum a value is. */
  private double excess(double value) {
    return program.sign() * (value - truth.value());
  }

  private double allowed(double relative) {
    return relative * Math.abs(truth.value()) + negligible;
  }

  /**
   * What rounding a point is worth through the gradient, plus the rounding of the terms over a unit
   * step. Integers and fixed variables are not rounded, so a penalty or a constant earns nothing.
   */
  private double noise(double[] point) {
    BigDecimal[] gradient = program.objectiveRow().gradient(point);
    double[] step = new double[point.length];
    double worth = 0;
    for (int j = 0; j < point.length; j++) {
      Column column = program.columns().get(j);
      if (!column.integer() && !column.range().isLevel()) {
        worth +=
            gradient[j].abs().doubleValue()
                * (Tolerance.rounding(point[j]) + Margins.DIGITS * sample.units()[j]);
        step[j] = sample.units()[j];
      }
    }
    return worth + Margins.DIGITS * program.quadraticTerms(step);
  }
}
