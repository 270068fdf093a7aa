package dev.gqp.relax.combinatorial.eliminate;

import java.util.stream.IntStream;

/** A function of some binaries. Its table may be far larger than it, and is made only for a use. */
interface Term {
  /** The variable of each bit of the table's index. */
  int[] scope();

  Table table();

  /** The part that agrees with a setting, in which −1 leaves a variable open. */
  default Term given(int[] setting) {
    int[] open = IntStream.of(scope()).filter(j -> setting[j] < 0).toArray();
    if (open.length == scope().length) {
      return this;
    }
    return new Term() {
      @Override
      public int[] scope() {
        return open;
      }

      @Override
      public Table table() {
        return Term.this.table().part(open, setting);
      }
    };
  }
}
