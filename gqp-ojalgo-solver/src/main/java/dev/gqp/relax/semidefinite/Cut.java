package dev.gqp.relax.semidefinite;

import dev.gqp.node.Facet;

/**
 * Names a cut by one long. Cuts are inequalities in s ∈ [−1, 1]ᴺ, the lifted coordinates mapped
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
final class Cut {
  private static final int BITS = 12;
  private static final long FIELD = (1L << BITS) - 1;
  private static final long ROW = 1L << 62;

  private static final long SQUARE = 1L << 61;

  private Cut() {}

  /** The clique of some members, which it sorts; or 0 if an index is absent or comes twice. */
  static long clique(int... members) {
    for (int k = 1; k < members.length; k++) {
      for (int at = k; at > 0 && Math.abs(members[at - 1]) > Math.abs(members[at]); at--) {
        int moved = members[at];
        members[at] = members[at - 1];
        members[at - 1] = moved;
      }
    }
    long cut = 0;
    for (int k = 0; k < members.length; k++) {
      if (Math.abs(members[k]) == (k == 0 ? 0 : Math.abs(members[k - 1]))) {
        return 0;
      }
      cut |= (2L * Math.abs(members[k]) + (members[k] < 0 == members[0] < 0 ? 0 : 1)) << (k * BITS);
    }
    return cut;
  }

  static long secant(int index) {
    return 2L * (index + 1);
  }

  static long rowLimit(int facet) {
    return ROW | facet;
  }

  static long rowSquare(int coordinate) {
    return ROW | SQUARE | Facet.lower(coordinate);
  }

  /** Whether it is a row's limit or square. */
  static boolean isOfRow(long cut) {
    return (cut & ROW) != 0;
  }

  static boolean isRowSquare(long cut) {
    return (cut & SQUARE) != 0;
  }

  static int facet(long cut) {
    return (int) cut;
  }

  static boolean isSecant(long cut) {
    return cut <= FIELD;
  }

  /** The number of a clique's members. */
  static int size(long cut) {
    return cut >> (3 * BITS) == 0 ? 3 : 5;
  }

  /** The indices of a clique rise with their position. A secant's is at position 0. */
  static int index(long cut, int position) {
    return (int) (cut >> (position * BITS) & FIELD) / 2 - 1;
  }

  static int sign(long cut, int position) {
    return 1 - 2 * (int) (cut >> (position * BITS) & 1);
  }
}
