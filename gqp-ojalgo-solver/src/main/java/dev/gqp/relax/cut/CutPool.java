package dev.gqp.relax.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * The cuts of a relaxation, each once, in the order in which they came. A cut goes once it has long
 * been slack. The relaxation's solver keeps their coefficients, in its own form.
 *
 * @param <C> a cut
 */
public final class CutPool<C> {
  /** A cut, and the times in a row that it has been found slack. */
  public record Aged<C>(C cut, int idle) {}

  private final ToLongFunction<C> key;
  private final ToIntFunction<C> mostIdle;
  private final List<C> cuts = new ArrayList<>();
  private final KeySet positions = new KeySet();
  private int[] idle = new int[64];

  /**
   * Makes an empty pool.
   *
   * @param key equal for equal cuts. If two others share one, the second is merely left out
   * @param mostIdle the age at which a cut goes; at least 1
   */
  public CutPool(ToLongFunction<C> key, ToIntFunction<C> mostIdle) {
    this.key = key;
    this.mostIdle = mostIdle;
  }

  public int size() {
    return cuts.size();
  }

  public C get(int position) {
    return cuts.get(position);
  }

  /** The position of a cut, or −1. */
  public int indexOf(C cut) {
    return positions.get(key.applyAsLong(cut));
  }

  /** Appends a cut unless it is there, and tells whether it was new. */
  public boolean add(C cut) {
    int position = cuts.size();
    if (!positions.add(key.applyAsLong(cut), position)) {
      return false;
    }
    if (position == idle.length) {
      idle = Arrays.copyOf(idle, 2 * position);
    }
    idle[position] = 0;
    cuts.add(cut);
    return true;
  }

  /** Ages the cuts at the slack positions, and renews the others. */
  public void age(IntPredicate slack) {
    for (int k = 0; k < cuts.size(); k++) {
      idle[k] = slack.test(k) ? idle[k] + 1 : 0;
    }
  }

  /** Removes the cuts that have long been slack, and returns the old positions of the others. */
  public int[] dropIdle() {
    int[] kept = livelyPositions().toArray();
    positions.clear();
    for (int k = 0; k < kept.length; k++) {
      cuts.set(k, cuts.get(kept[k]));
      idle[k] = idle[kept[k]];
      positions.add(key.applyAsLong(cuts.get(k)), k);
    }
    cuts.subList(kept.length, cuts.size()).clear();
    return kept;
  }

  /** A copy of the cuts, for {@link #replace}. */
  public List<Aged<C>> all() {
    return copyOf(IntStream.range(0, cuts.size()));
  }

  /** A copy of those that {@link #dropIdle} would keep. */
  public List<Aged<C>> lively() {
    return copyOf(livelyPositions());
  }

  public void replace(List<Aged<C>> others) {
    cuts.clear();
    positions.clear();
    for (Aged<C> other : others) {
      if (add(other.cut)) {
        idle[cuts.size() - 1] = other.idle;
      }
    }
  }

  private IntStream livelyPositions() {
    return IntStream.range(0, cuts.size())
        .filter(k -> idle[k] == 0 || idle[k] < mostIdle.applyAsInt(cuts.get(k)));
  }

  private List<Aged<C>> copyOf(IntStream chosen) {
    return chosen.mapToObj(k -> new Aged<>(cuts.get(k), idle[k])).toList();
  }
}
