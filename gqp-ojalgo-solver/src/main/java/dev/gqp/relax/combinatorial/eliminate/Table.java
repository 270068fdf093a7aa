package dev.gqp.relax.combinatorial.eliminate;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A cost for each setting of some binaries, in whole units so that sums are exact.
 *
 * @param scope the variable of each bit of the index; a set bit is its upper value
 */
record Table(int[] scope, long[] cost) implements Term {
  /**
   * A setting that is ruled out. Sums are capped here; true costs stay far below a quarter of it.
   */
  static final long FORBIDDEN = 1L << 60;

  @Override
  public Table table() {
    return this;
  }

  /** What setting a variable adds to the index: 0 if it is not in the scope. */
  int stride(int variable) {
    for (int bit = 0; bit < scope.length; bit++) {
      if (scope[bit] == variable) {
        return 1 << bit;
      }
    }
    return 0;
  }

  /** What each setting of some variables adds to the index. */
  int[] offsets(int[] variables, int from, int to) {
    int[] offsets = new int[1 << (to - from)];
    for (int bit = 0; bit < to - from; bit++) {
      int stride = stride(variables[from + bit]);
      for (int k = 0; k < 1 << bit; k++) {
        offsets[k + (1 << bit)] = offsets[k] + stride;
      }
    }
    return offsets;
  }

  /** The part over the open variables, with the others as in a setting. */
  Table part(int[] open, int[] setting) {
    int base = IntStream.of(scope).filter(j -> setting[j] == 1).map(this::stride).sum();
    return new Table(
        open, IntStream.of(offsets(open, 0, open.length)).mapToLong(k -> cost[base + k]).toArray());
  }

  /** Holds the table of one term at a time. */
  static Table sum(List<Term> terms) {
    int[] scope =
        terms.stream().flatMapToInt(term -> IntStream.of(term.scope())).distinct().toArray();
    long[] sum = new long[1 << scope.length];
    for (Term term : terms) {
      Table table = term.table();
      int[] offsets = table.offsets(scope, 0, scope.length);
      for (int k = 0; k < sum.length; k++) {
        sum[k] = Math.min(FORBIDDEN, sum[k] + table.cost[offsets[k]]);
      }
    }
    return new Table(scope, sum);
  }
}
