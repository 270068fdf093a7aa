package dev.gqp.oracle;

import org.jspecify.annotations.Nullable;

/**
 * An affine subspace with the objective on it. It arose from its parent by replacing one unknown
 * with a form in the others.
 */
record Subspace(Quadratic objective, @Nullable Subspace parent, int unknown, Form value) {

  static Subspace whole(Quadratic objective) {
    return new Subspace(objective, null, -1, Form.zero(0));
  }

  /** The part where a form, which must depend on some unknown, is zero. */
  Subspace where(Form zero) {
    int pivot = zero.pivot();
    Form solved = zero.solvedFor(pivot);
    return new Subspace(objective.substitute(pivot, solved), this, pivot, solved);
  }

  /** A form of the parent's unknowns, in those of this subspace. */
  Form restrict(Form form) {
    return form.substitute(unknown, value);
  }

  /** The one-point subspace that minimises the objective, or null unless it is strictly convex. */
  @Nullable Subspace strictMinimum() {
    if (objective.unknowns() == 0) {
      return this;
    }
    return objective.entry(0, 0).signum() > 0 ? where(objective.rows()[0]).strictMinimum() : null;
  }

  /** The point that this one-point subspace is, in the unknowns of an ancestor. */
  Form[] pointIn(Subspace ancestor) {
    Form[] point = {};
    Subspace at = this;
    while (at.parent != null && point.length < ancestor.objective.unknowns()) {
      Form[] lifted = new Form[point.length + 1];
      System.arraycopy(point, 0, lifted, 0, at.unknown);
      lifted[at.unknown] = at.value.at(point);
      System.arraycopy(point, at.unknown, lifted, at.unknown + 1, point.length - at.unknown);
      point = lifted;
      at = at.parent;
    }
    return point;
  }
}
