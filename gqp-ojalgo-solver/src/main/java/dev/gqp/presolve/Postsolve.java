package dev.gqp.presolve;

import dev.gqp.core.control.Status;
import dev.gqp.core.problem.AffineMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stack of transforms, which carries points, rays, duals and bounds back. Immutable. */
public final class Postsolve {

  public static final Postsolve EMPTY = new Postsolve(List.of());

  /** A transform, and the kind of step that made it. */
  private record Step(Class<?> kind, Transform transform) {}

  /** The last one first. */
  private final List<Step> steps;

  private Postsolve(List<Step> steps) {
    this.steps = steps;
  }

  /** Adds what a checkpoint has kept of other steps. */
  public Postsolve then(AffineMap map) {
    return then(
        AffineMap.class,
        new Transform() {
          @Override
          public AffineMap wayBack() {
            return map;
          }
        });
  }

  public Postsolve then(Class<?> kind, Transform transform) {
    List<Step> more = new ArrayList<>(steps);
    more.add(0, new Step(kind, transform));
    return new Postsolve(more);
  }

  /** All that it does to a point, in a form that needs none of its steps. Null for nothing. */
  public @Nullable AffineMap wayBack() {
    AffineMap whole = null;
    for (Step step : steps) {
      AffineMap map = step.transform.wayBack();
      whole = map == null ? whole : whole == null ? map : whole.then(map);
    }
    return whole;
  }

  public double[] restore(double[] y) {
    double[] x = y;
    for (Step step : steps) {
      x = step.transform.restore(x);
    }
    return x;
  }

  public Transform.Ray restoreRay(Transform.Ray ray) {
    Transform.Ray restored = ray;
    for (Step step : steps) {
      restored = step.transform.restoreRay(restored);
    }
    return restored;
  }

  /** Takes the reduced problem's point, from which each step gets its own. */
  public double[] dualsAt(double[] y, double[] reduced) {
    double[] x = y;
    double[] duals = reduced;
    for (Step step : steps) {
      x = step.transform.restore(x);
      duals = step.transform.restoreDuals(x, duals);
    }
    return duals;
  }

  public double objectiveUnit() {
    double unit = 1;
    for (Step step : steps) {
      unit *= step.transform.objectiveUnit();
    }
    return unit;
  }

  public double[] reduce(double[] x) {
    double[] y = x;
    for (int k = steps.size() - 1; k >= 0; k--) {
      y = steps.get(k).transform.reduce(y);
    }
    return y;
  }

  /** The kind of step that rejects a point of the reduced problem, if any does. */
  public @Nullable Class<?> rejecting(double[] y) {
    double[] x = y;
    for (Step step : steps) {
      x = step.transform.restore(x);
      if (step.transform.rejects(x)) {
        return step.kind;
      }
    }
    return null;
  }

  public @Nullable Class<?> rejecting(Transform.Ray reduced) {
    Transform.Ray ray = reduced;
    for (Step step : steps) {
      ray = step.transform.restoreRay(ray);
      if (step.transform.rejects(ray)) {
        return step.kind;
      }
    }
    return null;
  }

  /** The last kind of step that doubts such an end of the search, if any does. */
  public @Nullable Class<?> doubting(Status status, double bound) {
    return steps.stream()
        .filter(step -> step.transform.doubts(status, bound))
        .<Class<?>>map(Step::kind)
        .findFirst()
        .orElse(null);
  }
}
