package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.campaign.Budget;
import dev.gqp.formats.ModelFile;
import dev.gqp.formats.ModelFiles;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.ojalgo.Termination;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.State;

/**
 * A row of a folder's expected.tsv: file, state, objective and a note.
 *
 * @param beatable whether the objective is only the best known
 */
record KnownAnswer(Path file, State state, double objective, boolean beatable) {

  private static final double RELATIVE = 1e-5;
  private static final double ABSOLUTE = 1e-8;
  private static final double FEASIBILITY = 1e-9;
  private static final Duration AMPLE = Duration.ofMinutes(2);

  static List<KnownAnswer> in(Path folder) throws IOException {
    return Files.readAllLines(folder.resolve("expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(
            cells ->
                new KnownAnswer(
                    folder.resolve(cells[0]),
                    State.valueOf(cells[1]),
                    cells[2].isEmpty() ? Double.NaN : Double.parseDouble(cells[2]),
                    cells[3].startsWith("best known")))
        .toList();
  }

  boolean hasQuadraticRows() {
    try {
      return hasQuadraticRows(ModelFiles.read(file).model());
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static boolean hasQuadraticRows(ExpressionsBasedModel model) {
    return model.constraints().anyMatch(Expression::isAnyQuadraticFactorNonZero);
  }

  boolean isNamed(String prefix) {
    return file.getFileName().toString().startsWith(prefix);
  }

  Report solveAndCheck(Settings settings) throws IOException {
    return solveAndCheck(settings, AMPLE);
  }

  /**
   * Solves the file within a {@link Budget}, and fails if anything that the report says is false.
   */
  Report solveAndCheck(Settings settings, Duration limit) throws IOException {
    ModelFile read = ModelFiles.read(file);
    Report report = SolverGQP.solve(read.model(), read.sense(), new Budget(limit).limit(settings));
    if (report.termination() == Termination.PROVEN) {
      assertEquals(state, report.state());
    }
    report.point().ifPresent(point -> assertFeasible(read.model(), point));
    if (state == State.OPTIMAL) {
      assertValues(read, report);
    }
    return report;
  }

  private void assertValues(ModelFile read, Report report) {
    double sign = read.sense() == Optimisation.Sense.MAX ? -1 : 1;
    // Values for quadratic rows were published for points that hold them only to 1e-6.
    boolean curved = hasQuadraticRows(read.model());
    double margin =
        (curved ? 10 : 1) * RELATIVE * Math.abs(objective) + (curved ? 100 : 1) * ABSOLUTE;
    assertTrue(sign * (report.bound() - objective) <= margin, () -> "Invalid bound: " + report);
    if (report.point().isPresent()) {
      double value =
          read.model().objective().evaluate(asResult(report.point().get())).doubleValue();
      assertEquals(value, report.objective(), margin);
      double excess = sign * (value - objective);
      assertTrue(beatable || excess >= -margin, () -> "Beats the proven optimum: " + report);
      assertTrue(!report.state().isOptimal() || excess <= margin, () -> "Not optimal: " + report);
    }
  }

  private static void assertFeasible(ExpressionsBasedModel model, double[] point) {
    for (int j = 0; j < point.length; j++) {
      assertWithin(model.getVariable(j), point[j], Math.abs(point[j]));
      assertTrue(!model.getVariable(j).isInteger() || point[j] == Math.rint(point[j]));
    }
    Optimisation.Result values = asResult(point);
    for (Expression row : model.constraints().toList()) {
      double terms =
          row.getLinearEntrySet().stream()
              .mapToDouble(
                  term -> Math.abs(term.getValue().doubleValue() * point[term.getKey().index]))
              .sum();
      terms +=
          row.getQuadraticEntrySet().stream()
              .mapToDouble(
                  term ->
                      Math.abs(
                          term.getValue().doubleValue()
                              * point[term.getKey().row]
                              * point[term.getKey().column]))
              .sum();
      assertWithin(row, row.evaluate(values).doubleValue(), terms);
    }
  }

  private static void assertWithin(ModelEntity<?> entity, double value, double terms) {
    double margin = FEASIBILITY * (1 + terms);
    BigDecimal lower = entity.getLowerLimit();
    BigDecimal upper = entity.getUpperLimit();
    assertTrue(
        (lower == null || value >= lower.doubleValue() - margin)
            && (upper == null || value <= upper.doubleValue() + margin),
        () -> value + " violates " + entity);
  }

  private static Optimisation.Result asResult(double[] point) {
    return Optimisation.Result.of(0, State.FEASIBLE, point);
  }

  @Override
  public String toString() {
    return file.getParent().getFileName() + "/" + file.getFileName();
  }
}
