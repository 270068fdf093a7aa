package dev.gqp.presolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Enumerates both sides of each reduction in rationals. Every point of the result must stand for a
 * point of the same value, and every minimiser must have a place in the result. Continuous
 * variables run through the multiples of ½.
 */
class ExactReductionsTest {

  private static final int SEEDS = 120;
  private static final int LEAST_FIRINGS = 20;
  private static final double FREE = Double.POSITIVE_INFINITY;

  /** How far the enumeration goes from the known point. */
  private static final int WINDOW = 2;

  /** A restored variable is computed in doubles, and no step of the data is nearly this small. */
  private static final Fraction ROUNDING = Sketch.number(1e-12);

  private final Effort effort =
      new Effort(new Run((faces, hasPoint) -> false, new LpSessions()), () -> false);

  /** A reduction, and how to draw what it looks for. */
  record Subject(Reduction reduction, Consumer<Sketch> structure, boolean besideQuadraticRows) {
    @Override
    public String toString() {
      return reduction.getClass().getSimpleName();
    }
  }

  static List<Subject> subjects() {
    return List.of(
        new Subject(new SingletonRows(), ExactReductionsTest::singletons, true),
        new Subject(new FixedVariables(), ExactReductionsTest::fixed, true),
        new Subject(new IntegerRows(), ExactReductionsTest::multiples, true),
        new Subject(new RedundantRows(), ExactReductionsTest::mixed, true),
        new Subject(new ForcedBounds(), ExactReductionsTest::mixed, true),
        new Subject(new ImpliedBounds(), ExactReductionsTest::simplex, true),
        new Subject(new FarLimits(), ExactReductionsTest::farLimits, true),
        new Subject(new ObjectiveRows(), ExactReductionsTest::carrier, true),
        new Subject(new OriginShift(null), ExactReductionsTest::farOrigin, true),
        new Subject(new DominatedIntegers(), ExactReductionsTest::integers, true),
        new Subject(new ImpliedIntegerRanges(), ExactReductionsTest::mixed, true),
        new Subject(new CoefficientTightening(), ExactReductionsTest::onOff, true),
        new Subject(new SwitchedProducts(), ExactReductionsTest::onOff, true),
        new Subject(new Doubletons(), ExactReductionsTest::pairs, true),
        new Subject(new Doubletons(), ExactReductionsTest::multipleOfAnother, true),
        new Subject(new ParallelRows(), ExactReductionsTest::parallel, true),
        new Subject(new FlipSymmetry(), ExactReductionsTest::cut, true),
        new Subject(new LabelSymmetry(), ExactReductionsTest::labels, false),
        new Subject(new KnapsackCount(), ExactReductionsTest::knapsack, true));
  }

  @Test
  void everyListedReductionIsASubject() {
    Set<Class<?>> tested =
        subjects().stream()
            .map(subject -> subject.reduction.getClass())
            .collect(Collectors.toSet());
    Stream.concat(Presolve.OF_LIMITS.stream(), Presolve.OF_INTEGERS.stream())
        .forEach(
            reduction -> assertTrue(tested.contains(reduction.getClass()), reduction.toString()));
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void keepsTheMinimumAndAddsNoPoint(Subject subject) {
    int firings = 0;
    int besideQuadraticRows = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Sketch sketch = new Sketch(seed);
      subject.structure.accept(sketch);
      ExactProblem given = sketch.build();
      Reduction.Reduced step = subject.reduction.apply(given, effort);
      if (step != null) {
        firings++;
        besideQuadraticRows += step.problem().factorsOfRows().isEmpty() ? 0 : 1;
        assertAddsNoPoint(given, step, sketch.anchor(), "seed " + seed);
        assertKeepsMinimisers(given, step, sketch.anchor(), "seed " + seed);
      }
    }
    assertTrue(firings >= LEAST_FIRINGS, firings + " firings");
    assertEquals(subject.besideQuadraticRows, besideQuadraticRows > 0);
  }

  private static void assertAddsNoPoint(
      ExactProblem given, Reduction.Reduced step, double[] anchor, String name) {
    Transform transform = step.transform();
    for (double[] y : points(step.problem(), transform.reduce(anchor))) {
      double[] x = transform.restore(y);
      if (!transform.rejects(x)) {
        assertTrue(holds(given, x, ROUNDING), name + " admits " + Arrays.toString(x));
        Fraction change =
            given.objective().exactlyAt(x).minus(step.problem().objective().exactlyAt(y));
        assertTrue(
            change.abs().isBelow(ROUNDING.times(Fraction.of(100L))),
            name + " changes a value by " + change);
      }
    }
  }

  private static void assertKeepsMinimisers(
      ExactProblem given, Reduction.Reduced step, double[] anchor, String name) {
    List<double[]> points = points(given, anchor);
    Fraction least =
        points.stream().map(given.objective()::exactlyAt).reduce(Fraction::min).orElseThrow();
    for (double[] x : points) {
      if (given.objective().exactlyAt(x).equals(least)) {
        double[] y = step.transform().reduce(x);
        assertTrue(holds(step.problem(), y, Fraction.ZERO), name + " loses " + Arrays.toString(x));
        assertFalse(least.isBelow(step.problem().objective().exactlyAt(y)), name);
      }
    }
  }

  /** All exactly feasible points of the grid near a centre. */
  private static List<double[]> points(ExactProblem problem, double[] centre) {
    List<double[]> grid = List.of(centre);
    for (int j = 0; j < centre.length; j++) {
      List<double[]> more = new ArrayList<>();
      for (double value = centre[j] - WINDOW; value <= centre[j] + WINDOW; value += 0.5) {
        for (double[] point : isIn(problem.domain(j), value) ? grid : List.<double[]>of()) {
          more.add(point.clone());
          more.get(more.size() - 1)[j] = value;
        }
      }
      grid = more;
    }
    return grid.stream().filter(x -> holds(problem, x, Fraction.ZERO)).toList();
  }

  private static boolean isIn(Domain domain, double value) {
    Fraction exact = Sketch.number(value);
    return !exact.isBelow(domain.lower())
        && !domain.upper().isBelow(exact)
        && (!domain.integer() || exact.isWhole());
  }

  private static boolean holds(ExactProblem problem, double[] x, Fraction slack) {
    for (ExactRow row : problem.rows()) {
      Fraction value = row.form().exactlyAt(x);
      if (value.plus(slack).isBelow(row.lower()) || row.upper().isBelow(value.minus(slack))) {
        return false;
      }
    }
    return IntStream.range(0, x.length).allMatch(j -> isIn(problem.domain(j), x[j]));
  }

  private static Polynomial.Builder term(int variable, Fraction coefficient) {
    return new Polynomial.Builder().add(variable, -1, coefficient);
  }

  private static void integers(Sketch s) {
    s.binary();
    s.binary();
    s.integer();
    s.integer();
    s.fill();
  }

  private static void multiples(Sketch s) {
    integers(s);
    Fraction step = s.decimal();
    s.inequality(
        term(1, step.times(Fraction.of(2L)))
            .add(2, s.random.nextBoolean() ? -1 : 3, step.times(Fraction.of(-3L))));
  }

  private static void mixed(Sketch s) {
    s.binary();
    s.integer();
    s.continuous();
    s.fill();
    s.inequality(s.form(3, 0));
  }

  private static void singletons(Sketch s) {
    mixed(s);
    s.inequality(term(s.random.nextInt(3), s.decimal()));
    s.inequality(term(s.random.nextInt(3), s.decimal()));
  }

  private static void fixed(Sketch s) {
    double value = s.random.nextInt(-4, 5) / 2.0;
    s.variable(value, value, false, value);
    mixed(s);
  }

  private static void simplex(Sketch s) {
    int x = s.continuous();
    int y = s.continuous();
    s.binary();
    s.fill();
    s.equation(term(x, s.decimal()).add(y, -1, s.decimal()));
  }

  private static void farLimits(Sketch s) {
    s.variable(s.random.nextBoolean() ? -1e12 : 0, 1e15, s.random.nextBoolean(), 1);
    mixed(s);
  }

  /** The row is whole, so that the grid has points on it. */
  private static void carrier(Sketch s) {
    int x = s.integer();
    int y = s.integer();
    s.fill();
    int t = s.variable(s.random.nextBoolean() ? -1 : -FREE, FREE, false, 0);
    s.objective.add(t, -1, s.decimal().abs());
    Polynomial.Builder row =
        term(t, Fraction.of(-2L))
            .add(x, y, Fraction.of(s.random.nextLong(1, 4)))
            .add(x, -1, Fraction.ONE);
    if (s.random.nextBoolean()) {
      s.equation(row);
    } else {
      s.row(row, Fraction.MINUS_INFINITY, row.build().exactlyAt(s.anchor()));
    }
  }

  private static void farOrigin(Sketch s) {
    double origin = s.random.nextInt(10_000, 10_000_000);
    s.variable(origin - 1, origin + 1, s.random.nextBoolean(), origin);
    mixed(s);
  }

  private static void onOff(Sketch s) {
    int z = s.binary();
    int x = s.continuous();
    s.binary();
    s.fill();
    s.objective.add(x, z, s.decimal());
    // x is at its lower bound while z is at the end that the known point does not have.
    Fraction m = s.random.nextBoolean() ? s.money() : Fraction.of(2L);
    boolean onAtUpper = s.anchor()[z] == s.domain(z).upper().toDouble();
    Fraction slope = onAtUpper ? m.negated() : m;
    s.row(
        term(x, Fraction.ONE).add(z, -1, slope),
        Fraction.MINUS_INFINITY,
        s.domain(x).lower().plus(slope.times(s.domain(z).end(!onAtUpper))));
  }

  private static void pairs(Sketch s) {
    int x = s.binary();
    int y = s.binary();
    s.binary();
    s.integer();
    s.fill();
    Fraction a = s.decimal();
    s.equation(term(x, a).add(y, -1, s.random.nextBoolean() ? a : a.negated()));
    s.inequality(s.form(4, 0));
  }

  private static void multipleOfAnother(Sketch s) {
    int y = s.random.nextBoolean() ? s.integer() : s.continuous();
    int x = s.continuous();
    s.binary();
    s.fill();
    Fraction a = s.decimal();
    s.equation(term(x, a).add(y, -1, a.times(Fraction.of(s.random.nextBoolean() ? 2 : -1))));
  }

  private static void parallel(Sketch s) {
    mixed(s);
    Polynomial form = s.form(3, 0).build();
    for (int copies = 0; copies < 3; copies++) {
      Fraction factor = s.decimal();
      Polynomial.Builder multiple = new Polynomial.Builder();
      form.forEachTerm((i, j, value) -> multiple.add(i, j, value.times(factor)));
      // One in four is parallel only in its first ten digits.
      s.inequality(
          multiple.add(0, -1, s.random.nextInt(4) == 0 ? Sketch.number(1e-10) : Fraction.ZERO));
    }
  }

  /** Σ w·(xᵢ − mᵢ)(xⱼ − mⱼ) about the middles m, at times with a cost that doubles would lose. */
  private static void cut(Sketch s) {
    IntStream.range(0, 4).forEach(j -> s.binary());
    s.objective.add(centred(s, 5).build());
    if (s.random.nextInt(4) == 0) {
      s.objective.add(s.random.nextInt(4), -1, Sketch.number(-1e-18));
    }
    if (s.random.nextBoolean()) {
      s.inequality(s.random.nextInt(4) == 0 ? s.form(4, 1) : centred(s, 2));
    }
  }

  private static Polynomial.Builder centred(Sketch s, int products) {
    Polynomial.Builder form = new Polynomial.Builder();
    for (int k = 0; k < products; k++) {
      int i = s.random.nextInt(4);
      int j = s.random.nextInt(4);
      Fraction w = s.decimal();
      form.add(i, j, w)
          .add(i, -1, w.negated().times(s.domain(j).lower().plus(Fraction.HALF)))
          .add(j, -1, w.negated().times(s.domain(i).lower().plus(Fraction.HALF)));
    }
    return form;
  }

  /** Three groups choose one of two or three labels. At times one label is a little better. */
  private static void labels(Sketch s) {
    int count = s.random.nextInt(2, 4);
    for (int j = 0; j < 3 * count; j++) {
      s.variable(0, 1, true, j % count == 0 ? 1 : 0);
    }
    for (int g = 0; g < 3; g++) {
      Polynomial.Builder one = new Polynomial.Builder();
      Fraction agreeing = s.decimal();
      for (int a = 0; a < count; a++) {
        one.add(g * count + a, -1, Fraction.ONE);
        s.objective.add(g * count + a, (g + 1) % 3 * count + a, agreeing);
      }
      s.equation(one);
    }
    if (s.random.nextInt(3) == 0) {
      s.objective.add(1, count + 1, Sketch.number(-1e-18));
    }
  }

  private static void knapsack(Sketch s) {
    Polynomial.Builder weights = new Polynomial.Builder();
    for (int j = 0; j < 8; j++) {
      weights.add(s.binary(), -1, s.decimal());
    }
    s.objective.add(s.form(8, 8).build());
    s.inequality(weights);
    if (s.random.nextBoolean()) {
      s.inequality(s.form(8, 2).add(0, 1, Fraction.ONE));
    }
  }
}
