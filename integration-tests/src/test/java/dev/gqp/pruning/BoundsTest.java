package dev.gqp.pruning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.problem.Problem;
import dev.gqp.generator.Trait;
import dev.gqp.node.Decisions;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.node.propagate.IntervalBound;
import dev.gqp.oracle.Truth;
import dev.gqp.relax.Bound;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.Relaxation;
import dev.gqp.relax.combinatorial.NetworkBound;
import dev.gqp.relax.combinatorial.PackingBound;
import dev.gqp.relax.combinatorial.SupportBound;
import dev.gqp.relax.combinatorial.eliminate.EliminationBound;
import dev.gqp.relax.convex.ConicNodeBound;
import dev.gqp.relax.convex.ConvexBound;
import dev.gqp.relax.convex.Projection;
import dev.gqp.relax.convex.SimplexBound;
import dev.gqp.relax.linear.outer.OuterBound;
import dev.gqp.relax.linear.outer.RowProductBound;
import dev.gqp.relax.lowrank.LowRankBound;
import dev.gqp.relax.semidefinite.SemidefiniteBound;
import dev.gqp.search.descent.PenaltyDescent;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/**
 * No bound may pass the exact minimum of a region, or cut a minimiser below the ceiling from it.
 */
class BoundsTest {
  private static final List<Trait> TRAITS =
      List.of(
          Trait.BOX,
          Trait.SIMPLEX,
          Trait.GENERAL,
          Trait.CONCAVE,
          Trait.BILINEAR,
          Trait.TRANSPORT,
          Trait.PORTFOLIO,
          Trait.DEGENERATE,
          Trait.BINARY,
          Trait.MIXED);
  private static final List<Trait> STRUCTURES =
      List.of(Trait.CUT, Trait.CONFLICT, Trait.ORDER, Trait.APPORTION);
  private static final int SEEDS = 30;
  private static final int LEAST_FIRINGS = 20;

  /** An incumbent a little above the minimum, so that a bound cannot close and must tighten. */
  private record Incumbent(double cutoff, double ceiling) implements NodeCallback {
    @Override
    public void suggest(double[] point) {}

    @Override
    public void proved(double bound) {}
  }

  @Test
  void convex() {
    assertValidAndUseful(c -> new ConvexBound(new Region(c.problem()), c.effort()));
  }

  @Test
  void outer() {
    assertValidAndUseful(c -> OuterBound.KIND.open(c.root(), c.effort()));
  }

  @Test
  void semidefinite() {
    assertValidAndUseful(c -> new SemidefiniteBound(c.problem(), c.effort()));
  }

  @Test
  void outerWithCuts() {
    assertValidAndUseful(STRUCTURES, c -> OuterBound.KIND.open(c.root(), c.effort()), true);
  }

  @Test
  void semidefiniteWithCliquesAndSquares() {
    assertValidAndUseful(STRUCTURES, c -> SemidefiniteBound.KIND.open(c.root(), c.effort()), true);
  }

  @Test
  void convexWithSwitches() {
    assertValidAndUseful(
        List.of(Trait.ON_OFF, Trait.APPORTION, Trait.CONVEX_INTEGER),
        c -> ConvexBound.KIND.open(c.root(), c.effort()),
        true);
  }

  @Test
  void conic() {
    assertValidAndUseful(
        List.of(Trait.ON_OFF, Trait.APPORTION, Trait.CONVEX_INTEGER),
        c -> ConicNodeBound.KIND.open(c.root(), c.effort()),
        true);
  }

  @Test
  void messagePassing() {
    assertValidAndUseful(
        List.of(Trait.CHOICE, Trait.CONFLICT),
        c -> NetworkBound.KIND.open(c.root(), c.effort()),
        true);
  }

  @Test
  void elimination() {
    assertExact(
        List.of(Trait.CUT, Trait.CHOICE, Trait.ORDER, Trait.KNAPSACK), EliminationBound.KIND);
    assertValidAndUseful(
        List.of(Trait.ON_OFF, Trait.PRICING), c -> openIfSuited(EliminationBound.KIND, c), false);
  }

  @Test
  void packing() {
    assertExact(List.of(Trait.CONFLICT, Trait.CUT), PackingBound.KIND);
  }

  @Test
  void supports() {
    assertValidAndUseful(
        List.of(Trait.CLIQUE, Trait.SIMPLEX), c -> openIfSuited(SupportBound.KIND, c), false);
  }

  @Test
  void lowRank() {
    Function<Case, Bound> kind =
        c ->
            (region, warm, callback) ->
                new Relaxation.Proven(
                    LowRankBound.of(region, Double.NEGATIVE_INFINITY, c.effort()));
    assertValidAndUseful(TRAITS, kind, false);
    assertValidAndUseful(STRUCTURES, kind, false);
  }

  @Test
  void rowProducts() {
    AtomicInteger closed = new AtomicInteger();
    Case.forEach(
        List.of(Trait.LINEAR_COMPLEMENTARITY, Trait.COPOSITIVE, Trait.OPEN, Trait.GENERAL),
        SEEDS,
        c -> {
          double bound = RowProductBound.of(c.root(), c.effort());
          assertTrue(bound <= c.truth().value() + Case.CLOSE, c.name());
          closed.addAndGet(bound >= c.truth().value() - Case.CLOSE ? 1 : 0);
        });
    assertTrue(closed.get() >= SEEDS, closed + " roots closed");
  }

  private static Bound openIfSuited(BoundKind kind, Case c) {
    return kind.suits(c.root())
        ? kind.open(c.root(), c.effort())
        : (region, warm, callback) -> Relaxation.none();
  }

  /** With no incumbent, the bound must be the minimum itself. */
  private static void assertExact(List<Trait> traits, BoundKind kind) {
    assertValidAndUseful(traits, c -> kind.open(c.root(), c.effort()), false);
    Incumbent none = new Incumbent(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    Case.forEach(
        traits,
        SEEDS,
        c ->
            assertEquals(
                c.truth().value(),
                kind.open(c.root(), c.effort()).relax(c.root(), null, none).bound(),
                Case.CLOSE,
                c.name()));
  }

  private static void assertValidAndUseful(Function<Case, Bound> kind) {
    assertValidAndUseful(TRAITS, kind, true);
  }

  /** Follows one branch down from the root, so that warm starts are inherited as in a search. */
  private static void assertValidAndUseful(
      List<Trait> traits, Function<Case, Bound> kind, boolean tightens) {
    AtomicInteger stronger = new AtomicInteger();
    AtomicInteger tightened = new AtomicInteger();
    Case.forEach(
        traits,
        SEEDS,
        c -> {
          try (Bound bound = kind.apply(c)) {
            Region region = c.root();
            WarmStart warm = null;
            for (int depth = 0; depth < 3 && !region.isEmpty(); depth++) {
              Truth truth = c.truthOn(region);
              double ceiling = truth.value() + c.random().nextDouble();
              Region left = region.copy();
              Relaxation relaxation = bound.relax(left, warm, new Incumbent(ceiling, ceiling));
              while (relaxation instanceof Relaxation.Unfinished) {
                relaxation = bound.relax(left, relaxation.warm(), new Incumbent(ceiling, ceiling));
              }
              assertTrue(relaxation.bound() <= truth.value() + Case.CLOSE, c.name());
              for (double[] minimiser : truth.isolated()) {
                assertTrue(!c.holds(region, minimiser) || c.holds(left, minimiser), c.name());
              }
              stronger.addAndGet(relaxation.bound() > IntervalBound.of(region) ? 1 : 0);
              tightened.addAndGet(left.edits() > 0 ? 1 : 0);
              warm = relaxation.warm();
              region = left;
              splitAtRandom(c, region);
            }
          }
        });
    assertTrue(stronger.get() >= LEAST_FIRINGS, stronger + " bounds beat intervals");
    assertTrue(
        !tightens || tightened.get() >= LEAST_FIRINGS, tightened + " regions were tightened");
  }

  private static void splitAtRandom(Case c, Region region) {
    int j = c.random().nextInt(c.problem().variables());
    if (region.isBounded(j) && !region.isFixed(j)) {
      double middle = region.lower()[j] + region.width(j) / 2;
      Decisions.split(region, j, middle, c.random().nextBoolean()).get(0).accept(region);
    }
  }

  @Test
  void intervalsOfACutAreNoWeakerThanItsWeights() {
    Case.forEach(
        List.of(Trait.CUT),
        SEEDS,
        c -> {
          Problem problem = c.problem();
          double[] middle = new double[problem.variables()];
          Arrays.fill(middle, 0.5);
          // An edge of weight w is 2w twice in Q, and lies within w/2 of its value in the middle.
          double swing = Arrays.stream(problem.hessian().value()).map(Math::abs).sum() / 8;
          swing += Arrays.stream(problem.gradient(middle)).map(Math::abs).sum() / 2;
          double bound = IntervalBound.of(c.root());
          assertTrue(bound >= problem.objective(middle) - swing - Case.CLOSE, c.name());
          assertTrue(bound <= c.truth().value(), c.name());
        });
  }

  @Test
  void intervalsWithAnyMultipliers() {
    AtomicInteger stronger = new AtomicInteger();
    Case.forEach(
        TRAITS,
        SEEDS,
        c -> {
          Region root = c.root();
          double[] start = new double[c.problem().variables()];
          Problem ranged = c.problem().withLimits(root.lower(), root.upper());
          Solution found = new PenaltyDescent(ranged, c.columns(), start, c.effort()).run();
          double plain = IntervalBound.of(root);
          double informed = IntervalBound.of(root, found.point(), found.multipliers(), c.effort());
          double wild =
              IntervalBound.of(
                  root, start, c.random().doubles(ranged.rows(), -5, 5).toArray(), c.effort());
          assertTrue(
              Math.max(plain, Math.max(informed, wild)) <= c.truth().value() + Case.CLOSE,
              c.name());
          stronger.addAndGet(informed > plain ? 1 : 0);
        });
    assertTrue(stronger.get() >= LEAST_FIRINGS, stronger + " bounds gained by multipliers");
  }

  @Test
  void simplex() {
    AtomicInteger closed = new AtomicInteger();
    Case.forEach(
        List.of(Trait.SIMPLEX, Trait.PORTFOLIO, Trait.CARDINALITY, Trait.GENERAL),
        3 * SEEDS,
        c -> {
          SimplexBound simplex = SimplexBound.of(c.root(), c.effort());
          if (simplex != null) {
            for (double above : new double[] {Case.CLOSE, 1e-3, 1, 100}) {
              assertFalse(simplex.reaches(c.truth().value() + above), c.name());
            }
            closed.addAndGet(simplex.reaches(c.truth().value() - 1e-6) ? 1 : 0);
          }
        });
    assertTrue(closed.get() >= LEAST_FIRINGS, closed + " roots closed");
  }

  @Test
  void projection() {
    AtomicInteger closed = new AtomicInteger();
    Case.forEach(
        List.of(Trait.LOW_RANK),
        SEEDS + 10,
        c -> {
          Region root = c.root();
          if (!Projection.suits(root)) {
            return;
          }
          try (Projection projection = new Projection(root, c.effort())) {
            double[] trial = projection.project(root.lower());
            double bound = Double.NEGATIVE_INFINITY;
            for (int plane = 0; plane < 3 && bound < c.truth().value() - 1e-6; plane++) {
              assertNotNull(projection.tryAt(trial), c.name());
              Truth master = Case.solve(projection.master().problem());
              bound = master.value();
              assertTrue(bound <= c.truth().value() + Case.CLOSE, c.name());
              trial = projection.master().toTrial(master.landmark());
            }
            closed.addAndGet(bound >= c.truth().value() - 1e-6 ? 1 : 0);
          }
        });
    assertTrue(closed.get() >= LEAST_FIRINGS, closed + " roots closed");
  }
}
