package dev.gqp.relax.semidefinite;

import dev.gqp.node.Facet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A cut, named by one long. Cuts are inequalities in s ∈ [−1, 1]ᴺ, the lifted coordinates mapped
 * onto their ranges, with s₀ = 1.
 *
 * <ul>
 *   <li>A clique of three or five indices with signs b, a triangle or a pentagon: the sum of the
 *       bᵢsᵢ is odd at the corners, so Σ bᵢbⱼsᵢsⱼ over its pairs is at least −1 or −2. A triangle
 *       with index 0 is the product of two slacks.
 *   <li>A secant, 1 − sᵢ² ≥ 0, which is an equation for a two-valued variable.
 *   <li>One limit of a row that is not lifted.
 *   <li>The square of a {@link TwoValuedRow}, which is an equation.
 * </ul>
 *
 * A member of a clique is its index with its sign, as ±(index + 1).
 */
record Cut(long name) {
  private static final int BITS = 12;
  private static final long FIELD = (1L << BITS) - 1;
  private static final long ROW = 1L << 62;

  private static final long SQUARE = 1L << 61;

  /** The clique of some members, which it sorts; or null if an index is absent or comes twice. */
  static @Nullable Cut clique(int... members) {
    for (int k = 1; k < members.length; k++) {
      for (int at = k; at > 0 && Math.abs(members[at - 1]) > Math.abs(members[at]); at--) {
        int moved = members[at];
        members[at] = members[at - 1];
        members[at - 1] = moved;
      }
    }
    long name = 0;
    for (int k = 0; k < members.length; k++) {
      if (Math.abs(members[k]) == (k == 0 ? 0 : Math.abs(members[k - 1]))) {
        return null;
      }
      name |=
          (2L * Math.abs(members[k]) + (members[k] < 0 == members[0] < 0 ? 0 : 1)) << (k * BITS);
    }
    return new Cut(name);
  }

  /** The same for members that are known to differ. */
  static Cut ofDistinct(int... members) {
    return Objects.requireNonNull(clique(members));
  }

  static Cut secant(int index) {
    return new Cut(2L * (index + 1));
  }

  static Cut rowLimit(int facet) {
    return new Cut(ROW | facet);
  }

  static Cut rowSquare(int coordinate) {
    return new Cut(ROW | SQUARE | Facet.lower(coordinate));
  }

  /** Whether it is a row's limit or square. */
  boolean isOfRow() {
    return (name & ROW) != 0;
  }

  boolean isRowSquare() {
    return (name & SQUARE) != 0;
  }

  int facet() {
    return (int) name;
  }

  boolean isSecant() {
    return name <= FIELD;
  }

  /** The number of a clique's members. */
  int size() {
    return name >> (3 * BITS) == 0 ? 3 : 5;
  }

  /** The indices of a clique rise with their position. A secant's is at position 0. */
  int index(int position) {
    return (int) (name >> (position * BITS) & FIELD) / 2 - 1;
  }

  int sign(int position) {
    return 1 - 2 * (int) (name >> (position * BITS) & 1);
  }
}
