package dev.gqp.relax.linear.cut;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.convex.simplex.RowSolver;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.Row;
import dev.gqp.node.Decisions;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Implications;
import dev.gqp.relax.linear.lifting.BinaryProducts;
import dev.gqp.relax.linear.lifting.Linearisation;
import dev.gqp.relax.linear.lifting.Product;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every cut must hold at every point of its region, in exact arithmetic. */
class CutsTest {
  private static final int SEEDS = 60;
  private static final int TRIALS = 4;

  private static final List<Specimen> WHOLE = specimens(Specimen::of);
  private static final List<Specimen> DECIMAL = specimens(Specimen::inDecimals);

  private final Effort effort =
      new Effort(new Run((faces, hasPoint) -> false, new LpSessions()), () -> false);

  /** What a family may need. */
  private record Setting(
      Linearisation lifted,
      Implications implications,
      List<Row> linear,
      List<Row> all,
      RowSolver solver,
      Effort effort) {
    MixedIntegerRounding rounding() {
      return new MixedIntegerRounding(lifted, effort);
    }
  }

  private static List<Specimen> specimens(Function<Random, Specimen> draw) {
    return IntStream.range(0, SEEDS).mapToObj(Random::new).map(draw).toList();
  }

  private static Named<Function<Setting, LinearSeparator>> family(
      String name, Function<Setting, LinearSeparator> open) {
    return Named.of(name, open);
  }

  static List<Named<Function<Setting, LinearSeparator>>> families() {
    return List.of(
        family("tangents", s -> new Tangents(s.lifted)),
        family("perspectives", s -> new Perspectives(s.lifted)),
        family("minors", s -> new Minors(s.lifted)),
        family("products of rows", s -> new RowProducts(s.lifted, s.effort)),
        family("odd cycles", s -> new OddCycles(s.lifted, new Edges(s.lifted), s.effort)),
        family("eigenvectors", s -> new SemidefiniteCuts(s.lifted, s.effort)),
        family("implied bounds", s -> new ImpliedBoundCuts(s.lifted, s.implications, s.effort)),
        family(
            "products of binaries",
            s ->
                (x, lower, upper, cuts) ->
                    BinaryProducts.rowsOf(s.lifted, s.implications, s.effort).forEach(cuts)),
        family("cliques", s -> new CliqueCuts(s.implications, s.effort)),
        family("covers", s -> new CoverCuts(s.lifted, s.linear, s.effort)),
        family(
            "rounded sums",
            s -> new AggregationCuts(s.lifted, () -> s.all, s.rounding(), s.effort)),
        family("Gomory", s -> new GomoryCuts(s.lifted, s.solver, s.rounding())));
  }

  @ParameterizedTest
  @MethodSource("families")
  void cutsOffVerticesOfTheLpAndNoPoint(Function<Setting, LinearSeparator> family) {
    checkAll(family, WHOLE);
  }

  @ParameterizedTest
  @MethodSource("families")
  void keepsThePointsOnTightRowsOfDecimals(Function<Setting, LinearSeparator> family) {
    checkAll(family, DECIMAL);
  }

  private void checkAll(Function<Setting, LinearSeparator> family, List<Specimen> specimens) {
    int broken = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(~seed);
      Specimen specimen = specimens.get(seed);
      Region root = new Region(specimen.problem());
      Implications implications = Implications.probe(root, effort);
      assertTrue(specimen.points().stream().allMatch(x -> holds(root, x)), "probing, seed " + seed);
      Linearisation lifted = root.isEmpty() ? null : new Linearisation(root, effort);
      for (int trial = 0; lifted != null && trial < TRIALS && !root.isEmpty(); trial++) {
        List<double[]> points =
            specimen.points().stream().filter(x -> holds(root, x)).map(lifted::lifted).toList();
        broken += check(family, lifted, implications, root, points, random);
        int j = random.nextInt(specimen.problem().variables());
        if (trial > 0 && !root.isFixed(j)) {
          Decisions.split(root, j, root.lower()[j] + 0.5, random.nextBoolean()).get(0).accept(root);
        }
      }
    }
    assertTrue(broken >= SEEDS / 5, broken + " vertices were cut off");
  }

  private static boolean holds(Region region, double[] x) {
    return !region.isEmpty()
        && IntStream.range(0, x.length)
            .allMatch(j -> x[j] >= region.lower()[j] && x[j] <= region.upper()[j]);
  }

  /** Returns whether a cut was broken, as 1 or 0. */
  private int check(
      Function<Setting, LinearSeparator> family,
      Linearisation lifted,
      Implications implications,
      Region region,
      List<double[]> points,
      Random random) {
    double[] lower = Arrays.copyOf(region.lower(), lifted.columns());
    double[] upper = Arrays.copyOf(region.upper(), lifted.columns());
    lifted.encloseFormsAndRatios(lower, upper);
    List<Row> linear =
        IntStream.range(0, lifted.problem.rows()).mapToObj(i -> Row.of(lifted.problem, i)).toList();
    List<Row> all = new ArrayList<>(linear);
    all.addAll(lifted.rows);
    for (Product product : lifted.products) {
      product.enclose(lower, upper);
      all.addAll(product.envelope(lower, upper));
    }
    RowSolver solver = RowSolver.of(lifted.columns(), effort);
    solver.load(all, lower, upper);
    double[] x =
        solver
            .minimise(
                random.doubles(lifted.columns(), -1, 1).toArray(), Double.POSITIVE_INFINITY, 1)
            .point();
    LinearSeparator separator =
        family.apply(new Setting(lifted, implications, linear, all, solver, effort));
    List<Row> cuts = new ArrayList<>();
    if (x != null) {
      separator.separate(x, lower, upper, cuts::add);
    }
    boolean broken = cuts.stream().anyMatch(cut -> cut.violation(x) > 1e-6);
    separator.seed(lower, upper, cuts::add);
    points.stream().limit(1).forEach(point -> separator.touch(point, lower, upper, cuts::add));
    for (Row cut : cuts) {
      points.forEach(point -> assertKeeps(cut, point));
    }
    return broken ? 1 : 0;
  }

  private static void assertKeeps(Row cut, double[] point) {
    if (cut.violation(point) < -1e-12 * cut.terms(point)) {
      return;
    }
    Fraction activity = Fraction.ZERO;
    for (int at = 0; at < cut.column().length; at++) {
      activity = activity.plus(exact(cut.value()[at]).times(exact(point[cut.column()[at]])));
    }
    assertFalse(
        activity.isBelow(exact(cut.lower())) || exact(cut.upper()).isBelow(activity),
        () -> "broken by " + cut.violation(point));
  }

  private static Fraction exact(double value) {
    return Double.isFinite(value) ? Fraction.of(new BigDecimal(value)) : Fraction.of(value);
  }
}
