package dev.gqp.product;

import dev.gqp.search.portfolio.Method;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/**
 * A seeded model that a clique search or an elimination takes many slices for, with a minimiser
 * from code that shares nothing with the solver.
 */
record LongProof(Method method, ExpressionsBasedModel model, double[] minimiser, double minimum) {

  /** Binaries that conflict in pairs, and gain alone and in the other pairs. */
  static LongProof packing(long seed) {
    int n = 120;
    SplittableRandom random = new SplittableRandom(seed);
    boolean[][] adjacent = graph(n, 0.66, random);
    ExpressionsBasedModel model = binaries(n);
    Expression objective = model.addExpression("f").weight(1);
    double[][] gain = new double[n][n];
    for (int u = 0; u < n; u++) {
      for (int v = 0; v <= u; v++) {
        if (adjacent[u][v] || u == v) {
          gain[u][v] = random.nextInt(-80, 100);
          objective.set(u, v, -gain[u][v]);
        } else {
          model.addExpression("c" + u + "_" + v).set(u, 1).set(v, 1).upper(1);
        }
      }
    }
    Cliques all = new Cliques(adjacent, gain, Double.POSITIVE_INFINITY);
    return new LongProof(Method.PACKING_BOUND, model, all.best, -all.heaviest);
  }

  /** Motzkin and Straus: the minimum on the simplex is one over the weight of the best clique. */
  static LongProof simplex(long seed) {
    int n = 190;
    SplittableRandom random = new SplittableRandom(seed);
    boolean[][] adjacent = graph(n, 0.66, random);
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression objective = model.addExpression("f").weight(1);
    Expression total = model.addExpression("total").level(1);
    double[][] gain = new double[n][n];
    for (int u = 0; u < n; u++) {
      total.set(model.addVariable("x" + u).lower(0), 1);
      gain[u][u] = 1;
      for (int v = 0; v <= u; v++) {
        objective.set(u, v, adjacent[u][v] ? 0 : u == v ? 1 : 2);
      }
    }
    Cliques all = new Cliques(adjacent, gain, 1);
    double[] shares = Arrays.stream(all.best).map(member -> member / all.heaviest).toArray();
    return new LongProof(Method.SUPPORT_BOUND, model, shares, 1 / all.heaviest);
  }

  /** Each binary meets the one before it, and the one a width before. */
  static LongProof strip(long seed) {
    int width = 17;
    int n = 200;
    SplittableRandom random = new SplittableRandom(seed);
    ExpressionsBasedModel model = binaries(n);
    Expression objective = model.addExpression("f").weight(1);
    // A state is the last binaries, the latest in bit 0. Those before the first are 0.
    int[] cost = new int[1 << width];
    Arrays.fill(cost, 1, cost.length, Integer.MAX_VALUE / 2);
    BitSet[] dropped = new BitSet[n];
    for (int j = 0; j < n; j++) {
      int own = random.nextInt(-9, 10);
      int near = j < 1 ? 0 : random.nextInt(40, 100) * (random.nextBoolean() ? 1 : -1);
      int far = j < width ? 0 : random.nextInt(40, 100) * (random.nextBoolean() ? 1 : -1);
      // As spins, with a weak field, no binary is better at one end whatever its neighbours are.
      addSpins(objective, j, j - 1, near);
      addSpins(objective, j, j - width, far);
      objective.add(model.getVariable(j), own);
      int[] next = new int[cost.length];
      dropped[j] = new BitSet();
      for (int state = 0; state < cost.length; state++) {
        int x = state & 1;
        int low = cost[state >> 1] + far * x;
        int high = cost[state >> 1 | 1 << (width - 1)] + far * (1 - x);
        dropped[j].set(state, high < low);
        next[state] = Math.min(low, high) + own * x + near * (x ^ (state >> 1 & 1));
      }
      cost = next;
    }
    int least = Arrays.stream(cost).min().orElseThrow();
    int state = 0;
    while (cost[state] != least) {
      state++;
    }
    double[] minimiser = new double[n];
    for (int j = n - 1; j >= 0; j--) {
      minimiser[j] = state & 1;
      state = state >> 1 | (dropped[j].get(state) ? 1 << (width - 1) : 0);
    }
    return new LongProof(Method.ELIMINATION_BOUND, model, minimiser, least);
  }

  /** Most binaries meet, so that some are in all large tables. */
  static LongProof knot(long seed) {
    int n = 22;
    SplittableRandom random = new SplittableRandom(seed);
    boolean[][] adjacent = graph(n, 0.8, random);
    ExpressionsBasedModel model = binaries(n);
    Expression objective = model.addExpression("f").weight(1);
    int[][] cost = new int[n][n];
    int[] own = random.ints(n, -9, 10).toArray();
    for (int j = 0; j < n; j++) {
      objective.add(model.getVariable(j), own[j]);
      for (int k = 0; k < j; k++) {
        cost[j][k] = adjacent[j][k] ? random.nextInt(-99, 100) : 0;
        cost[k][j] = cost[j][k];
        addSpins(objective, j, k, cost[j][k]);
      }
    }
    // Gray's code visits every setting by single flips.
    int setting = 0;
    int value = 0;
    int best = 0;
    int least = 0;
    for (int count = 1; count < 1 << n; count++) {
      int j = Integer.numberOfTrailingZeros(count);
      setting ^= 1 << j;
      int change = own[j];
      for (int k = 0; k < n; k++) {
        change += cost[j][k] * (1 - 2 * (setting >> k & 1));
      }
      value += (setting >> j & 1) == 1 ? change : -change;
      best = value < least ? setting : best;
      least = Math.min(least, value);
    }
    int bits = best;
    return new LongProof(
        Method.ELIMINATION_BOUND,
        model,
        IntStream.range(0, n).mapToDouble(j -> bits >> j & 1).toArray(),
        least);
  }

  /** The cost of two binaries that differ. */
  private static void addSpins(Expression objective, int j, int k, int cost) {
    if (cost != 0) {
      objective.add(j, cost).add(k, cost).add(j, k, -2 * cost);
    }
  }

  private static ExpressionsBasedModel binaries(int n) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    IntStream.range(0, n).forEach(j -> model.addVariable("x" + j).binary());
    return model;
  }

  /** The lower triangle. */
  private static boolean[][] graph(int n, double density, SplittableRandom random) {
    boolean[][] adjacent = new boolean[n][n];
    for (int u = 0; u < n; u++) {
      for (int v = 0; v < u; v++) {
        adjacent[u][v] = random.nextDouble() < density;
      }
    }
    return adjacent;
  }

  /** Visits every clique, but those with too few candidates to gain enough. */
  private static final class Cliques {
    final boolean[][] adjacent;
    final double[][] gain;
    final double[] best;
    final int[] members;
    final int[][] candidates;
    final double mostGain;
    double heaviest;

    Cliques(boolean[][] adjacent, double[][] gain, double mostGain) {
      this.mostGain = mostGain;
      this.adjacent = adjacent;
      this.gain = gain;
      best = new double[gain.length];
      members = new int[gain.length];
      candidates = new int[gain.length][gain.length];
      Arrays.setAll(candidates[0], v -> v);
      visit(0, gain.length, 0);
    }

    private void visit(int size, int count, double weight) {
      if (weight > heaviest) {
        heaviest = weight;
        Arrays.fill(best, 0);
        Arrays.stream(members, 0, size).forEach(v -> best[v] = 1);
      }
      for (int k = count - 1; k >= 0 && weight + (k + 1) * mostGain > heaviest; k--) {
        int v = candidates[size][k];
        members[size] = v;
        double grown = weight;
        for (int member = 0; member <= size; member++) {
          grown += gain[members[member]][v];
        }
        int left = 0;
        for (int earlier = 0; earlier < k; earlier++) {
          candidates[size + 1][left] = candidates[size][earlier];
          left += adjacent[v][candidates[size][earlier]] ? 1 : 0;
        }
        visit(size + 1, left, grown);
      }
    }
  }

  @Override
  public String toString() {
    return method.name();
  }
}
