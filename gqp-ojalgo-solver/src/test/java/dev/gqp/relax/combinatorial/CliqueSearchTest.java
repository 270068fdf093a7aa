package dev.gqp.relax.combinatorial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.control.Clocks;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against the list of all cliques, with a pause and a cut at random steps. */
class CliqueSearchTest {
  private static final int N = 13;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Map<BitSet, Double> cliques = new HashMap<>();
  private double best;
  private int cuts;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theHalvesHoldEachHeavyCliqueOnce(boolean withEdges) {
    for (int trial = 0; trial < 40; trial++) {
      BitSet[] graph = Stream.generate(BitSet::new).limit(N).toArray(BitSet[]::new);
      double[] weight = random.ints(N, withEdges ? -3 : 1, 9).asDoubleStream().toArray();
      double[][] edge = new double[N][N];
      for (int u = 0; u < N; u++) {
        for (int v = 0; v < u; v++) {
          if (random.nextDouble() < 0.7) {
            graph[u].set(v);
            graph[v].set(u);
            edge[u][v] = withEdges ? random.nextInt(-4, 7) : 0;
            edge[v][u] = edge[u][v];
          }
        }
      }
      cliques.clear();
      list(new BitSet(), 0, graph, weight, edge);
      best = 0;
      finish(new CliqueSearch(new CliqueGraph(graph, withEdges ? edge : null), weight));
      assertEquals(Collections.max(cliques.values()), best);
    }
    assertTrue(cuts > 40, cuts + " cuts");
  }

  private void list(BitSet clique, double sum, BitSet[] graph, double[] weight, double[][] edge) {
    cliques.put(clique, sum);
    for (int v = clique.length(); v < N; v++) {
      if (clique.stream().allMatch(graph[v]::get)) {
        BitSet grown = (BitSet) clique.clone();
        grown.set(v);
        double[] toOthers = edge[v];
        list(
            grown,
            sum + weight[v] + clique.stream().mapToDouble(u -> toOthers[u]).sum(),
            graph,
            weight,
            edge);
      }
    }
  }

  private void finish(CliqueSearch search) {
    List<BitSet> own = cliques.keySet().stream().filter(clique -> holds(search, clique)).toList();
    search.resume(
        new CliqueSearch.Prize() {
          @Override
          public double threshold() {
            return best;
          }

          @Override
          public void found(int[] clique) {
            BitSet vertices = new BitSet();
            IntStream.of(clique).forEach(vertices::set);
            best = cliques.getOrDefault(vertices, Double.NaN);
          }
        },
        random.nextInt(400),
        Clocks.endless());
    List<CliqueSearch> halves = search.isFinished() ? List.of() : search.halves();
    for (BitSet clique : own) {
      double weight = cliques.getOrDefault(clique, Double.NaN);
      List<CliqueSearch> heirs = halves.stream().filter(half -> holds(half, clique)).toList();
      assertTrue(heirs.size() <= 1 && weight <= search.most());
      assertTrue(weight <= (heirs.isEmpty() ? search.mostDone() : heirs.get(0).most()));
    }
    cuts += halves.size() / 2;
    int first = random.nextInt(2);
    IntStream.range(0, halves.size()).forEach(k -> finish(halves.get(k ^ first)));
  }

  private static boolean holds(CliqueSearch search, BitSet clique) {
    return IntStream.of(search.members()).allMatch(clique::get)
        && !clique.intersects(search.outsiders());
  }
}
