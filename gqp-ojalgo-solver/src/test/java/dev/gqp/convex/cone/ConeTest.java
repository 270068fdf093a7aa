package dev.gqp.convex.cone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.control.Clocks;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConeTest {
  private static final double FREE = Double.POSITIVE_INFINITY;

  /** Terms as {i, j, value}, with j = −1 for a linear one. They are to be at most the limit. */
  private static QuadraticRow row(double limit, double[]... terms) {
    return QuadraticRow.of(
        sink ->
            Stream.of(terms).forEach(term -> sink.accept((int) term[0], (int) term[1], term[2])),
        -FREE,
        limit,
        0);
  }

  private static double[] term(int i, int j, double value) {
    return new double[] {i, j, value};
  }

  private static Cone coneOf(QuadraticRow row, double... lower) {
    double[] upper = new double[lower.length];
    Arrays.fill(upper, FREE);
    return Cone.of(0, row, 1, lower, upper, Clocks.endless());
  }

  private static double margin(Cone cone, double[] x) {
    double[] values =
        cone.forms().stream()
            .mapToDouble(form -> form.asRow().activity(x) + form.offset())
            .toArray();
    return values[0] - Math.sqrt(DoubleStream.of(values).skip(1).map(value -> value * value).sum());
  }

  /** Rows with small whole numbers are often singular, or cones. A cone must be the row itself. */
  @Test
  void aConeHasJustThePointsOfItsRow() {
    int paraboloids = 0;
    int halves = 0;
    for (int seed = 0; seed < 20_000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[][] terms = new double[random.nextInt(2, 6)][];
      Arrays.setAll(
          terms,
          t ->
              term(
                  random.nextInt(3),
                  random.nextInt(t == 0 ? 0 : -1, 3),
                  random.nextInt(1, 4) * (random.nextInt(3) == 0 ? -1 : 1)));
      QuadraticRow row = row(random.nextInt(-1, 2), terms);
      double[] lower = random.ints(3, -1, 3).mapToDouble(end -> end == 2 ? -FREE : end).toArray();
      Cone cone = coneOf(row, lower);
      if (cone != null) {
        boolean convex = Squares.of(row, 1, Clocks.endless()).subtracted.isEmpty();
        paraboloids += convex ? 1 : 0;
        halves += convex ? 0 : 1;
        for (int k = 0; k < 60; k++) {
          double[] x =
              DoubleStream.of(lower)
                  .map(end -> Math.max(end, random.nextInt(-8, 9) / 2.0))
                  .toArray();
          assertEquals(
              row.violation(x) <= 0,
              margin(cone, x) >= -1e-12,
              "seed " + seed + " at " + Arrays.toString(x));
        }
      }
    }
    assertTrue(paraboloids > 500 && halves > 500, paraboloids + " and " + halves);
  }

  @Test
  void theRangesMustKeepOneHalf() {
    QuadraticRow norm = row(0, term(0, 0, 1), term(1, 1, -1));
    assertNotNull(coneOf(norm, -FREE, 0));
    assertNull(coneOf(norm, -FREE, -1));
    QuadraticRow rotated = row(0, term(0, 0, 1), term(2, 1, -1));
    assertNotNull(coneOf(rotated, -FREE, 0, 0));
    assertNull(coneOf(rotated, -FREE, 0, -FREE), "with t = 0, u may be negative");
    assertNotNull(coneOf(row(-1, term(1, 0, -1), term(0, -1, 11.2)), 0, 0), "t·(u − 11.2) ≥ 1");
  }

  /** uz + uq ≤ zq has the ray z = q = 0 in its other half, unless a row u ≤ z rules that out. */
  @Test
  void aLinearRowMayKeepOneHalf() {
    QuadraticRow perspective = row(0, term(1, 0, 1), term(2, 0, 1), term(2, 1, -1));
    Function<Double, List<Affine>> beside =
        limit ->
            Cone.hiddenIn(
                perspective,
                1,
                List.of(new Row(new int[] {0, 1}, new double[] {1, -1}, -FREE, limit)),
                new double[3],
                new double[] {1, 1, 50},
                Clocks.endless());
    assertNotNull(beside.apply(0.0));
    assertNull(beside.apply(1e-3));
    assertNull(beside.apply(FREE));
  }

  @Test
  void aConeBesideLinearRowsKeepsEveryPoint() {
    int byRows = 0;
    for (int seed = 0; seed < 10_000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      QuadraticRow row =
          row(
              0,
              term(1, 0, random.nextInt(1, 3)),
              term(2, 0, random.nextInt(-2, 3)),
              term(2, 1, -1),
              term(0, 0, random.nextInt(2)));
      double[] lower = random.ints(3, -1, 2).mapToDouble(end -> Math.min(0, 2 * end)).toArray();
      double[] upper = {2, 2, 2};
      List<Row> linear =
          Stream.generate(
                  () ->
                      new Row(
                          new int[] {0, 1, 2},
                          random.ints(3, -1, 2).asDoubleStream().toArray(),
                          -FREE,
                          random.nextInt(4) / 3))
              .limit(2)
              .toList();
      List<Affine> forms = Cone.hiddenIn(row, 1, linear, lower, upper, Clocks.endless());
      if (forms != null
          && Cone.hiddenIn(row, 1, List.of(), lower, upper, Clocks.endless()) == null) {
        byRows++;
        for (int k = 0; k < 9 * 9 * 9; k++) {
          double[] x = {k % 9 / 2.0 - 2, k / 9 % 9 / 2.0 - 2, k / 81 / 2.0 - 2};
          boolean feasible =
              row.violation(x) <= 0
                  && linear.stream().allMatch(one -> one.violation(x) <= 0)
                  && IntStream.range(0, 3).allMatch(j -> x[j] >= lower[j]);
          assertTrue(!feasible || margin(new Cone(0, 1, forms, 0), x) >= -1e-12, "seed " + seed);
        }
      }
    }
    assertTrue(byRows > 300, byRows + " cones needed their rows");
  }

  @Test
  void aTermThatRoundingWouldLoseMayOpenTheOtherHalf() {
    assertNull(coneOf(row(-1, term(1, 0, -1), term(1, 1, -1e-18)), 0, -FREE));
    assertNull(coneOf(row(-1, term(1, 0, -1), term(0, 0, -1), term(1, 1, -1e-18)), 0, -FREE));
    assertNull(coneOf(row(-1, term(1, 0, -1), term(0, -1, 3), term(1, -1, 1e-18)), 0, -FREE));
  }

  @Test
  void aPivotThatHasLostMostOfItsDigitsGivesNoCone() {
    assertNull(
        coneOf(row(1, term(0, 0, 1), term(1, 0, 2), term(1, 1, 1.000000000001)), -FREE, -FREE));
  }

  @Test
  void decimalsMayMakeASquareButNoSmallerCurvatureIsLost() {
    assertNotNull(
        coneOf(row(1, term(0, 0, 0.09), term(1, 0, 0.06), term(1, 1, 0.01)), -FREE, -FREE));
    assertNull(
        coneOf(
            row(1, term(0, 0, 0.09), term(1, 0, 0.06), term(1, 1, 0.0099999999999)), -FREE, -FREE));
  }

  /** Second differences are singular and not diagonally dominant. */
  @ParameterizedTest
  @ValueSource(ints = {6, 30, 600})
  void aBarelyIndefiniteFormIsNotConvex(int n) {
    for (double shift : new double[] {1e-9, -1e-9}) {
      List<double[]> terms = new ArrayList<>();
      for (int k = 0; k < 9 * (n - 2); k++) {
        terms.add(
            term(
                k / 9 + k % 3,
                k / 9 + k / 3 % 3,
                (k % 3 == 1 ? -2 : 1) * (k / 3 % 3 == 1 ? -2 : 1)));
      }
      IntStream.range(0, n).forEach(j -> terms.add(term(j, j, shift)));
      double[] shortfall =
          Squares.shortfallOfConvex(row(0, terms.toArray(double[][]::new)), Clocks.endless());
      assertArrayEquals(shift > 0 ? new double[n] : null, shortfall);
    }
  }
}
