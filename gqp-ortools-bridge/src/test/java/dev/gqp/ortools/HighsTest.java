package dev.gqp.ortools;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class HighsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Maximise 5x + 4y with 6x + 4y ≤ the limit and x + 2y ≤ 6, in integers. */
  private static Highs.Model small(double limit) {
    return new Highs.Model(
        new double[] {-5, -4},
        new double[] {0, 0, -NONE, -NONE},
        new double[] {9, 9, limit, 6},
        new int[] {1, 1},
        new int[] {0, 2, 4},
        new int[] {0, 1, 0, 1},
        new double[] {6, 4, 1, 2});
  }

  /** Four equations with large random weights on 40 binaries, which no search settles soon. */
  private static Highs.Model marketSplit() {
    double[] weights = new SplittableRandom(1).ints(160, 0, 100).asDoubleStream().toArray();
    double[] halves =
        IntStream.range(0, 4)
            .mapToDouble(i -> Math.floor(Arrays.stream(weights, 40 * i, 40 * i + 40).sum() / 2))
            .toArray();
    return new Highs.Model(
        new double[40],
        DoubleStream.concat(DoubleStream.of(new double[40]), DoubleStream.of(halves)).toArray(),
        DoubleStream.concat(DoubleStream.generate(() -> 1).limit(40), DoubleStream.of(halves))
            .toArray(),
        IntStream.generate(() -> 1).limit(40).toArray(),
        new int[] {0, 40, 80, 120, 160},
        IntStream.range(0, 160).map(at -> at % 40).toArray(),
        weights);
  }

  private static Highs.Answer solve(Highs.Model model, LongPredicate stop) {
    return Highs.solve(model, null, 0, new Highs.Limits(0, Integer.MAX_VALUE, stop, NONE));
  }

  @BeforeAll
  static void loadNatives() {
    assertEquals(Optional.empty(), Natives.failure());
  }

  @Test
  void findsTheBestPointOrThatThereIsNone() {
    assertTrue(Highs.isAvailable());
    assertArrayEquals(new double[] {4, 0}, solve(small(24), done -> false).point(), 1e-9);
    assertEquals(new Highs.Answer(null, true), solve(small(-1), done -> false));
    assertEquals(new Highs.Answer(null, false), solve(small(Double.NaN), done -> false));
  }

  @Test
  void aLimitOnIterationsStopsItAtTheSamePlaceEachTime() {
    List<List<Long>> runs = List.of(new ArrayList<>(), new ArrayList<>());
    runs.forEach(
        polls ->
            assertFalse(solve(marketSplit(), done -> polls.add(done) && done > 500).complete()));
    assertTrue(runs.get(0).size() > 10);
    assertEquals(runs.get(0), runs.get(1));
  }

  @Test
  void whatTheStopConditionThrowsReachesTheCaller() {
    assertThrows(
        ArithmeticException.class, () -> solve(marketSplit(), done -> 1 / (done - done) > 0));
  }
}
