package dev.gqp.node;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Ranges;
import dev.gqp.core.problem.Switches;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Where a node seeks the minimiser: a face, given by its fixed coordinates, a range for every other
 * coordinate, and the constraints that are excluded, which means slack at the minimiser.
 *
 * <p>The end of a range is a facet only while it equals the problem's own limit. Ends that come
 * from tightening or splitting carry no curvature or multiplier argument. A big-M row has its own
 * limits only once its switches are fixed; until then it may bind anywhere.
 */
public final class Region implements Ranges {
  private final Problem problem;
  private final double[] lower;
  private final double[] upper;

  /** The problem's limits, as the ranges of its switches leave them. */
  private final double[] floor;

  private final double[] ceiling;

  private final BitSet excluded;
  private final BitSet atEnd;
  private final BitSet changed;
  private int edits;
  private boolean empty;

  /** The whole polyhedron. */
  public Region(Problem problem) {
    this.problem = problem;
    lower = problem.lower().clone();
    upper = problem.upper().clone();
    boolean shared = problem.switches().isEmpty();
    floor = shared ? problem.lower() : lower.clone();
    ceiling = shared ? problem.upper() : upper.clone();
    excluded = new BitSet();
    atEnd = new BitSet();
    changed = new BitSet();
    changed.set(0, lower.length);
    for (int j = 0; j < problem.variables() && !shared; j++) {
      moveSwitchedLimits(j);
    }
  }

  private Region(Region other) {
    problem = other.problem;
    lower = other.lower.clone();
    upper = other.upper.clone();
    boolean shared = problem.switches().isEmpty();
    floor = shared ? other.floor : other.floor.clone();
    ceiling = shared ? other.ceiling : other.ceiling.clone();
    excluded = (BitSet) other.excluded.clone();
    atEnd = (BitSet) other.atEnd.clone();
    changed = (BitSet) other.changed.clone();
    empty = other.empty;
  }

  public Region copy() {
    return new Region(this);
  }

  public Difference differenceFrom(Region root) {
    int[] moved =
        IntStream.range(0, lower.length)
            .filter(j -> lower[j] != root.lower[j] || upper[j] != root.upper[j])
            .toArray();
    return new Difference(
        moved,
        IntStream.of(moved).mapToDouble(j -> lower[j]).toArray(),
        IntStream.of(moved).mapToDouble(j -> upper[j]).toArray(),
        excluded,
        atEnd);
  }

  void overwrite(Difference difference) {
    int[] moved = difference.coordinates();
    for (int k = 0; k < moved.length; k++) {
      lower[moved[k]] = difference.lower()[k];
      upper[moved[k]] = difference.upper()[k];
      touch(moved[k]);
    }
    excluded.or(difference.excluded());
    atEnd.or(difference.atEnd());
    IntStream.of(moved).forEach(this::moveSwitchedLimits);
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public double[] lower() {
    return lower;
  }

  @Override
  public double[] upper() {
    return upper;
  }

  public double width(int j) {
    return upper[j] - lower[j];
  }

  @Override
  public boolean isFixed(int j) {
    return lower[j] == upper[j];
  }

  public boolean isBounded(int j) {
    return width(j) < Double.POSITIVE_INFINITY;
  }

  /** Whether the region is known not to hold the minimiser. */
  @Override
  public boolean isEmpty() {
    return empty;
  }

  @Override
  public void markEmpty() {
    empty = true;
    edits++;
  }

  /** Counts the changes made to this copy. */
  public int edits() {
    return edits;
  }

  /** The coordinates whose ranges moved since propagation last cleared this set. */
  public BitSet changed() {
    return changed;
  }

  /** Whether the coordinate can only take the two ends of its range. */
  public boolean isTwoValued(int j) {
    return !isFixed(j) && (atEnd.get(j) || (problem.isInteger(j) && width(j) == 1));
  }

  /** Whether the constraint may be tight at the minimiser. */
  public boolean canTouch(int facet) {
    double limit = Facet.limit(facet, floor, ceiling);
    return (Facet.limit(facet, lower, upper) == limit || !isSettled(Facet.coordinate(facet)))
        && Double.isFinite(limit)
        && !excluded.get(facet)
        && !problem.isInteger(Facet.coordinate(facet));
  }

  /** Whether no open switch can still move the limits of the coordinate. */
  public boolean isSettled(int j) {
    return j < problem.variables()
        || problem.switches().isSettled(j - problem.variables(), lower, upper);
  }

  /** The limit of the problem for a facet, at its loosest if switches are open. */
  public double limit(int facet) {
    return Facet.limit(facet, floor, ceiling);
  }

  /** Whether both constraints of a continuous coordinate are slack at the minimiser. */
  public boolean isInterior(int j) {
    return !isFixed(j)
        && !problem.isInteger(j)
        && !canTouch(Facet.lower(j))
        && !canTouch(Facet.upper(j));
  }

  /** Moves to the facet on which the constraint is tight. */
  public void makeTight(int facet) {
    int j = Facet.coordinate(facet);
    empty |= !canTouch(facet);
    lower[j] = Facet.limit(facet, lower, upper);
    upper[j] = lower[j];
    touch(j);
  }

  /** Declares the constraint slack at the minimiser. */
  public void exclude(int facet) {
    int j = Facet.coordinate(facet);
    if (canTouch(facet) && isSettled(j)) {
      excluded.set(facet);
      empty |= isFixed(j);
      edits++;
      settle(j);
    }
  }

  /** Declares that one of the coordinate's two constraints is tight at the minimiser. */
  public void requireEnd(int j) {
    atEnd.set(j);
    edits++;
    settle(j);
  }

  /** Raises the lower end of a range, for a branching. */
  public void setLower(int j, double value) {
    lower[j] = value;
    touch(j);
    settle(j);
  }

  /** Lowers the upper end of a range, for a branching. */
  public void setUpper(int j, double value) {
    upper[j] = value;
    touch(j);
    settle(j);
  }

  /** Applies zⱼ ≥ value, known to within an error, if that is worth while. */
  public void atLeast(int j, double value, double error) {
    atLeast(j, value, error, 0);
  }

  @Override
  public void atLeast(int j, double value, double error, double allowance) {
    tighten(Facet.lower(j), value, error, allowance);
  }

  /** Applies zⱼ ≤ value, known to within an error, if that is worth while. */
  public void atMost(int j, double value, double error) {
    atMost(j, value, error, 0);
  }

  @Override
  public void atMost(int j, double value, double error, double allowance) {
    tighten(Facet.upper(j), value, error, allowance);
  }

  private void tighten(int facet, double value, double error, double allowance) {
    int j = Facet.coordinate(facet);
    double inward = Facet.inward(facet);
    double near = inward * Facet.limit(facet, lower, upper);
    double far = inward * Facet.limit(facet ^ 1, lower, upper);
    double safe = inward * value - error - allowance - Tolerances.UNDERFLOW;
    if (problem.isInteger(j)) {
      safe = Math.ceil(safe - Tolerances.INTEGRALITY);
    }
    if (!(safe > near) || !(Math.abs(safe) < Tolerances.ABSENT_LIMIT)) {
      return;
    }
    if (safe > far) {
      // Rounded data can make a continuous range cross by as much as a point may miss its rows.
      if (problem.isInteger(j) || safe - far > Tolerances.FEASIBILITY * (1 + Math.abs(far))) {
        markEmpty();
      }
    } else if (far - inward * value <= Tolerances.DATA_ROUNDING * (Tolerances.SMALL + Math.abs(far))
        && error <= Tolerances.FEASIBILITY * (1 + Math.abs(far))
        && canTouch(facet ^ 1)) {
      makeTight(facet ^ 1);
    } else if (isWorthWhile(facet, safe - near, isBounded(j) ? width(j) : 1 + Math.abs(safe))) {
      if (Facet.isUpper(facet)) {
        setUpper(j, 0.0 - safe);
      } else {
        setLower(j, safe + 0.0);
      }
    }
  }

  private boolean isWorthWhile(int facet, double gain, double width) {
    return problem.isInteger(Facet.coordinate(facet))
        || gain > (canTouch(facet) ? Tolerances.PIVOT : Tolerances.WORTHWHILE_TIGHTENING) * width;
  }

  private void touch(int j) {
    changed.set(j);
    edits++;
  }

  private void moveSwitchedLimits(int j) {
    Switches switches = problem.switches();
    if (switches.hasVariable(j)) {
      switches
          .columns()
          .forEachColumn(
              j,
              row -> {
                int own = problem.variables() + row;
                floor[own] = switches.limit(row, false, lower, upper);
                ceiling[own] = switches.limit(row, true, lower, upper);
                lower[own] = Math.max(lower[own], floor[own]);
                upper[own] = Math.min(upper[own], ceiling[own]);
                empty |= lower[own] > upper[own];
                touch(own);
              });
    }
  }

  private void settle(int j) {
    moveSwitchedLimits(j);
    if (lower[j] > upper[j]) {
      empty = true;
    } else if (atEnd.get(j) && !canTouch(Facet.lower(j))) {
      makeTight(Facet.upper(j));
    } else if (atEnd.get(j) && !canTouch(Facet.upper(j))) {
      makeTight(Facet.lower(j));
    }
  }

  /** The closed face around the region: continuous ranges go back to the problem's limits. */
  public Problem closedFace() {
    double[] from = floor.clone();
    double[] to = ceiling.clone();
    for (int j = 0; j < from.length; j++) {
      if (isFixed(j) || problem.isInteger(j)) {
        from[j] = lower[j];
        to[j] = upper[j];
      }
    }
    return problem.withLimits(from, to).with(Switches.NONE);
  }

  /** Whether some integer variable is not fixed. */
  public boolean hasOpenInteger() {
    for (int j = 0; j < problem.variables(); j++) {
      if (problem.isInteger(j) && !isFixed(j)) {
        return true;
      }
    }
    return false;
  }

  /** Whether some variable of a quadratic row is not fixed. If none is, the rows are mere facts. */
  public boolean hasOpenQuadraticRow() {
    return problem.quadraticRows().openVariable(this) >= 0;
  }

  /** Whether every variable in a product of the objective has a finite range. */
  public boolean boundsQuadraticVariables() {
    for (int j = 0; j < problem.variables(); j++) {
      if (problem.isQuadratic(j) && !isBounded(j)) {
        return false;
      }
    }
    return true;
  }
}
