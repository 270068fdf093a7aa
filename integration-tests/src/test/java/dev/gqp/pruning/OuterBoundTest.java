package dev.gqp.pruning;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.control.Supervisor;
import dev.gqp.core.problem.Problem;
import dev.gqp.generator.Puzzle;
import dev.gqp.generator.Trait;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.node.propagate.IntervalBound;
import dev.gqp.node.propagate.Propagation;
import dev.gqp.ojalgo.model.Translation;
import dev.gqp.oracle.Oracle;
import dev.gqp.oracle.Truth;
import dev.gqp.program.Program;
import dev.gqp.program.Range;
import dev.gqp.relax.Bound;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.Relaxation;
import dev.gqp.relax.linear.outer.OuterBound;
import dev.gqp.relax.linear.outer.OuterRanges;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@link BoundsTest} asks of a bound, on models with quadratic rows. */
class OuterBoundTest {
  private static final int SEEDS = 40;
  private static final int DEPTH = 4;

  /** The outer bound tightens ranges by LPs only after so much work. */
  private static final long LONG_SEARCH = 1_000_000_000;

  /**
   * The oracle solves these on any region. Of the others, only regions with a minimiser are known.
   */
  private static final List<Trait> SOLVABLE =
      List.of(Trait.QUADRATIC_INTEGERS, Trait.INTEGER_FACTORS);

  private int stronger;
  private int tightened;

  @ParameterizedTest
  @CsvSource({
    "QUADRATIC_INTEGERS, 50, 30",
    "INTEGER_FACTORS, 70, 45",
    "TWO_VALUED, 100, 90",
    "LIFTED_PRODUCTS, 75, 70",
    "OBJECTIVE_ROW, 60, 45",
    "CONVEX_LAGRANGIAN, 70, 55",
    "VANISHING_TERMS, 80, 55",
    "TRUST_REGION, 60, 20"
  })
  void theBoundIsValidAndUseful(Trait trait, int leastStronger, int leastTightened) {
    for (Model model : models(trait)) {
      Region root = new Region(model.problem);
      model.propagate(root);
      assertTrue(OuterBound.KIND.suits(root), model.name);
      model.effort.spend(model.random.nextBoolean() ? LONG_SEARCH : 0);
      try (Bound bound = OuterBound.KIND.open(root, model.effort)) {
        // One branch is followed down, so that bases and cuts are inherited as in a search.
        Region region = root.copy();
        WarmStart warm = null;
        for (int depth = 0; depth < DEPTH && !region.isEmpty(); depth++) {
          Known known = model.knownOn(region);
          known.proved(bound.probe(region.copy(), warm, known));
          Region left = region.copy();
          Relaxation relaxation = finished(bound, left, warm, known);
          known.proved(relaxation.bound());
          check(known, region, left);
          warm = relaxation.warm();
          model.split(region);
        }
      }
    }
    assertFired(leastStronger, leastTightened);
  }

  @ParameterizedTest
  @CsvSource({
    "INTEGER_FACTORS, 7",
    "LIFTED_PRODUCTS, 5",
    "QUADRATIC_INTEGERS, 4",
    "VANISHING_TERMS, 4"
  })
  void restartsRaiseTheBoundOfARoot(Trait trait, int leastRaised) {
    Supervisor withoutRestarts =
        new Supervisor() {
          @Override
          public boolean shouldStop(long faces, boolean hasPoint) {
            return false;
          }

          @Override
          public boolean omits(String technique) {
            return technique.equals("RootRestarts");
          }
        };
    int raised = 0;
    for (Model model : models(trait)) {
      Effort other = new Effort(new Run(withoutRestarts, new LpSessions()), () -> false);
      raised += rootBound(model, model.effort) > rootBound(model, other) + Case.CLOSE ? 1 : 0;
    }
    System.out.println(trait + " " + raised); // DBG
    assertTrue(raised >= leastRaised, raised + " bounds were raised");
  }

  private double rootBound(Model model, Effort effort) {
    Region root = new Region(model.problem);
    model.propagate(root);
    Known known =
        new Known(
            model.name, model.program.sign() * model.truth.value(), 1e-3, model.truth.isolated());
    Region left = root.copy();
    try (Bound bound = OuterBound.KIND.open(root, effort)) {
      known.proved(finished(bound, left, null, known).bound());
    }
    check(known, root, left);
    return known.bound;
  }

  private static Relaxation finished(Bound bound, Region region, WarmStart warm, Known known) {
    Relaxation relaxation = bound.relax(region, warm, known);
    while (relaxation instanceof Relaxation.Unfinished) {
      relaxation = bound.relax(region, relaxation.warm(), known);
    }
    return relaxation;
  }

  /** Nothing is propagated beforehand, since only a region with an infinite range is narrowed. */
  @ParameterizedTest
  @CsvSource({
    "INTEGER_FACTORS, 15, 12",
    "LIFTED_PRODUCTS, 85, 85",
    "OBJECTIVE_ROW, 85, 85",
    "CONVEX_LAGRANGIAN, 35, 35",
    "VANISHING_TERMS, 35, 35",
    "TRUST_REGION, 100, 100"
  })
  void theRangesAreValidAndUseful(Trait trait, int leastStronger, int leastTightened) {
    for (Model model : models(trait)) {
      Region region = new Region(model.problem);
      for (int depth = 0; depth < DEPTH && !region.isEmpty(); depth++) {
        Known known = model.knownOn(region);
        Region left = region.copy();
        OuterRanges.apply(left, narrowed -> {}, known, model.effort);
        check(known, region, left);
        model.split(region);
      }
    }
    assertFired(leastStronger, leastTightened);
  }

  private void check(Known known, Region region, Region left) {
    for (double[] minimiser : known.minimisers) {
      assertFalse(left.isEmpty(), known.name);
      for (int j = 0; j < minimiser.length; j++) {
        double miss = Math.max(left.lower()[j] - minimiser[j], minimiser[j] - left.upper()[j]);
        assertTrue(miss <= Case.CLOSE, known.name + " loses its minimiser by " + miss);
      }
    }
    stronger += known.bound > IntervalBound.of(region) + Case.CLOSE ? 1 : 0;
    tightened += left.edits() > 0 ? 1 : 0;
  }

  private void assertFired(int leastStronger, int leastTightened) {
    assertTrue(
        stronger >= leastStronger && tightened >= leastTightened,
        stronger + " bounds beat intervals, and " + tightened + " regions were tightened");
  }

  private static List<Model> models(Trait trait) {
    List<Model> models = new ArrayList<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Puzzle puzzle = trait.puzzle(seed);
      Program program = puzzle.program();
      Problem problem = Translation.of(program.toModel(), program.sense()).problem();
      Truth truth = puzzle.truth();
      if (problem.hasQuadraticRows() && !truth.isolated().isEmpty()) {
        Run run = new Run((faces, hasPoint) -> false, new LpSessions());
        models.add(
            new Model(
                trait + " " + seed,
                program,
                problem,
                truth,
                SOLVABLE.contains(trait),
                new SplittableRandom(seed),
                new Effort(run, () -> false)));
      }
    }
    return models;
  }

  private record Model(
      String name,
      Program program,
      Problem problem,
      Truth truth,
      boolean solvable,
      SplittableRandom random,
      Effort effort) {

    void propagate(Region region) {
      new Propagation(problem, problem.matrix().transpose(), effort).apply(region);
    }

    Known knownOn(Region region) {
      double room = Math.pow(10, -random.nextInt(4));
      if (!solvable) {
        return new Known(
            name, program.sign() * truth.value(), room, truth.isolated().subList(0, 1));
      }
      List<Program.Column> columns =
          IntStream.range(0, program.size())
              .mapToObj(
                  j ->
                      new Program.Column(
                          Range.of(region.lower()[j], region.upper()[j]),
                          program.columns().get(j).cost(),
                          program.columns().get(j).integer()))
              .toList();
      Truth part =
          Oracle.solve(
              new Program(columns, program.rows(), program.products(), program.maximise()));
      return new Known(name, program.sign() * part.value(), room, part.isolated());
    }

    /**
     * Cuts a range at a random place. The minimiser's side is kept unless the oracle can do
     * without.
     */
    void split(Region region) {
      int j = random.nextInt(program.size());
      double minimiser = truth.isolated().get(0)[j];
      double at =
          region.isBounded(j)
              ? region.lower()[j] + random.nextDouble() * region.width(j)
              : minimiser + random.nextDouble(-2, 2);
      if (solvable ? random.nextBoolean() : minimiser <= at) {
        region.atMost(j, at, 0);
      } else {
        region.atLeast(j, at, 0);
      }
    }
  }

  /** An incumbent a little above a region's minimum, which checks each bound that it is told. */
  private static final class Known implements NodeCallback {
    private final String name;
    private final double minimum;
    private final double room;
    private final List<double[]> minimisers;
    private double bound = Double.NEGATIVE_INFINITY;

    Known(String name, double minimum, double room, List<double[]> minimisers) {
      this.name = name;
      this.minimum = minimum;
      this.room = room;
      this.minimisers = minimisers;
    }

    @Override
    public double cutoff() {
      return minimum + room;
    }

    @Override
    public double ceiling() {
      return cutoff();
    }

    @Override
    public void suggest(double[] point) {}

    @Override
    public void proved(double proved) {
      assertTrue(proved <= minimum + Case.CLOSE, name + ": " + proved + " passes " + minimum);
      bound = Math.max(bound, proved);
    }
  }
}
