package dev.gqp.relax.combinatorial.eliminate;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Stopped;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Minimises a sum of tables exactly. Each variable in turn is minimised out of the tables that hold
 * it, which leaves one table over its neighbours.
 */
final class Elimination {
  /** The inner loop runs over this many bits of the index, so that its offsets stay in cache. */
  private static final int INNER_BITS = 9;

  /** A table is filled in pieces of 2 to this many entries, which any thread may take. */
  private static final int PIECE_BITS = 15;

  /** The work that a kill may cost. Packing a stage takes about as long as one step. */
  private static final long STAGE_WORK = 1_000_000_000;

  /** For each setting of a variable's neighbours, whether its upper value is the better. */
  private record Choices(int variable, int[] scope, long[] bits) {}

  private final int[] order;
  private final int[] position;
  private final long room;
  private final Effort effort;

  /** The latest choices, as far as they fit in memory. */
  private final Deque<Choices> choices = new ArrayDeque<>();

  private long choiceBytes;

  /** Spent tables by their length: clearing new ones would cost as much as filling them. */
  private final Map<Integer, long[]> spare = new HashMap<>();

  /** Takes the bytes that its choices may fill, and its spare tables again. */
  Elimination(int[] order, int variables, long room, Effort effort) {
    this.room = room;
    this.order = order;
    this.effort = effort;
    position = new int[variables];
    for (int k = 0; k < order.length; k++) {
      position[order[k]] = k;
    }
  }

  /**
   * The least sum over the variables that a stage's setting leaves open. It takes the stage's
   * tables away.
   *
   * @param keeper gets a later stage now and then, and at a stop; its tables are soon overwritten
   */
  long minimum(List<Term> terms, Stage from, Consumer<Stage> keeper) {
    release();
    int[] setting = from.setting();
    List<List<Term>> buckets =
        Stream.<List<Term>>generate(ArrayList::new).limit(order.length + 1L).toList();
    terms.forEach(term -> file(term.given(setting), buckets));
    buckets.subList(0, from.step()).forEach(List::clear);
    from.tables().forEach(table -> file(table, buckets));
    Set<Table> made = Collections.newSetFromMap(new IdentityHashMap<>());
    made.addAll(from.tables());
    from.tables().clear();
    long nextStage = effort.spent() + STAGE_WORK;
    for (int k = from.step(); k < order.length; k++) {
      if (setting[order[k]] >= 0) {
        continue;
      }
      if (effort.spent() >= nextStage) {
        keeper.accept(Stage.of(setting, k, made));
        nextStage = effort.spent() + STAGE_WORK;
      }
      try {
        file(step(order[k], buckets.get(k), made), buckets);
      } catch (Stopped stopped) {
        release();
        if (effort.run().wasStopped()) {
          keeper.accept(Stage.of(setting, k, made));
        }
        throw stopped;
      }
    }
    spare.clear();
    return Table.sum(buckets.get(order.length)).cost()[0];
  }

  /** Turns a variable's terms into one table without it. A stop leaves those made as they were. */
  private Table step(int variable, List<Term> bucket, Set<Table> made) {
    bucket.add(new Table(new int[] {variable}, new long[2]));
    bucket.sort(Comparator.comparingInt(term -> term.scope().length));
    Table largest = bucket.remove(bucket.size() - 1).table();
    Table result = eliminate(variable, largest, Table.sum(bucket));
    if (made.remove(largest)) {
      keep(largest.cost());
    }
    bucket.forEach(made::remove);
    bucket.clear();
    made.add(result);
    return result;
  }

  /** The order counts only the tables in use, so the spare ones have a limit of their own. */
  private void keep(long[] spent) {
    long entries = spare.keySet().stream().mapToLong(length -> length).sum() + spent.length;
    if (Long.BYTES * entries > room) {
      spare.clear();
    }
    spare.put(spent.length, spent);
  }

  /** Completes the setting of the last {@link #minimum} to one that attains it. */
  void complete(List<Term> terms, int[] setting, Consumer<Stage> keeper) {
    while (true) {
      for (Choices step : choices) {
        int index = 0;
        for (int bit = 0; bit < step.scope.length; bit++) {
          index |= setting[step.scope[bit]] << bit;
        }
        setting[step.variable] = (int) (step.bits[index / Long.SIZE] >>> index & 1);
      }
      if (IntStream.of(order).allMatch(j -> setting[j] >= 0)) {
        return;
      }
      minimum(terms, Stage.first(setting), keeper);
    }
  }

  /** Lets go of the choices. */
  private void release() {
    choices.clear();
    choiceBytes = 0;
    spare.clear();
  }

  private void file(Term term, List<List<Term>> buckets) {
    buckets
        .get(IntStream.of(term.scope()).map(j -> position[j]).min().orElse(order.length))
        .add(term);
  }

  private Table eliminate(int variable, Table large, Table small) {
    int[] scope =
        IntStream.concat(IntStream.of(large.scope()), IntStream.of(small.scope()))
            .filter(j -> j != variable)
            .distinct()
            .toArray();
    int size = 1 << scope.length;
    long[] cost = Objects.requireNonNullElseGet(spare.remove(size), () -> new long[size]);
    long[] bits = new long[(size + Long.SIZE - 1) / Long.SIZE];
    int inner = Math.min(INNER_BITS, scope.length);
    Operand a = Operand.of(large, variable, scope, inner);
    Operand b = Operand.of(small, variable, scope, inner);
    int blocks = Math.min(a.outer.length, 1 << (PIECE_BITS - INNER_BITS));
    effort.forEach(
        a.outer.length / blocks,
        (piece, clock) -> {
          for (int outer = piece * blocks; outer < (piece + 1) * blocks; outer++) {
            for (int from = 0; from < a.inner.length; from += Long.SIZE) {
              int at = (outer << inner) + from;
              bits[at / Long.SIZE] = fill(a, b, outer, from, cost, at);
            }
          }
          clock.spend((long) blocks << inner);
        });
    effort.spend(2000L + 2L * small.cost().length);
    choices.push(new Choices(variable, scope, bits));
    choiceBytes += (long) Long.BYTES * bits.length;
    while (choiceBytes > room && choices.size() > 1) {
      choiceBytes -= (long) Long.BYTES * choices.removeLast().bits.length;
    }
    return new Table(scope, cost);
  }

  /** A table as the elimination of one variable reads it. */
  private record Operand(long[] cost, int stride, int[] inner, int[] outer) {
    static Operand of(Table table, int variable, int[] scope, int inner) {
      return new Operand(
          table.cost(),
          table.stride(variable),
          table.offsets(scope, 0, inner),
          table.offsets(scope, inner, scope.length));
    }
  }

  /** Fills up to 64 entries and returns their choices. It has no branches, as those are random. */
  private static long fill(Operand a, Operand b, int outer, int from, long[] cost, int at) {
    long[] costA = a.cost;
    long[] costB = b.cost;
    int baseA = a.outer[outer];
    int baseB = b.outer[outer];
    long bits = 0;
    for (int k = 0; k < Math.min(Long.SIZE, a.inner.length); k++) {
      int i = baseA + a.inner[from + k];
      int j = baseB + b.inner[from + k];
      long low = costA[i] + costB[j];
      long gain = costA[i + a.stride] + costB[j + b.stride] - low;
      long upper = gain >> (Long.SIZE - 1);
      long excess = low + (gain & upper) - Table.FORBIDDEN;
      cost[at + k] = Table.FORBIDDEN + (excess & excess >> (Long.SIZE - 1));
      bits |= -upper << k;
    }
    return bits;
  }
}
