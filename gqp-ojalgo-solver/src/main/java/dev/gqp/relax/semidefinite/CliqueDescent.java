package dev.gqp.relax.semidefinite;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Exchanges one member of a clique at a time, to lower the sum of the moments over its pairs. The
 * moments are rounded to integers, whose maximum needs no branch. A member is ±(index + 1), as in
 * {@link Cut}.
 */
final class CliqueDescent {
  private static final int EXCHANGES_PER_MEMBER = 3;

  /** The low bits of each sum stay zero, so that they can carry its index through a maximum. */
  private static final int INDEX_BITS = 10;

  private static final int INDEX_MASK = (1 << INDEX_BITS) - 1;

  /** The integer that stands for a moment of 1, before that shift. */
  private static final int UNIT = 1 << 14;

  private static final int TAKEN = Integer.MIN_VALUE;

  private final int count;
  private final Effort effort;

  /** The moments with each member, at count + member. Those with member 0 are zero. */
  private final int[][] rows;

  /** For each index, the sum of its moments with the members. */
  private final int[] pull;

  /** Each index, or {@link #TAKEN} for a member. */
  private final int[] tag;

  /** The size of each pull with its tag, padded with zeros. */
  private final int[] keys;

  CliqueDescent(int count, Effort effort) {
    this.count = count;
    this.effort = effort;
    rows = new int[2 * count + 1][];
    pull = new int[count];
    keys = new int[count + 3];
    tag = IntStream.range(0, count).toArray();
  }

  void load(double[][] moments) {
    if (rows[count] == null) {
      Arrays.setAll(rows, member -> new int[count]);
    }
    for (int i = 0; i < count; i++) {
      int[] plus = rows[count + i + 1];
      int[] minus = rows[count - i - 1];
      for (int j = 0; j < count; j++) {
        plus[j] = (int) Math.rint(UNIT * Vectors.clamp(moments[i][j], -2, 2)) << INDEX_BITS;
        minus[j] = -plus[j];
      }
    }
    effort.spend(2L * count * count);
  }

  /** Chooses the last two members, goes on to exchange any, and returns the clique's violation. */
  double complete(int[] members) {
    int size = members.length;
    Arrays.fill(pull, 0);
    int sum = 0;
    for (int a = 0; a < size - 3; a++) {
      sum += join(members[a]);
      add(rows[count + members[a]], rows[count], pull, tag, keys);
    }
    sum += join(members[size - 3]);
    for (int a = size - 2; a < size; a++) {
      members[a] = update(members[a - 1], 0);
      sum += join(members[a]);
    }
    // The newest member is in the sum, but not yet in the pull.
    int newest = members[size - 1];
    int step = 0;
    for (int idle = 0; idle < size - 1 && step < EXCHANGES_PER_MEMBER * size; step++) {
      int left = members[step % size];
      tag[index(left)] = index(left);
      newest = update(newest, -left);
      sum += join(newest) - pullOn(left);
      members[step % size] = newest;
      idle = newest == left ? idle + 1 : 0;
    }
    for (int member : members) {
      tag[index(member)] = index(member);
    }
    effort.spend((long) (step + size) * (count / 3 + 20));
    return -(double) sum / UNIT - (size - 1) / 2.0;
  }

  /** Returns what the member adds to the sum over pairs. */
  private int join(int member) {
    tag[index(member)] = TAKEN;
    return pullOn(member);
  }

  private int pullOn(int member) {
    return Integer.signum(member) * (pull[index(member)] >> INDEX_BITS);
  }

  /**
   * Adds the moments of two members to the pull, and returns the new one that lowers the sum most.
   */
  private int update(int first, int second) {
    add(rows[count + first], rows[count + second], pull, tag, keys);
    int best = largest(keys) & INDEX_MASK;
    return pull[best] > 0 ? -(best + 1) : best + 1;
  }

  private static void add(int[] first, int[] second, int[] pull, int[] tag, int[] keys) {
    for (int i = 0; i < pull.length; i++) {
      int sum = pull[i] + first[i] + second[i];
      pull[i] = sum;
      keys[i] = Math.abs(sum) + tag[i];
    }
  }

  /** Four maxima run side by side. */
  private static int largest(int[] keys) {
    int a = 0;
    int b = 0;
    int c = 0;
    int d = 0;
    for (int i = 0; i < keys.length - 3; i += 4) {
      a = Math.max(a, keys[i]);
      b = Math.max(b, keys[i + 1]);
      c = Math.max(c, keys[i + 2]);
      d = Math.max(d, keys[i + 3]);
    }
    return Math.max(Math.max(a, b), Math.max(c, d));
  }

  private static int index(int member) {
    return Math.abs(member) - 1;
  }
}
