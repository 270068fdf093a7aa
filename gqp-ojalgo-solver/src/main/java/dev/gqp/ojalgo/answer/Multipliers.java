package dev.gqp.ojalgo.answer;

import dev.gqp.core.problem.Problem;
import dev.gqp.ojalgo.model.HelperRows;
import dev.gqp.ojalgo.model.Source;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the engine's multipliers those of the user's own rows and bounds, and checks them. */
final class Multipliers {

  private Multipliers() {}

  /** One for each coordinate, quadratic rows last; null if they fail the {@link KktCheck}. */
  static double @Nullable [] checked(Source source, double[] point, double[] found) {
    Problem problem = source.problem();
    Problem linear = problem.linearisedAt(point);
    if (found.length != linear.coordinates()) {
      return null;
    }
    int n = problem.variables();
    KktCheck check = new KktCheck(problem, linear.matrix(), point);
    HelperRows helpers = new HelperRows(source);
    double[] multipliers = found.clone();

    // While its switch is off, a row says only what the bounds and rows behind its M imply.
    int[] idle = IntStream.of(helpers.rows()).filter(i -> !helpers.binds(i, point)).toArray();
    if (IntStream.of(idle).anyMatch(i -> found[n + i] != 0)) {
      new Supports(problem, without(idle, n, check.contact())).relieve(idle, multipliers);
    }
    multipliers =
        check.passed(
            Duals.favouringRows(linear, without(helpers.rows(), n, check.contact()), multipliers));
    if (multipliers == null) {
      return null;
    }
    for (int row : helpers.rows()) {
      int binary = helpers.binaryOf(row);
      if (helpers.isIndicator(row)) {
        // The M is no part of the user's row.
        multipliers[binary] += multipliers[n + row] * problem.matrix().get(row, binary);
      } else {
        // It bounds a semi-continuous variable or a member of a set, or only ties binaries.
        problem.matrix().addRowTo(row, multipliers[n + row], multipliers);
        multipliers[n + row] = 0;
      }
    }
    return multipliers;
  }

  private static Evaluator.Contact without(int[] rows, int n, Evaluator.Contact contact) {
    Evaluator.Contact rest =
        new Evaluator.Contact(contact.atLower().clone(), contact.atUpper().clone());
    for (int row : rows) {
      rest.atLower()[n + row] = false;
      rest.atUpper()[n + row] = false;
    }
    return rest;
  }
}
