package dev.gqp.relax.linear.cut;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Row;
import dev.gqp.relax.linear.lifting.Linearisation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * If some binaries C of a row cannot all strain it, at most |C| − 1 do. Another counts for h of
 * them if it weighs as much as the h heaviest (Balas, 1975). All other columns are at their easiest
 * ends.
 */
record CoverCuts(Linearisation lifted, List<Row> rows, Effort effort) implements LinearSeparator {
  /** A binary that adds its weight to the row as it leaves its easy end. */
  private record Item(int column, double way, double easy, double weight, double value) {}

  @Override
  public void separate(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    for (Row row : rows) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double limit = sign > 0 ? row.upper() : -row.lower();
        double room = limit + row.allowance();
        double terms = Math.abs(limit);
        List<Item> items = new ArrayList<>();
        for (int at = 0; at < row.column().length && Double.isFinite(room); at++) {
          int j = row.column()[at];
          double a = sign * row.value()[at];
          double easy = (a > 0 ? lower : upper)[j];
          room -= a * easy;
          terms += Math.abs(a) * (Math.abs(easy) + 1);
          if (lifted.isInteger(j)
              && upper[j] - lower[j] == 1
              && Math.abs(easy) < Tolerances.FAR
              && easy == Math.rint(easy)) {
            items.add(new Item(j, Math.signum(a), easy, Math.abs(a), Math.abs(x[j] - easy)));
          }
        }
        effort.spend(20 + 15L * row.column().length);
        if (items.size() > 2 && items.stream().anyMatch(item -> !Checks.isWhole(item.value))) {
          cover(items, room + row.column().length * Tolerances.ROUNDING * terms).ifPresent(cuts);
        }
      }
    }
  }

  private Optional<Row> cover(List<Item> items, double room) {
    items.sort(Comparator.comparingDouble(item -> (1 - item.value) / item.weight));
    effort.spend(100L * items.size());
    List<Item> cover = new ArrayList<>();
    double weight = 0;
    for (int k = 0; k < items.size() && weight <= room; k++) {
      cover.add(items.get(k));
      weight += items.get(k).weight;
    }
    if (!(weight > room) || cover.isEmpty()) {
      return Optional.empty();
    }
    for (int k = cover.size() - 1; k >= 0 && cover.size() > 1; k--) {
      if (weight - cover.get(k).weight > room) {
        weight -= cover.remove(k).weight;
      }
    }
    double[] rising = cover.stream().mapToDouble(Item::weight).sorted().toArray();
    Set<Item> members = new HashSet<>(cover);
    TreeMap<Integer, Double> entries = new TreeMap<>();
    double limit = cover.size() - 1;
    for (Item item : items) {
      int count = members.contains(item) ? 1 : heaviestWithin(rising, item.weight);
      entries.put(item.column, item.way * count);
      limit += item.way * count * item.easy;
    }
    return Optional.of(Row.of(entries, Double.NEGATIVE_INFINITY, limit));
  }

  private static int heaviestWithin(double[] rising, double weight) {
    int count = 0;
    for (double sum = 0; count < rising.length; count++) {
      sum += rising[rising.length - 1 - count];
      if (sum > weight) {
        break;
      }
    }
    return count;
  }
}
