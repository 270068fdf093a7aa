package dev.gqp.semidefinite;

/**
 * Names a cut by one long. Cuts are inequalities in s ∈ [−1, 1]ᴺ, the lifted coordinates mapped
 * onto their ranges, with s₀ = 1.
 *
 * <ul>
 *   <li>A triangle, (a·sᵢsⱼ + b·sᵢsₖ + ab·sⱼsₖ + 1 ≥ 0) for signs a and b. With i = 0 it is the
 *       product (1 + a·sⱼ)(1 + b·sₖ) of two slacks.
 *   <li>A secant, 1 − sᵢ² ≥ 0, which is an equation for a two-valued variable.
 *   <li>One limit of a row that is not lifted.
 * </ul>
 */
final class Cut {
  private static final int BITS = 20;
  private static final long FIELD = (1L << BITS) - 1;
  private static final long ROW = 1L << 62;

  private Cut() {}

  /** The triangle of three different indices, each given with its sign as ±(index + 1). */
  static long triangle(int p, int q, int r) {
    if (Math.abs(p) > Math.abs(q)) {
      return triangle(q, p, r);
    }
    if (Math.abs(q) > Math.abs(r)) {
      return triangle(p, r, q);
    }
    long signs = ((p < 0) != (q < 0) ? 1 : 0) | ((p < 0) != (r < 0) ? 2 : 0);
    return signs << (3 * BITS)
        | (Math.abs(p) - 1L) << (2 * BITS)
        | (Math.abs(q) - 1L) << BITS
        | (Math.abs(r) - 1L);
  }

  static long secant(int index) {
    return index;
  }

  static long rowLimit(int facet) {
    return ROW | facet;
  }

  static boolean isRowLimit(long cut) {
    return (cut & ROW) != 0;
  }

  static int facet(long cut) {
    return (int) cut;
  }

  static boolean isSecant(long cut) {
    return cut <= FIELD;
  }

  /** Index 0, 1 or 2 of a triangle, in rising order. A secant's index is its last. */
  static int index(long cut, int position) {
    return (int) (cut >> ((2 - position) * BITS) & FIELD);
  }

  /** The sign that goes with an index of a triangle. */
  static int sign(long cut, int position) {
    return position > 0 && (cut >> (3 * BITS + position - 1) & 1) != 0 ? -1 : 1;
  }
}
