package dev.gqp.relax.linear.cut;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses among the cuts of a round, by how far they cut a point off. */
final class CutSelection {
  private static final int MOST_CUTS = 100;
  private static final double LEAST_DEPTH = 1e-4;
  private static final double LARGEST_COSINE = 0.9;

  // A cut may have this many entries, and one more for every so many columns.
  private static final int ENTRIES = 50;
  private static final int COLUMNS_PER_ENTRY = 8;

  private record Scored(Row cut, double norm, double depth) {}

  private CutSelection() {}

  private static List<Scored> byDepth(List<Row> cuts, double[] x, Effort effort) {
    List<Scored> scored = new ArrayList<>();
    for (Row cut : cuts) {
      double norm = Math.sqrt(Vectors.dot(cut.value(), cut.value(), cut.column().length));
      scored.add(new Scored(cut, norm, cut.violation(x) / norm));
      effort.spend(150 + 4L * cut.column().length);
    }
    scored.sort(Comparator.comparingDouble(one -> -one.depth));
    return scored;
  }

  /** Up to about one for every two columns. */
  static List<Row> deepest(List<Row> cuts, double[] x, Effort effort) {
    int most = MOST_CUTS + x.length / 2;
    return cuts.size() <= most
        ? cuts
        : byDepth(cuts, x, effort).stream().limit(most).map(Scored::cut).toList();
  }

  /** The deepest, but none that is dense or nearly parallel to one before it. */
  static List<Row> varied(List<Row> cuts, double[] x, Effort effort) {
    List<Scored> scored =
        byDepth(cuts, x, effort).stream()
            .filter(
                one ->
                    one.depth > LEAST_DEPTH
                        && one.cut.column().length <= ENTRIES + x.length / COLUMNS_PER_ENTRY)
            .toList();
    List<Scored> taken = new ArrayList<>();
    double[] unit = new double[x.length];
    for (Scored one : scored) {
      int[] column = one.cut.column();
      for (int at = 0; at < column.length; at++) {
        unit[column[at]] = one.cut.value()[at] / one.norm;
      }
      if (taken.size() < MOST_CUTS
          && taken.stream()
              .allMatch(other -> other.cut.activity(unit) < LARGEST_COSINE * other.norm)) {
        taken.add(one);
      }
      IntStream.of(column).forEach(j -> unit[j] = 0);
      effort.spend((10L + column.length) * (1 + taken.size() % MOST_CUTS));
    }
    return taken.stream().map(Scored::cut).toList();
  }
}
