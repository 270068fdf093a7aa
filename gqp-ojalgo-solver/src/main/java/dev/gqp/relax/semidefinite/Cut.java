package dev.gqp.relax.semidefinite;

import dev.gqp.node.Facet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A cut, named by two longs. Cuts are inequalities in s ∈ [−1, 1]ᴺ, the lifted coordinates mapped
 * onto their ranges, with s₀ = 1.
 *
 * <ul>
 *   <li>A clique of an odd number k ≤ 9 of indices with signs b: the sum of the bᵢsᵢ is odd at the
 *       corners, so Σ bᵢbⱼsᵢsⱼ over its pairs is at least −(k − 1)/2. A triangle with index 0 is
 *       the product of two slacks.
 *   <li>A secant, 1 − sᵢ² ≥ 0, which is an equation for a two-valued variable.
 *   <li>One limit of a row that is not lifted.
 *   <li>The square of a {@link TwoValuedRow}, which is an equation.
 * </ul>
 *
 * A member of a clique is its index with its sign, as ±(index + 1).
 *
 * @param more the members of a clique after its first five, or 0
 */
record Cut(long name, long more) {
  static final int LARGEST_CLIQUE = 9;

  private static final int BITS = 12;
  private static final long FIELD = (1L << BITS) - 1;
  private static final long ROW = 1L << 62;

  private static final long SQUARE = 1L << 61;

  /** Marks a name that goes on in {@link #more}. */
  private static final long CONTINUED = 1L << 60;

  private static final int MEMBERS_PER_LONG = 5;
  private static final long MIX = 0x9E3779B97F4A7C15L;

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
    long more = 0;
    for (int k = 0; k < members.length; k++) {
      if (Math.abs(members[k]) == (k == 0 ? 0 : Math.abs(members[k - 1]))) {
        return null;
      }
      long field = 2L * Math.abs(members[k]) + (members[k] < 0 == members[0] < 0 ? 0 : 1);
      if (k < MEMBERS_PER_LONG) {
        name |= field << (k * BITS);
      } else {
        name |= CONTINUED;
        more |= field << ((k - MEMBERS_PER_LONG) * BITS);
      }
    }
    return new Cut(name, more);
  }

  /** The same for members that are known to differ. */
  static Cut ofDistinct(int... members) {
    return Objects.requireNonNull(clique(members));
  }

  static Cut secant(int index) {
    return new Cut(2L * (index + 1), 0);
  }

  static Cut rowLimit(int facet) {
    return new Cut(ROW | facet, 0);
  }

  static Cut rowSquare(int coordinate) {
    return new Cut(ROW | SQUARE | Facet.lower(coordinate), 0);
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

  boolean isClique() {
    return !isSecant() && !isOfRow();
  }

  boolean isSlackProduct() {
    return isClique() && size() == 3 && index(0) == 0;
  }

  /** The number of a clique's members. */
  int size() {
    return more == 0 ? fields(name) : MEMBERS_PER_LONG + fields(more);
  }

  private static int fields(long bits) {
    return (Long.SIZE - Long.numberOfLeadingZeros(bits) + BITS - 1) / BITS;
  }

  /** The indices of a clique rise with their position. A secant's is at position 0. */
  int index(int position) {
    return field(position) / 2 - 1;
  }

  int sign(int position) {
    return 1 - 2 * (field(position) & 1);
  }

  private int field(int position) {
    long bits =
        position < MEMBERS_PER_LONG
            ? name >> (position * BITS)
            : more >> ((position - MEMBERS_PER_LONG) * BITS);
    return (int) (bits & FIELD);
  }

  long key() {
    return name ^ (more * MIX);
  }

  /** Writes each name, and after it its continuation if it has one. */
  static long[] pack(List<Cut> cuts) {
    LongStream.Builder packed = LongStream.builder();
    for (Cut cut : cuts) {
      packed.add(cut.name);
      if (cut.more != 0) {
        packed.add(cut.more);
      }
    }
    return packed.build().toArray();
  }

  static List<Cut> unpack(long[] packed) {
    List<Cut> cuts = new ArrayList<>(packed.length);
    int at = 0;
    while (at < packed.length) {
      long name = packed[at++];
      cuts.add(new Cut(name, (name & CONTINUED) == 0 ? 0 : packed[at++]));
    }
    return cuts;
  }
}
