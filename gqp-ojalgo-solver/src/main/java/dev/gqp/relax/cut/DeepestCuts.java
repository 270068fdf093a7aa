package dev.gqp.relax.cut;

import java.util.ArrayList;
import java.util.List;

/**
 * The deepest few of the cuts that a round offers. Its threshold rises as it fills, so a separator
 * need not build the cuts that it would refuse.
 *
 * @param <C> a cut
 */
public final class DeepestCuts<C> {
  private record Offer<C>(C cut, double depth) {}

  private final int wanted;
  private final List<Offer<C>> offers = new ArrayList<>();
  private double threshold;

  public DeepestCuts(int wanted, double threshold) {
    this.wanted = wanted;
    this.threshold = threshold;
  }

  /** The depth that a cut must exceed. */
  public double threshold() {
    return threshold;
  }

  public void offer(C cut, double depth) {
    if (depth > threshold) {
      offers.add(new Offer<>(cut, depth));
      if (offers.size() > 2 * wanted) {
        trim();
      }
    }
  }

  /** Deepest first, and in the order of their offers where they tie. */
  public List<C> cuts() {
    trim();
    return offers.stream().map(Offer::cut).toList();
  }

  private void trim() {
    offers.sort((a, b) -> Double.compare(b.depth, a.depth));
    if (offers.size() > wanted) {
      threshold = offers.get(wanted).depth;
      offers.subList(wanted, offers.size()).clear();
    }
  }
}
