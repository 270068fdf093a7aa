package dev.gqp.relax.linear.cut;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Row;
import dev.gqp.node.Facet;
import dev.gqp.node.propagate.Implications;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Of literals that conflict pairwise, at most one holds (Padberg, 1973). They are grown greedily.
 */
record CliqueCuts(Implications implications, Effort effort) implements LinearSeparator {
  private static final int MOST_CUTS = 200;

  @Override
  public void separate(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    double[] truth = new double[implications.literals()];
    Arrays.setAll(
        truth,
        literal -> Math.abs(x[Facet.coordinate(literal)] - Facet.limit(literal ^ 1, lower, upper)));
    BitSet covered = new BitSet();
    for (int first = 0, found = 0; first < truth.length && found < MOST_CUTS; first++) {
      if (truth[first] > Tolerances.SMALL
          && truth[first] < 1 - Tolerances.SMALL
          && !covered.get(first)) {
        List<Integer> clique = new ArrayList<>(List.of(first));
        int[] others = implications.conflictsOf(first);
        effort.spend(20L * others.length);
        IntStream.of(others)
            .filter(literal -> truth[literal] > Tolerances.SMALL)
            .boxed()
            .sorted(Comparator.comparingDouble(literal -> -truth[literal]))
            .forEach(literal -> extend(clique, literal));
        if (clique.stream().mapToDouble(literal -> truth[literal]).sum() > 1 + Tolerances.SMALL) {
          IntStream.of(others)
              .filter(
                  literal -> lower[Facet.coordinate(literal)] < upper[Facet.coordinate(literal)])
              .forEach(literal -> extend(clique, literal));
          clique.forEach(covered::set);
          cuts.accept(rowOf(clique, lower, upper));
          found++;
        }
      }
    }
  }

  /** No literal conflicts with itself or its opposite, so each binary comes once. */
  private void extend(List<Integer> clique, int literal) {
    int known = 0;
    while (known < clique.size() && implications.conflict(clique.get(known), literal)) {
      known++;
    }
    effort.spend(60 + 20L * known);
    if (known == clique.size()) {
      clique.add(literal);
    }
  }

  private static Row rowOf(List<Integer> clique, double[] lower, double[] upper) {
    TreeMap<Integer, Double> entries = new TreeMap<>();
    CompensatedSum limit = new CompensatedSum();
    limit.add(1);
    for (int literal : clique) {
      entries.put(Facet.coordinate(literal), -1.0 * Facet.inward(literal));
      limit.add(-Facet.inward(literal) * Facet.limit(literal ^ 1, lower, upper));
    }
    return Row.of(entries, Double.NEGATIVE_INFINITY, limit.roundedUp());
  }
}
