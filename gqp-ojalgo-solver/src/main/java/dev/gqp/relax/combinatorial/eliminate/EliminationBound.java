package dev.gqp.relax.combinatorial.eliminate;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.control.Slots;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.relax.Bound;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.Relaxation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exact minimum of a region, by eliminating its binaries one at a time. The work grows with 2
 * to the width of their graph, and only in step with its length: it suits schedules, chains and
 * strips.
 */
public final class EliminationBound implements Bound {
  /** Beyond this work, some tens of seconds, a tree that shows its progress is the better bet. */
  private static final long MOST_WORK = 30_000_000_000L;

  /** The costs of all tables together are scaled to less than 2 to this power. */
  private static final int COST_BITS = 57;

  public static final BoundKind KIND =
      new BoundKind() {
        @Override
        public boolean suits(Region root) {
          return Decomposition.of(root) != null;
        }

        @Override
        public long entryWork(Region root, Effort effort) {
          Decomposition sum = Objects.requireNonNull(Decomposition.of(root));
          long work = Order.of(sum.graph(), effort).work();
          return work <= MOST_WORK - sum.listingWork() ? work + sum.listingWork() : NEVER;
        }

        @Override
        public Bound open(Region root, Effort effort) {
          return new EliminationBound(Objects.requireNonNull(Decomposition.of(root)), effort);
        }
      };

  /** Below this work, the tables are too small to wait for memory. */
  private static final long LARGE_WORK = 20_000_000;

  private final Decomposition sum;
  private final Region root;
  private final Effort effort;
  private final Graph graph;
  private final Order whole;

  /** Empty if the sum could not be tabulated. */
  private final List<Term> tables = new ArrayList<>();

  private double unit;
  private double terms;

  private EliminationBound(Decomposition sum, Effort effort) {
    this.sum = sum;
    this.effort = effort;
    root = sum.root();
    graph = sum.graph();
    whole = Order.of(graph, effort);
    List<Decomposition.Function> functions =
        whole.work() == BoundKind.NEVER ? null : sum.functions(effort);
    if (functions != null) {
      tabulate(functions);
    }
  }

  /** Rounds every value down to whole units. */
  private void tabulate(List<Decomposition.Function> functions) {
    for (Decomposition.Function function : functions) {
      terms +=
          Arrays.stream(function.values())
              .filter(value -> value != Double.POSITIVE_INFINITY)
              .map(Math::abs)
              .max()
              .orElse(0);
    }
    if (Double.isFinite(terms)) {
      unit = Math.scalb(1.0, Math.getExponent(terms + Tolerances.SMALL) + 1 - COST_BITS);
      for (Decomposition.Function function : functions) {
        long[] cost =
            Arrays.stream(function.values())
                .mapToLong(value -> Math.min(Table.FORBIDDEN, (long) Math.floor(value / unit)))
                .toArray();
        tables.add(new Table(function.scope(), cost));
      }
      tables.addAll(sum.masks(effort));
    }
  }

  @Override
  public Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback) {
    if (tables.isEmpty()) {
      return Relaxation.none();
    }
    Cutset cutset = warm == null ? cutsetOf(region) : null;
    if (cutset != null) {
      return new Relaxation.Unfinished(Double.NEGATIVE_INFINITY, cutset);
    }
    Order order = orderOf(region, warm);
    // The parts of one elimination may run side by side in the memory of the whole.
    double share = Math.min(1, (double) order.work() / whole.work());
    long room = Math.max(order.bytes(), (long) (share * Limits.eliminationBytes()));
    Supplier<Relaxation> solve = () -> solve(region, order.variables(), room, warm, callback);
    return order.work() > LARGE_WORK ? TableMemory.with(room, effort, solve) : solve.get();
  }

  /** Null unless a cluster would end sooner. Each of its runners tabulates the sum again. */
  private @Nullable Cutset cutsetOf(Region region) {
    Slots slots = effort.slots();
    if (slots.count() < 2) {
      return null;
    }
    Graph open = graph.without(region::isFixed);
    Order order = Order.following(whole.variables(), open, effort);
    return order.work() == BoundKind.NEVER
        ? null
        : Cutset.of(
            open, order, new Slots(slots.count(), slots.overhead() + sum.listingWork()), effort);
  }

  /** The order that a node brings, if it has each open variable once and fits in memory here. */
  private Order orderOf(Region region, @Nullable WarmStart warm) {
    int[] given = Stage.orderIn(warm);
    if (given == null || Arrays.equals(given, whole.variables())) {
      return whole;
    }
    Graph open = graph.without(region::isFixed);
    if (!Arrays.equals(
        IntStream.of(given).filter(open::has).sorted().toArray(), open.variables())) {
      return whole;
    }
    Order order = Order.following(given, open, effort);
    return order.work() == BoundKind.NEVER ? whole : order;
  }

  private int[] settingOf(Region region) {
    int[] setting = new int[root.problem().variables()];
    for (int j : sum.binaries()) {
      setting[j] = region.isFixed(j) ? (int) (region.lower()[j] - root.lower()[j]) : -1;
    }
    return setting;
  }

  private Relaxation solve(
      Region region, int[] order, long room, @Nullable WarmStart warm, NodeCallback callback) {
    Problem problem = root.problem();
    Elimination elimination = new Elimination(order, problem.variables(), room, effort);
    Supplier<byte[]> signature = () -> Stage.signature(tables, order, settingOf(region));
    Consumer<Stage> keeper =
        stage ->
            Optional.ofNullable(stage.packed(order, signature.get())).ifPresent(callback::keep);
    Stage from =
        Objects.requireNonNullElse(Stage.in(warm, signature), Stage.first(settingOf(region)));
    int[] setting = from.setting();
    long least = elimination.minimum(tables, from, keeper);
    if (least > Table.FORBIDDEN / 2) {
      return Relaxation.empty();
    }
    double[] x = sum.origin();
    double[] reach = x.clone();
    IntStream.of(sum.binaries()).forEach(j -> reach[j] = Math.abs(x[j]) + 1);
    double margin = Tolerances.ROUNDING * (terms + problem.objectiveTerms(reach));
    double bound = problem.objective(x) + unit * (double) least - margin;
    callback.proved(bound);
    if (bound >= callback.cutoff()) {
      return new Relaxation.Proven(bound);
    }
    elimination.complete(tables, setting, keeper);
    IntStream.of(sum.binaries()).forEach(j -> x[j] += setting[j]);
    sum.parts().forEach(part -> part.new Solver(root, effort).solve(x));
    return new Relaxation.Minimum(bound, 2 * margin + unit * tables.size(), x);
  }
}
