package dev.gqp.relax.combinatorial.eliminate;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Slots;
import dev.gqp.node.Division;
import dev.gqp.node.Region;
import dev.gqp.node.Resumable;
import dev.gqp.node.WarmStart;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cutset conditioning: each setting of a few binaries is an elimination of its own. Fixing one
 * halves the tables that hold it, so the total work stays level if it is in all large ones.
 *
 * @param order that of the other variables, in each part
 */
record Cutset(int[] variables, Order order) implements Resumable {
  private static final int MOST_VARIABLES = 8;

  /** The variables that are tried for each place. */
  private static final int CANDIDATES = 8;

  /** The work of all parts, as a multiple of the whole's. One machine may have to finish them. */
  private static final long MOST_GROWTH = 3;

  /** The parts must end within this share of the time that the whole takes. */
  private static final double LONGEST_SHARE = 0.8;

  /** The one whose parts end soonest on a cluster, or null if none pays. */
  static @Nullable Cutset of(Graph graph, Order whole, Slots slots, Effort effort) {
    Cutset best = null;
    double soonest = LONGEST_SHARE * whole.work();
    Cutset cutset = new Cutset(new int[0], whole);
    while (cutset.variables.length < Math.min(MOST_VARIABLES, graph.variables().length - 1)
        && cutset.parts() < 2L * slots.count()
        && slots.overhead() < soonest) {
      cutset = cutset.grown(graph.without(cutset::has), effort);
      if (cutset.order.work() > MOST_GROWTH * whole.work() / cutset.parts()) {
        break;
      }
      double rounds = Math.ceil((double) cutset.parts() / slots.count());
      double time = rounds * (cutset.order.work() + slots.overhead());
      if (time < soonest) {
        best = cutset;
        soonest = time;
      }
    }
    return best;
  }

  int parts() {
    return 1 << variables.length;
  }

  private boolean has(int variable) {
    return IntStream.of(variables).anyMatch(j -> j == variable);
  }

  /** Takes the variable that saves most. Another order may then save more, by turning about it. */
  private Cutset grown(Graph rest, Effort effort) {
    Cutset best =
        IntStream.of(rest.variables())
            .boxed()
            .sorted(Comparator.comparingLong(j -> -order.load()[j]))
            .limit(CANDIDATES)
            .map(j -> with(j, Order.following(order.variables(), rest.without(j::equals), effort)))
            .min(Comparator.comparingLong(cutset -> cutset.order.work()))
            .orElseThrow();
    Order fresh = Order.of(rest.without(best::has), effort);
    return fresh.work() < best.order.work() ? new Cutset(best.variables, fresh) : best;
  }

  private Cutset with(int variable, Order others) {
    return new Cutset(
        IntStream.concat(IntStream.of(variables), IntStream.of(variable)).toArray(), others);
  }

  @Override
  public Division divide(double cutoff) {
    WarmStart start = Stage.withOrderOnly(order.variables());
    return new Division(
        IntStream.range(0, parts())
            .mapToObj(
                bits ->
                    new Division.Part(region -> fix(bits, region), Double.NEGATIVE_INFINITY, start))
            .toList(),
        Double.POSITIVE_INFINITY);
  }

  private void fix(int bits, Region region) {
    for (int bit = 0; bit < variables.length; bit++) {
      int j = variables[bit];
      if ((bits >> bit & 1) == 0) {
        region.setUpper(j, region.lower()[j]);
      } else {
        region.setLower(j, region.upper()[j]);
      }
    }
  }

  @Override
  public long bytes() {
    return (long) (Integer.BYTES + Long.BYTES) * order.load().length;
  }
}
