package dev.gqp.ojalgo;

import dev.gqp.ojalgo.answer.BuiltInAnswer;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.ojalgo.optimisation.Optimisation;

/** This solver's answer to a model beside that of ojAlgo's built-in solver. Immutable. */
public final class Comparison {
  private final Report report;
  private final BuiltInAnswer builtIn;

  Comparison(Report report, BuiltInAnswer builtIn) {
    this.report = report;
    this.builtIn = builtIn;
  }

  /** {@return this solver's answer} */
  public Report report() {
    return report;
  }

  /** {@return the state that the built-in solver claimed, or FAILED if it threw} */
  public Optimisation.State builtInState() {
    return builtIn.state();
  }

  /** {@return a copy of the built-in solver's point, if it claimed a feasible one} */
  public Optional<double[]> builtInPoint() {
    return Optional.ofNullable(builtIn.point()).map(double[]::clone);
  }

  /**
   * {@return the model's objective evaluated at the built-in solver's point, or NaN without one}
   */
  public double builtInObjective() {
    return builtIn.objective();
  }

  /** {@return the wall-clock time of the built-in solver} */
  public Duration builtInTime() {
    return builtIn.time();
  }

  /** {@return what the built-in solver threw, if anything} */
  public Optional<String> builtInError() {
    return Optional.ofNullable(builtIn.error());
  }

  /**
   * {@return whether the built-in solver's claim is false} That is so if its point breaks a
   * constraint, or if the report refutes its OPTIMAL, INFEASIBLE or UNBOUNDED.
   */
  public boolean builtInWrong() {
    return builtIn.isRefutedBy(report.state(), report.objective(), report.bound());
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "ojAlgo: %s %.10g%s%ngqp:    %s %.10g",
        builtInState(),
        builtInObjective(),
        builtInWrong() ? " (wrong)" : "",
        report.state(),
        report.objective());
  }
}
