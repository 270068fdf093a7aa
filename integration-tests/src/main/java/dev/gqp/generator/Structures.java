package dev.gqp.generator;

import dev.gqp.program.Range;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Programs with the structure that a reduction or a combinatorial bound looks for. */
final class Structures {
  private static final Range UNIT = Range.of(0, 1);

  private Structures() {}

  /**
   * A cut of a graph with weights of both signs, and sometimes a field that breaks its symmetry.
   */
  static Draft cut(Dice dice, int n) {
    Draft draft = binaries(n);
    double density = dice.oneOf(3.0 / n, 0.5, 1);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        double[] difference = new double[n];
        difference[i] = 1;
        difference[j] = dice.sign();
        double weight = dice.chance(density) ? dice.between(-5, 5) : 0;
        draft.product(difference, difference, weight);
        draft.costs(Region.combine(difference[j] > 0 ? -2 * weight : 0, difference, 0, difference));
      }
    }
    return dice.chance(0.3) ? dice.costs(draft, 3) : draft;
  }

  /** Groups of which one literal holds, or at most one; or an assignment. */
  static Draft choice(Dice dice, int n) {
    Draft draft = dice.objective(binaries(n));
    double[] signs = signs(dice, n);
    int order = (int) Math.sqrt(n);
    if (order > 1 && dice.chance(0.4)) {
      boolean exactPlaces = dice.chance(0.7);
      for (int k = 0; k < order; k++) {
        int line = k;
        atMostOne(
            draft, signs, true, IntStream.range(0, order).map(j -> line * order + j).toArray());
        atMostOne(
            draft,
            signs,
            exactPlaces,
            IntStream.range(0, order).map(j -> j * order + line).toArray());
      }
      return draft;
    }
    for (int first = dice.between(0, 1), end; first + 1 < n; first = end) {
      end = Math.min(n, first + dice.between(2, 4));
      atMostOne(draft, signs, dice.chance(0.7), IntStream.range(first, end).toArray());
    }
    return draft;
  }

  /** Each vertex takes one of three colours, and an edge counts where its ends agree. */
  static Draft partition(Dice dice, int n) {
    int colours = 3;
    int vertices = Math.max(2, n / colours);
    Draft draft = binaries(colours * vertices);
    double[] plain = new double[draft.size()];
    Arrays.fill(plain, 1);
    for (int v = 0; v < vertices; v++) {
      atMostOne(draft, plain, true, IntStream.range(colours * v, colours * (v + 1)).toArray());
      for (int u = 0; u < v; u++) {
        int weight = dice.between(-4, 4);
        for (int c = 0; c < colours; c++) {
          draft.product(colours * u + c, colours * v + c, weight);
        }
      }
    }
    return dice.chance(0.3) ? draft.costs(dice.sparse(draft.size(), 1, 3)) : draft;
  }

  /** Pairs and triples of literals that exclude each other. */
  static Draft conflict(Dice dice, int n) {
    Draft draft = dice.objective(binaries(n));
    double[] signs = signs(dice, n);
    for (int k = dice.between(n / 2, 4 * n); k > 0 && n > 2; k--) {
      atMostOne(draft, signs, false, Arrays.copyOf(dice.permutation(n), dice.chance(0.8) ? 2 : 3));
    }
    return draft;
  }

  /**
   * One binary for each pair of some items, which must order them. Each side is a row of its own.
   */
  static Draft order(Dice dice, int n) {
    int items = Math.max(3, (int) (0.5 + Math.sqrt(0.25 + 2 * n)));
    Draft draft = dice.objective(binaries(items * (items - 1) / 2));
    for (int k = 2; k < items; k++) {
      for (int j = 1; j < k; j++) {
        for (int i = 0; i < j; i++) {
          double[] cycle = new double[draft.size()];
          cycle[j * (j - 1) / 2 + i] = 1;
          cycle[k * (k - 1) / 2 + j] = 1;
          cycle[k * (k - 1) / 2 + i] = -1;
          draft
              .row(Range.atMost(1), cycle)
              .row(Range.atMost(0), Region.combine(-1, cycle, 0, cycle));
        }
      }
    }
    return draft;
  }

  /** One budget on literals. */
  static Draft knapsack(Dice dice, int n) {
    double[] weights = dice.vector(Math.max(n, 8), 1, 9);
    double[] signs = signs(dice, weights.length);
    Arrays.setAll(weights, j -> weights[j] * signs[j]);
    return dice.objective(binaries(weights.length)).row(Range.atMost(dice.between(1, 20)), weights);
  }

  /** Units that meet a demand. Each is held at a value while off, behind a needlessly large M. */
  static Draft onOff(Dice dice, int n) {
    int units = Math.max(1, n / 2);
    Draft draft = Families.integers(new Draft(2 * units, UNIT), units);
    double[] total = new double[2 * units];
    double demand = 1;
    for (int z = 0; z < units; z++) {
      int x = units + z;
      double held = dice.oneOf(0, 0, 1);
      double below = dice.between(0, 2);
      double m = dice.oneOf(3, 50, 1e7);
      boolean onAtOne = dice.chance(0.7);
      draft
          .range(x, Range.of(held - below, held + 3))
          .product(x, x, dice.between(-2, 3))
          .product(x, z, dice.between(-4, 4));
      for (int side = 1; side >= (below > 0 ? -1 : 1); side -= 2) {
        double[] link = new double[2 * units];
        link[x] = side;
        link[z] = onAtOne ? -m : m;
        draft.row(Range.atMost(side * held + (onAtOne ? 0 : m)), link);
      }
      total[x] = 1;
      demand += held;
    }
    if (dice.chance(0.4)) {
      dice.products(draft, units, 2 * units, 3);
    }
    if (dice.chance(0.3)) {
      // A free variable that only reports the total.
      double[] report = Arrays.copyOf(total, total.length + 1);
      report[total.length] = -1;
      draft.column(Range.FREE).row(Range.exactly(0), report);
    }
    return draft
        .costs(dice.vector(total.length, -6, 6))
        .row(dice.chance(0.5) ? Range.exactly(demand) : Range.atLeast(demand), total);
  }

  /** A price that customers pay while it stays within their budgets. */
  static Draft pricing(Dice dice, int n) {
    int customers = Math.max(1, n - 1);
    Draft draft =
        Families.integers(new Draft(customers + 1, UNIT), customers)
            .range(customers, Range.of(0, 20));
    for (int z = 0; z < customers; z++) {
      double[] bill = new double[customers + 1];
      bill[customers] = dice.between(1, 4);
      bill[z] = 1000;
      draft
          .row(Range.atMost(1000 + dice.between(1, 30)), bill)
          .product(z, customers, -bill[customers]);
    }
    return draft;
  }

  /** The form of Motzkin and Straus, sometimes with weights or with unequal edges. */
  static Draft clique(Dice dice, int n) {
    Draft draft = new Draft(n, Range.atLeast(0)).total(Range.exactly(1));
    double[] diagonal = dice.vector(n, 2, dice.chance(0.5) ? 2 : 5);
    int spread = dice.chance(0.3) ? 2 : 0;
    for (int i = 0; i < n; i++) {
      draft.product(i, i, diagonal[i]);
      for (int j = 0; j < i; j++) {
        draft.product(i, j, dice.chance(0.5) ? diagonal[i] + diagonal[j] : dice.between(0, spread));
      }
    }
    return draft;
  }

  /** Whole numbers near given shares. */
  static Draft apportion(Dice dice, int n) {
    Draft draft = Families.integers(new Draft(n, Range.of(0, 5)), n);
    for (int j = 0; j < n; j++) {
      draft.product(j, j, dice.between(1, 3));
    }
    return draft.costs(dice.vector(n, -20, 0)).total(Range.exactly(dice.between(n, 3 * n)));
  }

  /** xᵀ(Mx + q) over x ≥ 0 and Mx + q ≥ 0, with a planted point at which it is zero. */
  static Draft linearComplementarity(Dice dice, int n) {
    Draft draft = new Draft(n, Range.atLeast(0));
    double[] planted = dice.vector(n, 0, 2);
    double[] offsets = new double[n];
    for (int i = 0; i < n; i++) {
      double[] row = dice.sparse(n, 2 * n, 4);
      offsets[i] = (planted[i] == 0 ? dice.between(0, 3) : 0) - Region.dot(row, planted);
      draft.row(Range.atLeast(-offsets[i]), row);
      for (int j = 0; j < n; j++) {
        draft.product(i, j, row[j]);
      }
    }
    return draft.costs(offsets);
  }

  private static Draft binaries(int n) {
    return Families.integers(new Draft(n, UNIT), n);
  }

  /** −1 makes the literal of a binary its complement. */
  private static double[] signs(Dice dice, int n) {
    return IntStream.range(0, n).mapToDouble(j -> dice.chance(0.75) ? 1 : -1).toArray();
  }

  private static void atMostOne(Draft draft, double[] signs, boolean exactly, int[] members) {
    double[] row = new double[draft.size()];
    IntStream.of(members).forEach(j -> row[j] = signs[j]);
    double limit = 1 - IntStream.of(members).filter(j -> signs[j] < 0).count();
    draft.row(exactly ? Range.exactly(limit) : Range.atMost(limit), row);
  }
}
