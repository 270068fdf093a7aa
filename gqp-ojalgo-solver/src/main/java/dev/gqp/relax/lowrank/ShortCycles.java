package dev.gqp.relax.lowrank;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves the frustrated cycles of three and four links into the form. With tₑ the sign of link e =
 * (i, j), a cycle of length k is frustrated if no s makes every tₑsᵢsⱼ negative. Then Σ tₑsᵢsⱼ ≥ 2
 * − k at the corners of the box (Barahona and Mahjoub, 1986), and inside too, as it is linear in
 * each sᵢ. A multiple of that slack is taken from the form, which keeps its pattern.
 */
final class ShortCycles {
  /** With more paths of two links than this for each link, the graph counts as dense. */
  private static final int PATHS_PER_LINK = 40;

  /** A multiplier moves by this share of its links, for each unit of violation. */
  private static final double STEP = 0.15;

  private final CentredForm given;

  /** A link is named by its position below the diagonal. */
  private final List<int[]> cycles;

  private final double[] multipliers;
  private final double[] steps;
  private final int[] mirror;
  private final int[] load;
  private final double[] products;
  private final Effort effort;

  ShortCycles(CentredForm given, Effort effort) {
    this.given = given;
    this.effort = effort;
    SparseMatrix links = given.links();
    long paths =
        IntStream.range(0, links.rows() - 1)
            .mapToLong(i -> (long) links.entries(i) * links.entries(i))
            .sum();
    boolean sparse =
        paths <= (long) PATHS_PER_LINK * links.entries() && effort.run().uses(ShortCycles.class);
    mirror = sparse ? mirrorOf(links) : new int[0];
    cycles = sparse ? find(links) : List.of();
    load = new int[mirror.length];
    products = new double[mirror.length];
    cycles.forEach(cycle -> IntStream.of(cycle).forEach(at -> load[at]++));
    multipliers = new double[cycles.size()];
    steps = cycles.stream().mapToDouble(this::stepOf).toArray();
  }

  /** The position of each entry's transpose. */
  private static int[] mirrorOf(SparseMatrix links) {
    int[] next = links.start().clone();
    return IntStream.of(links.column()).map(j -> next[j]++).toArray();
  }

  /** Walks the paths i, j, k below each i. Two with one end and unlike signs form a cycle. */
  private List<int[]> find(SparseMatrix links) {
    List<int[]> found = new ArrayList<>();
    int[] start = links.start();
    int[] column = links.column();
    // The last path to each k, by its sign.
    int[][] paths = new int[2 * links.rows()][];
    for (int i = 0; i < links.rows(); i++) {
      for (int first = start[i]; first < start[i + 1] && column[first] < i; first++) {
        int j = column[first];
        for (int at = start[j]; at < start[j + 1] && column[at] < i; at++) {
          int k = column[at];
          int second = k < j ? at : mirror[at];
          int unlike = links.value()[first] > 0 == links.value()[at] > 0 ? 0 : 1;
          int chord = links.find(i, k);
          int[] other = paths[2 * k + 1 - unlike];
          if (chord >= 0 && k < j && links.value()[chord] > 0 == (unlike == 0)) {
            found.add(new int[] {first, second, chord});
          } else if (chord < 0 && other != null && other[0] >= start[i]) {
            found.add(new int[] {first, second, other[0], other[1]});
          }
          paths[2 * k + unlike] = new int[] {first, second};
        }
        effort.spend(30L * links.entries(j));
      }
    }
    return found;
  }

  /** Cycles that share a link share its weight. */
  private double stepOf(int[] cycle) {
    double resistance = 0;
    for (int at : cycle) {
      resistance += Math.sqrt(load[at]) / Math.abs(given.links().value()[at]);
    }
    return STEP / resistance;
  }

  /** Takes a projected gradient step on the multipliers, and returns the form that lies below f. */
  CentredForm step(Mixing mixing) {
    if (cycles.isEmpty()) {
      return given;
    }
    SparseMatrix links = given.links();
    double[] value = links.value().clone();
    for (int at = 0; at < value.length; at++) {
      products[at] =
          load[at] == 0
              ? 0
              : Math.signum(value[at])
                  * mixing.product(links.column()[at], links.column()[mirror[at]]);
      effort.spend(load[at] == 0 ? 2 : 15);
    }
    double taken = 0;
    for (int c = 0; c < multipliers.length; c++) {
      int[] cycle = cycles.get(c);
      double slack = cycle.length - 2;
      for (int at : cycle) {
        slack += products[at];
      }
      multipliers[c] = Math.max(0, multipliers[c] - steps[c] * slack);
      for (int at : cycle) {
        value[at] -= Math.copySign(multipliers[c], links.value()[at]);
        value[mirror[at]] = value[at];
      }
      taken += 2 * multipliers[c] * (cycle.length - 2);
      effort.spend(20);
    }
    // Each number has had at most one rounding for each cycle.
    double terms =
        Math.abs(given.constant()) + Arrays.stream(links.value()).map(Math::abs).sum() + 4 * taken;
    return new CentredForm(
        given.constant() - taken,
        new SparseMatrix(links.columns(), links.start(), links.column(), value),
        given.diagonal(),
        given.twoValued(),
        given.noise() + Math.ulp(1.0) * (cycles.size() + 1) * terms);
  }
}
