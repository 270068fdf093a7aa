package dev.gqp.campaign;

import dev.gqp.core.control.Status;
import dev.gqp.core.problem.Minimiser;
import dev.gqp.engine.Outcome;
import dev.gqp.ojalgo.Report;
import dev.gqp.program.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation;

/**
 * What a solve claims, in the program's sense.
 *
 * @param objective the value claimed for the point
 * @param optima the list of all optima if it is said to be complete, otherwise null
 * @param duals one for each of the program's constraints; empty if the solver gave none, and null
 *     if they were not asked for
 */
public record Answer(
    Source source,
    Status status,
    double @Nullable [] point,
    double objective,
    double bound,
    double @Nullable [] ray,
    @Nullable List<Minimiser> optima,
    double @Nullable [] duals) {

  public Answer(
      Source source,
      Status status,
      double @Nullable [] point,
      double objective,
      double bound,
      double @Nullable [] ray,
      @Nullable List<Minimiser> optima) {
    this(source, status, point, objective, bound, ray, optima, null);
  }

  Answer withDuals(double... given) {
    return new Answer(source, status, point, objective, bound, ray, optima, given);
  }

  /** Where an answer was read, which decides what it promises. */
  public enum Source {
    /** Its point is not yet rounded for ojAlgo's validate. */
    ENGINE,
    REPORT,
    /** ojAlgo's Result has no bound and no ray. */
    RESULT
  }

  public static Answer of(Report report) {
    Status unproven =
        switch (report.termination()) {
          case PROVEN, UNDECIDED -> Status.UNDECIDED;
          case TOO_LARGE -> Status.TOO_LARGE;
          case TIME_LIMIT, ITERATION_LIMIT, INTERRUPTED, LISTENER -> Status.STOPPED;
        };
    return new Answer(
        Source.REPORT,
        status(report.state(), unproven),
        report.point().orElse(null),
        report.objective(),
        report.bound(),
        report.ray().orElse(null),
        report.allOptimaListed()
            ? report.optima().stream().map(o -> new Minimiser(o.point(), o.isolated())).toList()
            : null);
  }

  static Answer of(Optimisation.Result result, boolean outOfTime) {
    return new Answer(
        Source.RESULT,
        status(result.getState(), outOfTime ? Status.STOPPED : Status.UNDECIDED),
        result.getState().isFeasible() ? result.toRawCopy1D() : null,
        result.getValue(),
        Double.NaN,
        null,
        null);
  }

  static Answer of(Outcome outcome, Program program) {
    double[] point = outcome.point();
    return new Answer(
        Source.ENGINE,
        outcome.status(),
        point,
        point == null || !Points.isFinite(point) ? Double.NaN : program.objective(point),
        program.sign() * outcome.bound(),
        outcome.ray(),
        outcome.listing().isComplete() ? outcome.listing().minimisers() : null);
  }

  static Answer of(dev.gqp.ojalgo.answer.Answer checked) {
    return new Answer(
        Source.ENGINE,
        status(checked.state(), Status.UNDECIDED),
        checked.point(),
        checked.objective(),
        checked.bound(),
        checked.ray(),
        null);
  }

  private static Status status(Optimisation.State state, Status unproven) {
    return switch (state) {
      case OPTIMAL, DISTINCT -> Status.OPTIMAL;
      case INFEASIBLE -> Status.INFEASIBLE;
      case UNBOUNDED -> Status.UNBOUNDED;
      default -> unproven;
    };
  }
}
