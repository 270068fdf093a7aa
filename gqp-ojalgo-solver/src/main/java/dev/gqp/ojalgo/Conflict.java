package dev.gqp.ojalgo;

import dev.gqp.ojalgo.conflict.DeletionFilter;
import dev.gqp.ojalgo.conflict.Member;
import java.util.List;

/**
 * Constraints and bounds that no point meets together, while integer variables stay integer.
 * Immutable.
 */
public final class Conflict {
  private final DeletionFilter.Result result;

  Conflict(DeletionFilter.Result result) {
    this.result = result;
  }

  /** {@return the names of its constraints} */
  public List<String> constraints() {
    return names(Member.Kind.CONSTRAINT);
  }

  /** {@return the names of the variables whose lower bound is in it} */
  public List<String> lowerBounds() {
    return names(Member.Kind.LOWER_BOUND);
  }

  /** {@return the names of the variables whose upper bound is in it} */
  public List<String> upperBounds() {
    return names(Member.Kind.UPPER_BOUND);
  }

  /**
   * {@return whether the others are proven to have a point once any one member is left out} It is
   * false if a limit or double precision left that open.
   */
  public boolean irreducible() {
    return result.irreducible();
  }

  private List<String> names(Member.Kind kind) {
    return result.members().stream().filter(one -> one.kind() == kind).map(Member::name).toList();
  }

  @Override
  public String toString() {
    return "Conflict[constraints=%s, lowerBounds=%s, upperBounds=%s, irreducible=%s]"
        .formatted(constraints(), lowerBounds(), upperBounds(), irreducible());
  }
}
