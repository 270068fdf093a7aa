package dev.gqp.search.incumbent;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The best distinct feasible points of a problem that were met. Thread-safe. */
public final class Pool {
  /** A point and its value. */
  public record Entry(double[] point, double value) {}

  private final Problem problem;
  private final int size;
  private final List<Entry> entries = new ArrayList<>();

  public Pool(Problem problem, int size) {
    this.problem = problem;
    this.size = size;
  }

  /** Keeps a point if it is feasible, and among the best. Of two near ones the better stays. */
  public synchronized void offer(double @Nullable [] candidate) {
    double[] point = candidate == null ? null : Checks.feasiblePoint(problem, candidate);
    if (point == null) {
      return;
    }
    double value = problem.objective(point);
    int place = 0;
    while (place < entries.size() && entries.get(place).value <= value) {
      place++;
    }
    if (place < size
        && entries.subList(0, place).stream().noneMatch(one -> isNear(problem, one.point, point))) {
      entries.removeIf(one -> isNear(problem, one.point, point));
      entries.add(place, new Entry(point, value));
      entries.subList(Math.min(size, entries.size()), entries.size()).clear();
    }
  }

  public int size() {
    return size;
  }

  /** The best first. */
  public synchronized List<Entry> entries() {
    return List.copyOf(entries);
  }

  public List<Entry> otherThan(double[] point) {
    return entries().stream().filter(one -> !isNear(problem, one.point, point)).toList();
  }

  /** Whether two points of a scaled problem count as the same. */
  public static boolean isNear(Problem problem, double[] a, double[] b) {
    for (int j = 0; j < a.length; j++) {
      double allowed = problem.isInteger(j) ? 0 : Tolerances.DISTINCT * (1 + Math.abs(a[j]));
      if (Math.abs(a[j] - b[j]) > allowed) {
        return false;
      }
    }
    return true;
  }
}
