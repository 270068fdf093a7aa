package dev.gqp.relax.linear.lifting;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Components;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.node.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connected part of the products of a row, with its squares if it is convex on a limited side.
 */
record Part(int[] positions, double sign, @Nullable SumOfSquares squares) {

  static List<Part> allOf(QuadraticRow row, Region root, Effort effort) {
    List<Part> parts = new ArrayList<>();
    for (int[] positions : Components.of(row.hessian())) {
      Arrays.sort(positions);
      double sign = Math.signum(row.hessian().get(positions[0], positions[0]));
      boolean limited = Double.isFinite(sign > 0 ? row.upper() : row.lower());
      parts.add(
          new Part(
              positions,
              sign,
              limited && positions.length > 1
                  ? SumOfSquares.of(row, positions, sign, root, effort)
                  : null));
    }
    return parts;
  }
}
