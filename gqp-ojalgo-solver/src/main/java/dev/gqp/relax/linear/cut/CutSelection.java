package dev.gqp.relax.linear.cut;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import dev.gqp.relax.cut.DeepestCuts;
import java.util.ArrayList;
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

  private record Scored(Row cut, double norm) {}

  private CutSelection() {}

  private static double norm(Row cut) {
    return Math.sqrt(Vectors.dot(cut.value(), cut.value(), cut.column().length));
  }

  private static List<Row> byDepth(
      List<Row> cuts, double[] x, int most, double least, Effort effort) {
    DeepestCuts<Row> deepest = new DeepestCuts<>(most, least);
    for (Row cut : cuts) {
      deepest.offer(cut, cut.violation(x) / norm(cut));
      effort.spend(150 + 4L * cut.column().length);
    }
    return deepest.cuts();
  }

  /** Up to about one for every two columns. */
  static List<Row> deepest(List<Row> cuts, double[] x, Effort effort) {
    int most = MOST_CUTS + x.length / 2;
    return cuts.size() <= most ? cuts : byDepth(cuts, x, most, 0, effort);
  }

  /** The deepest, but none that is dense or nearly parallel to one before it. */
  static List<Row> varied(List<Row> cuts, double[] x, Effort effort) {
    List<Row> sparse =
        byDepth(cuts, x, cuts.size(), LEAST_DEPTH, effort).stream()
            .filter(cut -> cut.column().length <= ENTRIES + x.length / COLUMNS_PER_ENTRY)
            .toList();
    List<Scored> taken = new ArrayList<>();
    double[] unit = new double[x.length];
    for (Row cut : sparse) {
      Scored one = new Scored(cut, norm(cut));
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
