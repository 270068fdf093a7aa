package dev.gqp.relax.combinatorial;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.node.structure.Choice;
import dev.gqp.node.structure.Literals;
import dev.gqp.relax.Bound;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.Relaxation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bound for binaries that only conflict. The literals that hold at a point are a clique of the
 * pairs that do not, and f falls by its weight. With many conflicts the cliques are small, and
 * searching them all is quicker than one semidefinite program.
 */
public final class PackingBound implements Bound {
  /** The share of all pairs that must conflict. */
  private static final double LEAST_DENSITY = 0.1;

  public static final BoundKind KIND =
      new BoundKind() {
        @Override
        public boolean suits(Region root) {
          List<Choice> choices =
              root.problem().variables() <= Limits.SIMPLEX_CORNERS ? Choice.allOf(root) : null;
          return choices != null && new Literals(root, choices).agreeWith(choices);
        }

        @Override
        public long entryWork(Region root, Effort effort) {
          List<Choice> choices = Objects.requireNonNull(Choice.allOf(root));
          long n = root.problem().variables();
          long pairs =
              choices.stream()
                  .mapToLong(c -> c.literals().length * (c.literals().length - 1L))
                  .sum();
          return choices.stream().noneMatch(Choice::isExact) && pairs >= LEAST_DENSITY * n * n
              ? 50 * n * n
              : NEVER;
        }

        @Override
        public Bound open(Region root, Effort effort) {
          return new PackingBound(Objects.requireNonNull(Choice.allOf(root)), effort);
        }
      };

  /** A vertex is the literal of an open variable. */
  private record Packings(Literals literals, int[] open) implements Cliques.Meaning {
    @Override
    public double bound(double weight) {
      return literals.constant - weight - margin();
    }

    @Override
    public double threshold(double cutoff) {
      return literals.constant - 2 * margin() - cutoff;
    }

    private double margin() {
      return Tolerances.CERTAIN * literals.terms;
    }

    @Override
    public double[] pointOf(int[] clique) {
      return literals.pointWith(IntStream.of(clique).map(v -> open[v]));
    }

    @Override
    public boolean isExact() {
      return true;
    }

    @Override
    public void decide(int vertex, boolean isMember, Region region) {
      int j = open[vertex];
      double value = literals.value(j, isMember);
      region.setLower(j, Math.max(value, region.lower()[j]));
      region.setUpper(j, Math.min(value, region.upper()[j]));
    }
  }

  private final List<Choice> choices;
  private final Effort effort;

  private PackingBound(List<Choice> choices, Effort effort) {
    this.choices = choices;
    this.effort = effort;
  }

  @Override
  public Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback) {
    return (warm instanceof Cliques paused ? paused : start(region)).resume(callback, effort);
  }

  private Cliques start(Region region) {
    SparseMatrix q = region.problem().hessian();
    Literals literals = new Literals(region, choices);
    int[] open = IntStream.range(0, q.rows()).filter(j -> !region.isFixed(j)).toArray();
    BitSet[] graph = new BitSet[open.length];
    for (int v = 0; v < open.length; v++) {
      graph[v] = new BitSet();
      graph[v].set(0, open.length);
      graph[v].clear(v);
    }
    for (Choice choice : choices) {
      BitSet members = new BitSet();
      IntStream.of(choice.literals())
          .map(literal -> Arrays.binarySearch(open, Facet.coordinate(literal)))
          .filter(v -> v >= 0)
          .forEach(members::set);
      members.stream().forEach(v -> graph[v].andNot(members));
    }
    double[][] edge = new double[open.length][open.length];
    for (int v = 0; v < open.length; v++) {
      for (int at = q.start()[open[v]]; at < q.start()[open[v] + 1]; at++) {
        int u = Arrays.binarySearch(open, q.column()[at]);
        if (u >= 0 && graph[v].get(u)) {
          edge[v][u] = -literals.pairCost(open[v], at);
        }
      }
      effort.spend(30L * open.length);
    }
    double[] weight = IntStream.of(open).mapToDouble(j -> -literals.cost(j)).toArray();
    return new Cliques(
        new Packings(literals, open), new CliqueSearch(new CliqueGraph(graph, edge), weight));
  }
}
