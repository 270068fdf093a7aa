package dev.gqp.node.structure;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row that lets at most one of its literals hold. A literal is a binary at one of its ends,
 * numbered as a {@link Facet}, so scaling the row or complementing a binary changes nothing.
 *
 * @param isExact whether one of them must hold
 */
public record Choice(int[] literals, boolean isExact) {

  /** The choices that the rows are, or null unless every row is one and every variable binary. */
  public static @Nullable List<Choice> allOf(Region region) {
    Problem problem = region.problem();
    if (!problem.switches().isEmpty()
        || !IntStream.range(0, problem.variables())
            .allMatch(j -> region.isFixed(j) || (problem.isInteger(j) && region.isTwoValued(j)))) {
      return null;
    }
    List<Choice> choices = new ArrayList<>();
    for (int row = 0; row < problem.rows(); row++) {
      Choice choice = of(region, row, 1);
      choice = choice != null ? choice : of(region, row, -1);
      if (choice == null) {
        return null;
      }
      choices.add(choice);
    }
    return choices;
  }

  /** The literals are the ends that raise sign·aᵀx. */
  private static @Nullable Choice of(Region region, int row, double sign) {
    Problem problem = region.problem();
    Row entries = Row.of(problem, row);
    int[] open =
        IntStream.range(0, entries.column().length)
            .filter(at -> !region.isFixed(entries.column()[at]))
            .toArray();
    double[] sizes =
        IntStream.of(open).mapToDouble(at -> Math.abs(entries.value()[at])).sorted().toArray();
    Activity least = Activity.least(problem.matrix(), row, sign, region.lower(), region.upper());
    double room = sign * (sign > 0 ? entries.upper() : entries.lower()) - least.sum();
    double need = sign * (sign > 0 ? entries.lower() : entries.upper()) - least.sum();
    double doubt =
        Tolerances.CLEAR_SLACK * (least.terms() + Arrays.stream(sizes).sum()) + entries.allowance();
    if (open.length > 1 && sizes[0] + sizes[1] <= room + doubt) {
      return null;
    }
    int[] literals =
        IntStream.of(open)
            .map(
                at ->
                    sign * entries.value()[at] > 0
                        ? Facet.upper(entries.column()[at])
                        : Facet.lower(entries.column()[at]))
            .toArray();
    return new Choice(literals, need > doubt);
  }
}
