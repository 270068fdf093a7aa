package dev.gqp.relax.combinatorial.eliminate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Clocks;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Helpers;
import dev.gqp.core.control.Limits;
import dev.gqp.core.control.Run;
import dev.gqp.core.control.Slots;
import dev.gqp.core.control.Stopped;
import dev.gqp.node.WarmStart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class EliminationTest {
  private static final int N = 12;
  private static final long ROOM = 1 << 26;
  private static final int[] ORDER = IntStream.range(0, N).toArray();

  /** Each run gets a few steps, and only the bytes of its stage reach the next. */
  @Test
  void stoppedRunsAddUpToTheMinimumOfAllSettings() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 15; trial++) {
      List<Term> terms = terms(random, trial % 3);
      int[] given = open();
      given[random.nextInt(N)] = random.nextInt(-1, 2);
      long least =
          IntStream.range(0, 1 << N)
              .mapToObj(
                  bits ->
                      IntStream.range(0, N)
                          .map(j -> given[j] < 0 ? bits >> j & 1 : given[j])
                          .toArray())
              .mapToLong(setting -> valueOf(terms, setting))
              .min()
              .orElseThrow();
      byte[] signature = Stage.signature(terms, ORDER, given);
      AtomicReference<@Nullable WarmStart> warm = new AtomicReference<>();
      int runs = 0;
      for (boolean done = false; !done; runs++) {
        assertTrue(runs < N * N, "no progress");
        Stage from =
            Objects.requireNonNullElse(
                Stage.in(warm.get(), () -> signature), Stage.first(given.clone()));
        Elimination elimination =
            new Elimination(ORDER, N, ROOM, stoppingAfter(random.nextInt(6_000, 15_000)));
        Consumer<Stage> keeper = stage -> warm.set(stage.packed(ORDER, signature));
        try {
          assertEquals(least, elimination.minimum(terms, from, keeper));
          elimination.complete(terms, from.setting(), keeper);
          assertEquals(least, valueOf(terms, from.setting()));
          done = true;
        } catch (Stopped stopped) {
          assertNotNull(warm.get());
        }
      }
      assertTrue(runs > 2);
    }
  }

  @Test
  void aStageOfOtherTermsOrAnotherOrderOrRegionIsIgnored() {
    SplittableRandom random = new SplittableRandom(1);
    List<Term> terms = terms(random, 0);
    WarmStart warm = Stage.first(open()).packed(ORDER, Stage.signature(terms, ORDER, open()));
    assertNotNull(Stage.in(warm, () -> Stage.signature(terms, ORDER, open())));
    assertNull(Stage.in(warm, () -> Stage.signature(terms, ORDER, new int[N])));
    int[] reversed = IntStream.of(ORDER).map(j -> N - 1 - j).toArray();
    assertNull(Stage.in(warm, () -> Stage.signature(terms, reversed, open())));
    terms.get(0).table().cost()[1]++;
    assertNull(Stage.in(warm, () -> Stage.signature(terms, ORDER, open())));
  }

  /** On a complete graph with one cost for each pair, only the number of ones matters. */
  @Test
  void threadsFillTheSameTables() {
    int n = 20;
    long[] own = new SplittableRandom(1).longs(n, -1000, 0).toArray();
    List<Term> terms = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      terms.add(new Table(new int[] {j}, new long[] {0, own[j]}));
      for (int k = 0; k < j; k++) {
        terms.add(new Table(new int[] {k, j}, new long[] {0, 0, 0, 50}));
      }
    }
    Arrays.sort(own);
    long least = IntStream.range(0, n).mapToLong(k -> Math.min(0, own[k] + 50L * k)).sum();
    int[] setting = IntStream.generate(() -> -1).limit(n).toArray();
    Effort effort = Clocks.endless();
    Helpers helpers = new Helpers(2, effort);

    try (helpers) {
      Elimination elimination = new Elimination(IntStream.range(0, n).toArray(), n, ROOM, effort);
      assertEquals(least, elimination.minimum(terms, Stage.first(setting), stage -> {}));
      elimination.complete(terms, setting, stage -> {});
    }
    assertEquals(least, valueOf(terms, setting));
  }

  @Test
  void aCutsetOfATorusKeepsTheWorkLevel() {
    Graph torus = torus(12, 12);
    Order whole = Order.of(torus, Clocks.endless());
    Cutset cutset =
        Objects.requireNonNull(Cutset.of(torus, whole, new Slots(16, 0), Clocks.endless()));
    assertTrue(cutset.parts() >= 16);
    assertTrue(cutset.parts() * cutset.order().work() < 1.5 * whole.work());
    assertArrayEquals(
        torus.variables(),
        IntStream.concat(IntStream.of(cutset.variables()), IntStream.of(cutset.order().variables()))
            .sorted()
            .toArray());
    assertNull(Cutset.of(torus, whole, new Slots(16, whole.work()), Clocks.endless()));
  }

  /** A clock that stops at its first poll shows that neither has waited. */
  @Test
  void anEliminationInTheMidstOfAnotherDoesNotWaitForItsMemory() {
    long all = Limits.eliminationBytes();
    assertEquals(
        "solved",
        TableMemory.with(
            all, Clocks.endless(), () -> TableMemory.with(all, stoppingAfter(0), () -> "solved")));
    assertEquals("solved", TableMemory.with(all, stoppingAfter(0), () -> "solved"));
  }

  /** No variable of a band is in more than a few of its tables. */
  @Test
  void aLongBandIsNotConditioned() {
    int n = 400;
    List<int[]> scopes =
        IntStream.range(0, n - 16).mapToObj(j -> IntStream.range(j, j + 17).toArray()).toList();
    Graph band = Graph.of(IntStream.range(0, n).toArray(), scopes, n, ROOM);
    assertNull(
        Cutset.of(band, Order.of(band, Clocks.endless()), new Slots(16, 0), Clocks.endless()));
  }

  private static Graph torus(int width, int length) {
    int n = width * length;
    List<int[]> scopes = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      scopes.add(new int[] {j, j / width * width + (j + 1) % width});
      scopes.add(new int[] {j, (j + width) % n});
    }
    return Graph.of(IntStream.range(0, n).toArray(), scopes, n, 150L << 20);
  }

  private static int[] open() {
    return IntStream.generate(() -> -1).limit(N).toArray();
  }

  /** Small multiples of a unit, any costs, or those with some settings ruled out. */
  private static List<Term> terms(SplittableRandom random, int kind) {
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k < 2 * N; k++) {
      long[] cost =
          kind == 0
              ? random.longs(8, -200, 200).map(units -> units << 40).toArray()
              : random.longs(8, -(1L << 50), 1L << 50).toArray();
      int[] scope = random.ints(0, N).distinct().limit(3).toArray();
      terms.add(
          kind == 2 && k < 3
              ? new RowMask(scope, new long[] {1L << random.nextInt(8)})
              : new Table(scope, cost));
    }
    return terms;
  }

  private static long valueOf(List<Term> terms, int[] setting) {
    return terms.stream().mapToLong(term -> term.given(setting).table().cost()[0]).sum();
  }

  /** Its first poll, after this much more work, is a stop. */
  private static Effort stoppingAfter(long work) {
    Effort effort = new Effort(new Run((faces, hasPoint) -> true, new LpSessions()), () -> false);
    effort.note(200_000 - work);
    return effort;
  }
}
