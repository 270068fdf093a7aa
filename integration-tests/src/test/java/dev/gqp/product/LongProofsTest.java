package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.campaign.Audit;
import dev.gqp.campaign.LocalCluster;
import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.control.Slots;
import dev.gqp.core.control.Status;
import dev.gqp.core.control.Supervisor;
import dev.gqp.core.problem.Problem;
import dev.gqp.engine.Checkpoints;
import dev.gqp.engine.Engine;
import dev.gqp.engine.Outcome;
import dev.gqp.engine.checkpoint.CheckpointFile;
import dev.gqp.engine.cluster.ClusterScope;
import dev.gqp.node.Division;
import dev.gqp.node.Facet;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.node.Resumable;
import dev.gqp.node.WarmStart;
import dev.gqp.ojalgo.model.Translation;
import dev.gqp.relax.Bound;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.Relaxation;
import dev.gqp.relax.combinatorial.PackingBound;
import dev.gqp.relax.combinatorial.SupportBound;
import dev.gqp.relax.combinatorial.eliminate.EliminationBound;
import dev.gqp.search.portfolio.Method;
import dev.gqp.search.portfolio.Processors;
import dev.gqp.search.portfolio.Request;
import dev.gqp.search.portfolio.Steering;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** A clique search and an elimination on several threads, in several runs, and on a cluster. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LongProofsTest {
  private static final double GAP = 1e-6;
  private static final LongProof PACKING = LongProof.packing(1);
  private static final LongProof SIMPLEX = LongProof.simplex(1);
  private static final LongProof STRIP = LongProof.strip(1);
  private static final LongProof KNOT = LongProof.knot(1);

  @TempDir Path folder;

  static List<LongProof> all() {
    return List.of(PACKING, SIMPLEX, STRIP);
  }

  static List<LongProof> divisible() {
    return List.of(PACKING, SIMPLEX, STRIP, KNOT);
  }

  static List<LongProof> cliques() {
    return List.of(PACKING, SIMPLEX);
  }

  /** Leaves the heuristics out, which would hide a lost minimiser, and limits the trees' polls. */
  private static final class Polls implements Supervisor {
    final AtomicLong count = new AtomicLong();
    final long most;
    volatile boolean inTrees;

    Polls(long most) {
      this.most = most;
    }

    @Override
    public boolean shouldStop(long faces, boolean hasPoint) {
      return inTrees && count.incrementAndGet() > most;
    }

    @Override
    public boolean omits(String technique) {
      return !technique.endsWith("Rule");
    }

    @Override
    public void onForced(String method, boolean suits) {
      assertTrue(suits, method);
      inTrees = true;
    }
  }

  private static Translation translated(LongProof proof) {
    return Translation.of(proof.model(), Optimisation.Sense.MIN);
  }

  private static Request request(LongProof proof, Processors processors, Supervisor supervisor) {
    return new Request(
        proof.method(), GAP, processors, 0, null, supervisor, new LpSessions(), Steering.NONE);
  }

  private static Outcome solve(LongProof proof, Processors processors, Supervisor supervisor) {
    return Engine.solve(translated(proof).exact(), request(proof, processors, supervisor));
  }

  private static void assertProven(LongProof proof, Outcome outcome) {
    assertEquals(Status.OPTIMAL, outcome.status());
    assertEquals(proof.minimum(), outcome.bound(), GAP * Math.abs(proof.minimum()));
    assertEquals(
        proof.minimum(),
        translated(proof).exact().objective().valueAt(outcome.point()),
        GAP * Math.abs(proof.minimum()));
  }

  @ParameterizedTest
  @MethodSource("all")
  void threadsProveTheMinimumAndEnd(LongProof proof) {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Supervisor watch =
        (faces, hasPoint) -> {
          threads.add(Thread.currentThread());
          return false;
        };
    assertProven(proof, solve(proof, new Processors(3, null), watch));
    assertEquals(
        List.of(Thread.currentThread()), threads.stream().filter(Thread::isAlive).toList());
  }

  @ParameterizedTest
  @MethodSource("all")
  void runsOfAThirdEachAddUpToAProof(LongProof proof) {
    Polls whole = new Polls(Long.MAX_VALUE);
    assertProven(proof, solve(proof, Processors.ONE, whole));
    Translation model = translated(proof);
    CheckpointFile file = fileOf(model);
    Outcome outcome;
    int runs = 0;
    do {
      Request request = request(proof, Processors.ONE, new Polls(whole.count.get() / 3));
      outcome =
          Engine.solve(model.exact(), request, new Checkpoints(file, Long.MAX_VALUE, request));
      assertTrue(outcome.bound() <= proof.minimum() + 1e-9);
      runs++;
    } while (outcome.status() == Status.STOPPED && runs < 12);
    assertProven(proof, outcome);
    assertTrue(runs >= 3, runs + " runs");
  }

  @ParameterizedTest
  @MethodSource("divisible")
  void aClusterTakesParts(LongProof proof) {
    LocalCluster cluster = new LocalCluster(1);
    assertProven(proof, solve(proof, on(cluster), new Polls(Long.MAX_VALUE)));
    assertTrue(cluster.tasks() > 2, cluster.tasks() + " tasks");
  }

  @ParameterizedTest
  @MethodSource("divisible")
  void oneThreadFinishesThePartsThatAClusterHasSaved(LongProof proof) {
    Translation model = translated(proof);
    CheckpointFile file = fileOf(model);
    LocalCluster cluster = new LocalCluster(1);
    Request first = request(proof, on(cluster), (faces, hasPoint) -> cluster.tasks() > 0);
    assertEquals(
        Status.STOPPED,
        Engine.solve(model.exact(), first, new Checkpoints(file, Long.MAX_VALUE, first)).status());
    List<Node> open = file.read().blocks().parts().get(0).search().trees().get(0).open();
    assertTrue(!open.isEmpty() && open.stream().allMatch(node -> node.depth() > 0));
    Request second = request(proof, Processors.ONE, new Polls(Long.MAX_VALUE));
    assertProven(
        proof, Engine.solve(model.exact(), second, new Checkpoints(file, Long.MAX_VALUE, second)));
  }

  @Test
  void thePartsOfAnEliminationHoldItsMinimiserAndRepeatLittleWork() {
    Region root = rootOf(KNOT.model());
    Best none = new Best(root.problem(), new ArrayList<>());
    Effort alone = endless();
    EliminationBound.KIND.open(root, alone).relax(root, null, none);
    Effort driver = endless();
    driver.spreadOver(() -> new Slots(8, 0));
    WarmStart cutset = EliminationBound.KIND.open(root, driver).relax(root, null, none).warm();
    List<Division.Part> parts = assertInstanceOf(Resumable.class, cutset).divide(0).parts();
    Effort runner = endless();
    Bound bound = EliminationBound.KIND.open(root, runner);
    int heirs = 0;
    for (Division.Part part : parts) {
      Region region = root.copy();
      part.decision().accept(region);
      Relaxation solved = bound.relax(region, part.warm().packed(), none);
      assertTrue(holds(region, solved.point()));
      assertEquals(root.problem().objective(solved.point()), solved.bound(), 1e-6);
      if (holds(region, KNOT.minimiser())) {
        assertEquals(KNOT.minimum(), solved.bound(), 1e-6);
        heirs++;
      }
    }
    assertEquals(1, heirs);
    assertTrue(parts.size() >= 8);
    assertTrue(runner.spent() < 2 * alone.spent(), runner.spent() + " against " + alone.spent());
  }

  private static Processors on(LocalCluster cluster) {
    return new Processors(1, ClusterScope.call(cluster, ClusterScope::remote));
  }

  private CheckpointFile fileOf(Translation model) {
    return new CheckpointFile(
        folder.resolve("saved"), model.exact().variables(), model.fingerprint(), false);
  }

  @ParameterizedTest
  @MethodSource("all")
  void noBoundPassesAPlantedMinimum(LongProof proof) {
    Audit audit = Audit.planting(100, Duration.ofSeconds(1));
    Request request = request(proof, new Processors(2, null), audit).withStart(proof.minimiser());
    Outcome outcome = Engine.solve(translated(proof).exact(), request);
    assertTrue(audit.ran(proof.method()));
    assertTrue(outcome.bound() <= proof.minimum() + 1e-9, outcome.bound() + " is too high");
  }

  @ParameterizedTest
  @MethodSource("cliques")
  void thePartsOfARegionHoldEveryCliqueThatTheyHaveNotClosed(LongProof proof) {
    Region root = rootOf(proof.model());
    BoundKind kind = proof.method() == Method.PACKING_BOUND ? PackingBound.KIND : SupportBound.KIND;
    List<double[]> found = new ArrayList<>();

    Best best = new Best(root.problem(), found);
    Bound bound = kind.open(root, endless());
    Deque<Node> open = new ArrayDeque<>(List.of(Node.root(root, Double.NEGATIVE_INFINITY)));
    int divisions = 0;
    while (!open.isEmpty()) {
      Node node = open.remove();
      Region region = node.region();
      found.clear();
      Relaxation relaxation = bound.relax(region, node.warm(), best);
      assertTrue(found.stream().allMatch(point -> holds(region, point)));
      double covering = relaxation.bound();
      if (relaxation.warm() instanceof Resumable rest) {
        Division division = rest.divide(best.cutoff());
        assertNull(rest.divide(Double.POSITIVE_INFINITY));
        divisions++;
        covering = division.closed();
        int heirs = 0;
        for (Division.Part part : division.parts()) {
          Node child = new Node(region, part.decision(), part.bound(), 0, part.warm());
          open.add(child);
          if (holds(child.region(), proof.minimiser())) {
            covering = part.bound();
            heirs++;
          }
        }
        assertTrue(heirs <= 1);
      }
      assertTrue(!holds(region, proof.minimiser()) || covering <= proof.minimum());
    }
    assertEquals(proof.minimum(), best.ceiling(), 1e-9);
    assertTrue(divisions > 3, divisions + " divisions");
  }

  /** Such a constraint can hold a minimiser whose support is no clique. */
  @Test
  void aSimplexThatALimitOrARowCutsIsNotDivided() {
    ExpressionsBasedModel limited = SIMPLEX.model().copy();
    limited.getVariable(7).upper(0.01);
    ExpressionsBasedModel cut = SIMPLEX.model().copy();
    cut.addExpression("cut").set(0, 1).set(1, 1).lower(0.3);
    for (ExpressionsBasedModel model : List.of(limited, cut)) {
      Region root = rootOf(model);
      Best best = new Best(root.problem(), new ArrayList<>());
      Relaxation relaxation = SupportBound.KIND.open(root, endless()).relax(root, null, best);
      assertNull(assertInstanceOf(Resumable.class, relaxation.warm()).divide(best.cutoff()));
    }
  }

  /**
   * A constant hides a slightly convex edge in the values of the corners, but not from the rules.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-6})
  void besideALargeConstantASimplexIsDividedOnlyIfItsOtherEdgesAreFlat(double bend) {
    ExpressionsBasedModel model = SIMPLEX.model().copy();
    model.getExpression("f").add(0, 0, bend);
    Problem plain = rootOf(model).problem();
    Region root = new Region(plain.withObjective(plain.hessian(), plain.cost(), 1e9));
    Best best = new Best(root.problem(), new ArrayList<>());
    Relaxation relaxation = SupportBound.KIND.open(root, endless()).relax(root, null, best);
    Division division = assertInstanceOf(Resumable.class, relaxation.warm()).divide(0);
    assertEquals(bend == 0, division != null);
  }

  private static Effort endless() {
    return new Effort(new Run((faces, hasPoint) -> false, new LpSessions()), () -> false);
  }

  private static Region rootOf(ExpressionsBasedModel model) {
    return new Region(Translation.of(model, Optimisation.Sense.MIN).problem());
  }

  private static boolean holds(Region region, double[] x) {
    return !region.isEmpty()
        && IntStream.range(0, x.length)
            .allMatch(
                j ->
                    region.lower()[j] <= x[j]
                        && x[j] <= region.upper()[j]
                        && (x[j] > 0
                            || region.problem().isInteger(j)
                            || region.canTouch(Facet.lower(j))));
  }

  /** Takes every point at its value, and lists it. */
  private static final class Best implements NodeCallback {
    private final Problem problem;
    private final List<double[]> found;
    private double value = Double.POSITIVE_INFINITY;

    Best(Problem problem, List<double[]> found) {
      this.problem = problem;
      this.found = found;
    }

    @Override
    public double cutoff() {
      return value - GAP;
    }

    @Override
    public double ceiling() {
      return value;
    }

    @Override
    public void suggest(double[] point) {
      found.add(point);
      value = Math.min(value, problem.objective(point));
    }

    @Override
    public void proved(double bound) {}
  }
}
