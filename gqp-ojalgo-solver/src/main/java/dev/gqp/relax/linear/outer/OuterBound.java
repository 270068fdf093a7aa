package dev.gqp.relax.linear.outer;

import dev.gqp.convex.simplex.Certificate;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Row;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.node.propagate.Implications;
import dev.gqp.relax.Bound;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.Relaxation;
import dev.gqp.relax.cut.CutPool.Aged;
import dev.gqp.relax.linear.cut.LinearCut;
import dev.gqp.relax.linear.cut.Separation.Role;
import dev.gqp.relax.linear.lifting.Linearisation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds f by the LP of a {@link Linearisation}, in rounds of cuts. A child inherits its parent's
 * basis and lively cuts, and finds others again if it needs them.
 */
public final class OuterBound implements Bound {
  public static final BoundKind KIND = new OuterKind();

  private static final int MAX_ROUNDS = 200;

  private static final int PROBING_STEPS = 150;

  /** Rounds that may pass without a finite bound. */
  private static final int OPEN_ROUNDS = 10;

  // The share of the gap that a round must close while there is a range to split, or only integers.
  private static final double LEAST_PROGRESS = 0.3;
  private static final double LEAST_PROGRESS_AMONG_INTEGERS = 0.05;

  /** Errors below this share of the gap are nothing to split. */
  private static final double LEAST_ERROR = 0.01;

  // The variables with the largest errors are tightened by LP, with a share of the work beyond that
  // of an easy problem.
  private static final int TIGHTENED = 8;
  private static final double TIGHTENING_SHARE = 0.15;
  private static final long EASY_WORK = 100_000_000;

  /** What holds for a whole tree. */
  private record Structure(Linearisation lifted, Implications implications) {}

  /**
   * What a node leaves its children.
   *
   * @param ofRoot the cuts that the root has kept, which come back when they are broken
   * @param rounds if it is the root and has paused
   */
  private record Inheritance(
      Structure structure,
      Row @Nullable [] basis,
      List<Aged<LinearCut>> cuts,
      List<Aged<LinearCut>> ofRoot,
      @Nullable RootRounds rounds)
      implements WarmStart {
    @Override
    public long bytes() {
      return 40L * (structure.lifted.columns() + cuts.size());
    }
  }

  private final Region root;
  private final Effort effort;
  private @Nullable Structure structure;
  private @Nullable OuterProgram program;

  private long tighteningWork;

  OuterBound(Region root, Effort effort) {
    this.root = root;
    this.effort = effort;
  }

  @Override
  public boolean canProbe() {
    return true;
  }

  @Override
  public double probe(Region child, @Nullable WarmStart warm, NodeCallback callback) {
    Inheritance parent = warm instanceof Inheritance given ? given : orphan(child);
    if (child.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    OuterProgram lp = start(child, parent, callback);
    return lp.boundOf(lp.advance(callback.cutoff(), PROBING_STEPS));
  }

  /**
   * For the root, and for a node that has lost its parent's findings. The first is cut like a root.
   */
  private Inheritance orphan(Region region) {
    RootRounds rounds = structure == null ? RootRounds.NONE : null;
    if (structure == null) {
      Region probed = root.copy();
      Implications implications = Implications.probe(probed, effort);
      if (probed.isEmpty()) {
        region.markEmpty();
      }
      structure =
          new Structure(new Linearisation(probed.isEmpty() ? root : probed, effort), implications);
    }
    Region known = structure.lifted.root;
    for (int j = 0; j < known.problem().variables(); j++) {
      region.atLeast(j, known.lower()[j], 0);
      region.atMost(j, known.upper()[j], 0);
    }
    return new Inheritance(structure, null, List.of(), List.of(), rounds);
  }

  private OuterProgram start(Region region, Inheritance parent, NodeCallback callback) {
    if (program == null || !parent.structure.equals(structure)) {
      close();
      program = new OuterProgram(parent.structure.lifted, parent.structure.implications, effort);
      structure = parent.structure;
    }
    program.solver.restore(parent.basis);
    program.fit(region, callback.best(), parent.cuts);
    return program;
  }

  @Override
  public Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback) {
    Inheritance parent = warm instanceof Inheritance given ? given : orphan(region);
    if (region.isEmpty()) {
      return Relaxation.empty();
    }
    OuterProgram lp = start(region, parent, callback);
    if (lp.hasOpenCost()) {
      int edits = region.edits();
      lp.limitByCost(region, callback.ceiling());
      if (region.isEmpty()) {
        return new Relaxation.Proven(callback.ceiling());
      } else if (region.edits() > edits) {
        lp.fit(region, callback.best(), parent.cuts);
      }
    }
    return parent.rounds == null
        ? solve(lp, region, parent.structure, parent.ofRoot, Role.PRODUCT, callback)
        : solveRoot(lp, region, parent.structure, parent.rounds, callback);
  }

  /**
   * Goes on with a root: its rounds of cuts, then its ranges, and then either again or as a node.
   */
  private Relaxation solveRoot(
      OuterProgram lp, Region region, Structure shared, RootRounds rounds, NodeCallback callback) {
    RootRounds paused = rounds.resume(lp, callback, effort);
    Row[] basis = lp.solver.basis();
    if (paused != null) {
      return new Relaxation.Unfinished(
          paused.bound(),
          new Inheritance(shared, basis, lp.separation.cuts.all(), List.of(), paused));
    }
    List<Aged<LinearCut>> cuts = lp.separation.cuts.lively();
    RootRestarts restarts = rounds.restarts().tighten(lp, region, callback, effort);
    if (region.isEmpty()) {
      return new Relaxation.Proven(callback.ceiling());
    } else if (restarts != null) {
      return new Relaxation.Unfinished(
          rounds.bound(),
          new Inheritance(shared, basis, cuts, List.of(), new RootRounds(List.of(), 0, restarts)));
    }
    // The LPs of the ranges have left a row that cuts off points above the ceiling.
    lp.solver.restore(basis);
    lp.fit(region, callback.best(), cuts);
    List<Aged<LinearCut>> kept =
        cuts.stream().filter(aged -> aged.cut().role() != Role.TANGENT).toList();
    return solve(lp, region, shared, kept, Role.TANGENT, callback);
  }

  /** The rounds of one node, with the cuts whose roles go up to the last. */
  private Relaxation solve(
      OuterProgram lp,
      Region region,
      Structure shared,
      List<Aged<LinearCut>> ofRoot,
      Role last,
      NodeCallback callback) {
    lp.separation.begin(false);
    double bound = Double.NEGATIVE_INFINITY;
    for (int round = 1; ; round++) {
      double accuracy = lp.gap();
      Certificate minimum = lp.minimise(callback.cutoff());
      double[] x = minimum.point();
      double gain = lp.boundOf(minimum) - bound;
      bound = Math.max(bound, lp.boundOf(minimum));
      if (round > 1) {
        lp.separation.judge(minimum, gain / accuracy);
      }
      if (x == null || bound >= callback.cutoff()) {
        return new Relaxation.Proven(bound);
      }
      double gap = lp.measureGap(bound, callback.cutoff());
      double[] point = Arrays.copyOf(x, root.problem().variables());
      Vectors.clampAll(point, region.lower(), region.upper());
      double[] errors = Blame.of(lp.lifted, minimum, x, region, root, gap);
      effort.spend(60L * x.length);
      lp.separation.age(x);
      boolean stalled =
          round > (Double.isFinite(bound) ? 1 : OPEN_ROUNDS)
              && !(gain > leastProgress(point, errors, gap) * gap);
      boolean rough = gap < Tolerances.SMALL * accuracy;
      boolean changed = !stalled && round < MAX_ROUNDS && lp.strengthen(x, ofRoot, last);
      if (!changed && (!rough || round == MAX_ROUNDS)) {
        if (Double.isInfinite(bound) && !root.problem().hasQuadraticRows()) {
          // The facets need no bound, and unlike splits they come to an end.
          return Relaxation.none();
        }
        Inheritance left =
            new Inheritance(shared, lp.solver.basis(), lp.separation.cuts.lively(), ofRoot, null);
        narrow(lp, region, minimum, x, errors, callback.ceiling());
        return new Relaxation.Relaxed(bound, lp.noiseOf(minimum), point, errors, left);
      }
    }
  }

  /** With nothing to split, only cuts can close the node, however slowly. */
  private double leastProgress(double[] point, double[] errors, double gap) {
    double ofRanges =
        IntStream.range(0, errors.length)
            .filter(j -> !root.problem().isBinary(j))
            .mapToDouble(j -> errors[j])
            .sum();
    if (ofRanges > LEAST_ERROR * gap) {
      return LEAST_PROGRESS;
    }
    boolean fractional =
        IntStream.range(0, point.length)
            .anyMatch(j -> root.problem().isInteger(j) && !Checks.isWhole(point[j]));
    return fractional || Arrays.stream(errors).sum() > LEAST_ERROR * gap
        ? LEAST_PROGRESS_AMONG_INTEGERS
        : -1;
  }

  /**
   * Cuts off what cannot stay below the ceiling: by reduced costs, and by LPs if there is work to
   * spare.
   */
  private void narrow(
      OuterProgram lp,
      Region region,
      Certificate minimum,
      double[] x,
      double[] errors,
      double ceiling) {
    lp.fixByReducedCosts(region, minimum, ceiling);
    if (tighteningWork < TIGHTENING_SHARE * (effort.spent() - EASY_WORK)) {
      long before = effort.spent();
      int[] worst =
          IntStream.range(0, errors.length)
              .filter(j -> errors[j] > 0 && !root.problem().isBinary(j))
              .boxed()
              .sorted(Comparator.comparingDouble(j -> -errors[j]))
              .limit(TIGHTENED)
              .mapToInt(j -> j)
              .toArray();
      if (worst.length > 0 && !region.isEmpty()) {
        OuterRanges.pass(lp, region, worst, x, ceiling, 0, before + EASY_WORK / 5, effort);
      }
      tighteningWork += effort.spent() - before;
    }
  }

  @Override
  public void close() {
    if (program != null) {
      program.close();
    }
  }
}
