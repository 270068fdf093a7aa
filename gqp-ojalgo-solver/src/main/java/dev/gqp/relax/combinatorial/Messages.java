package dev.gqp.relax.combinatorial;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.node.WarmStart;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Raises the dual of a {@link Network}'s linear relaxation, the first level of RLT, by sequential
 * message passing. Multipliers move cost from the links to the labels and back without changing any
 * point's total. After a pass the least cost on each link is zero, so the least labels of the
 * groups and of the side choices add up to a bound.
 */
final class Messages implements WarmStart {
  private static final double SIDE_SHARE = 0.6;

  private final Network network;
  private final int[][] labels;
  private final double[] multiplier;

  /** The multipliers of side choices whose labels are allowed. */
  private final BitSet allowed = new BitSet();

  /** The least cost of each group after the last pass. */
  private final double[] least;

  /** A label for each group, chosen in the last pass given those before it. */
  private final int[] chosen;

  /** Takes the allowed labels of each group, of which there must be some. */
  Messages(Network network, int[][] labels, @Nullable Messages parent) {
    this.network = network;
    this.labels = labels;
    multiplier = parent == null ? new double[network.multipliers] : parent.multiplier.clone();
    least = new double[labels.length];
    for (int g = 0; g < labels.length && !network.sides.isEmpty(); g++) {
      for (int a : labels[g]) {
        Network.Seat seat = network.seat[g][a];
        if (seat != null) {
          allowed.set(seat.multiplier());
        }
      }
    }
    chosen = new int[labels.length];
  }

  /** One pass over the groups. Returns the sum of their least costs. */
  double pass(boolean forwards, Effort effort) {
    CompensatedSum sum = new CompensatedSum();
    for (int k = 0; k < labels.length; k++) {
      int g = forwards ? k : labels.length - 1 - k;
      visit(g, forwards, effort);
      sum.add(least[g]);
    }
    for (Network.Side side : network.sides) {
      sum.add(cheapestBut(side, -1));
    }
    return sum.value();
  }

  private void visit(int g, boolean forwards, Effort effort) {
    int[] own = labels[g];
    double[] belief = network.cost[g].clone();
    pullFromSides(g, belief);
    double[] given = belief.clone();
    int later = 0;
    long work = 20 + (network.sides.isEmpty() ? 0 : 3L * own.length * own.length);
    for (Network.Link link : network.links[g]) {
      boolean isEarlier = link.group() < g == forwards;
      for (int a : own) {
        if (isEarlier) {
          multiplier[link.own() + a] = cheapest(link, a);
        }
        belief[a] += multiplier[link.own() + a];
        given[a] += isEarlier ? link.cost()[a][chosen[link.group()]] : multiplier[link.own() + a];
      }
      later += isEarlier ? 0 : 1;
      work += own.length * (isEarlier ? 2L * labels[link.group()].length + 8 : 5);
    }
    pushToSides(g, belief);
    least[g] = belief[leastOf(own, belief)];
    chosen[g] = leastOf(own, given);
    // Handing on less than all of a label's excess leaves the least cost where it is.
    double share = 1.0 / Math.max(1, Math.max(later, network.links[g].length - later));
    for (Network.Link link : network.links[g]) {
      if (link.group() > g == forwards) {
        for (int a : own) {
          multiplier[link.own() + a] -= share * (belief[a] - least[g]);
        }
      }
    }
    effort.spend(work);
  }

  /** Sets each label's multiplier so that its side choice is indifferent to it. */
  private void pullFromSides(int g, double[] belief) {
    for (int a : labels[g]) {
      Network.Seat seat = network.seat[g][a];
      if (seat != null) {
        multiplier[seat.multiplier()] =
            -Math.min(cheapestBut(seat.side(), seat.multiplier()), network.literals.terms);
        belief[a] += multiplier[seat.multiplier()];
      }
    }
  }

  /** Tells the side choices a share of how far each label is from halfway between the best two. */
  private void pushToSides(int g, double[] belief) {
    int best = leastOf(labels[g], belief);
    double second = Double.POSITIVE_INFINITY;
    for (int a : labels[g]) {
      second = a == best ? second : Math.min(second, belief[a]);
    }
    double level = (belief[best] + second) / 2;
    for (int a : labels[g]) {
      Network.Seat seat = network.seat[g][a];
      if (seat != null && labels[g].length > 1) {
        double moved = SIDE_SHARE * (belief[a] - level);
        multiplier[seat.multiplier()] -= moved;
        belief[a] -= moved;
      }
    }
  }

  /** The least that a side choice costs without the label of one multiplier. */
  private double cheapestBut(Network.Side side, int skipped) {
    double cheapest = side.isExact() ? Double.POSITIVE_INFINITY : 0;
    for (int k = side.first(); k < side.end(); k++) {
      if (k != skipped && allowed.get(k)) {
        cheapest = Math.min(cheapest, -multiplier[k]);
      }
    }
    return cheapest;
  }

  /** The least that a link costs with an own label, before that label's multiplier. */
  private double cheapest(Network.Link link, int a) {
    double[] cost = link.cost()[a];
    double cheapest = Double.POSITIVE_INFINITY;
    for (int b : labels[link.group()]) {
      cheapest = Math.min(cheapest, cost[b] - multiplier[link.other() + b]);
    }
    return cheapest;
  }

  private static int leastOf(int[] labels, double[] values) {
    int best = labels[0];
    for (int a : labels) {
      best = values[a] < values[best] ? a : best;
    }
    return best;
  }

  /** By how much taking a label raises the bound of the last pass, at least. */
  double surcharge(int g, int a) {
    double sum = ownSurcharge(g, a);
    for (Network.Link link : network.links[g]) {
      sum += cheapest(link, a);
    }
    return sum;
  }

  private double ownSurcharge(int g, int a) {
    Network.Seat seat = network.seat[g][a];
    return network.cost[g][a] - least[g] - (seat == null ? 0 : cheapestBut(seat.side(), -1));
  }

  int chosen(int g) {
    return chosen[g];
  }

  /** The part of the gap between the chosen labels and the bound that lies at a group. */
  double slack(int g) {
    double sum = ownSurcharge(g, chosen[g]);
    for (Network.Link link : network.links[g]) {
      int b = chosen[link.group()];
      sum += link.cost()[chosen[g]][b] - multiplier[link.other() + b];
    }
    return sum;
  }

  /** The size of the multipliers, which the rounding of the bound is relative to. */
  double terms() {
    double sum = 0;
    for (double value : multiplier) {
      sum += Math.abs(value);
    }
    return sum;
  }

  @Override
  public long bytes() {
    return 4L * multiplier.length;
  }
}
