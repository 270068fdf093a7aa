package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies a list of reductions, and keeps the stack that undoes them. */
public final class Presolve {
  /**
   * These describe the same points with fewer limits, and keep the multipliers. They read the
   * model's own decimals, so they go before scaling.
   */
  private static final List<Reduction> OF_LIMITS =
      List.of(
          new SingletonRows(),
          (Reduction.Exact) (problem, effort) -> BigM.separate(problem),
          new IntegerRows(),
          new ImpliedLimits(),
          new FixedTerms());

  /**
   * These keep the minimum of a scaled problem with integers, but neither its relaxation nor all
   * its minimisers. Multipliers come from the given problem, once its integers are fixed.
   */
  public static final List<Reduction> OF_INTEGERS =
      List.of(
          new DominatedIntegers(),
          new ImpliedIntegerRanges(),
          new CoefficientTightening(),
          new FreeSlacks(),
          new BinaryPairs(),
          new SwitchedProducts(),
          new ParallelRows(),
          new FlipSymmetry(),
          new FixedTerms(),
          new LabelSymmetry(),
          new ImpliedIntegerRanges(),
          new FixedTerms(),
          new ImpliedLimits(),
          new Compaction(),
          new KnapsackCount());

  private final Problem original;
  private final Deque<Reduction.Undo> stack = new ArrayDeque<>();
  private Problem reduced;
  private boolean infeasible;
  private @Nullable AffineMap wayBack;

  public Presolve(Problem original, List<Reduction> reductions, Effort effort) {
    this.original = original;
    reduced = original;
    for (Reduction reduction : reductions) {
      boolean valid = reduction instanceof Reduction.Exact || !reduced.hasQuadraticRows();
      Reduction.Reduced step = infeasible || !valid ? null : reduction.apply(reduced, effort);
      if (step != null && effort.run().uses(reduction.getClass())) {
        reduced = step.problem();
        stack.push(step.undo());
        infeasible = limitsCross(reduced);
      }
    }
  }

  public static Presolve ofLimits(Problem problem, Effort effort) {
    return new Presolve(problem, OF_LIMITS, effort);
  }

  /** A contradiction that these reductions meet is left for the search to prove. */
  public static Presolve ofIntegers(Problem problem, Effort effort) {
    Presolve presolve =
        new Presolve(problem, problem.hasIntegers() ? OF_INTEGERS : List.of(), effort);
    return presolve.infeasible ? none(problem, effort) : presolve;
  }

  /** Makes a problem with most of its integers fixed as small as it really is. */
  public static Presolve ofNeighbourhood(Problem problem, Effort effort) {
    List<Reduction> reductions =
        List.of(
            new FixedColumns(),
            new SingletonRows(),
            new ImpliedIntegerRanges(),
            new FixedColumns(),
            new ImpliedLimits(),
            new Compaction());
    // Moving fixed variables into the limits would lose the big-M terms.
    Presolve presolve =
        new Presolve(problem, problem.switches().isEmpty() ? reductions : List.of(), effort);
    return presolve.infeasible ? none(problem, effort) : presolve;
  }

  public static Presolve none(Problem problem, Effort effort) {
    return new Presolve(problem, List.of(), effort);
  }

  /** One that was made earlier, perhaps by other reductions. It only leads back. */
  public static Presolve saved(
      Problem original, Problem reduced, AffineMap wayBack, Effort effort) {
    Presolve presolve = none(original, effort);
    presolve.reduced = reduced;
    presolve.stack.push(wayBack);
    presolve.wayBack = wayBack;
    return presolve;
  }

  private static boolean limitsCross(Problem problem) {
    for (int j = 0; j < problem.coordinates(); j++) {
      if (problem.lower()[j] > problem.upper()[j]
          || problem.lower()[j] == Double.POSITIVE_INFINITY
          || problem.upper()[j] == Double.NEGATIVE_INFINITY) {
        return true;
      }
    }
    return problem.quadraticRows().rows().stream()
        .anyMatch(
            row ->
                row.lower() > row.upper()
                    || (row.column().length == 0 && (row.lower() > 0 || row.upper() < 0)));
  }

  /** Whether the limits contradict each other. */
  public boolean isInfeasible() {
    return infeasible;
  }

  public Problem reduced() {
    return reduced;
  }

  /** The point of the given problem that a point of the reduced one stands for. */
  public double[] restore(double[] point) {
    double[] x = point.clone();
    for (Reduction.Undo undo : stack) {
      x = undo.restore(x);
    }
    return x;
  }

  /** The same for a direction. Every step is affine. */
  public double[] restoreDirection(double[] direction) {
    double[] moved = restore(direction);
    Vectors.axpy(-1, restore(new double[direction.length]), moved, moved.length);
    return moved;
  }

  /** The same as one map. */
  public synchronized AffineMap wayBack() {
    if (wayBack == null) {
      int n = reduced.variables();
      double[] offset = restore(new double[n]);
      SparseMatrix.Builder images = new SparseMatrix.Builder();
      for (int k = 0; k < n; k++) {
        if (stack.isEmpty()) {
          images.add(k, k, 1);
          continue;
        }
        double[] unit = new double[n];
        unit[k] = 1;
        double[] image = restore(unit);
        for (int j = 0; j < image.length; j++) {
          if (image[j] != offset[j]) {
            images.add(k, j, image[j] - offset[j]);
          }
        }
      }
      wayBack = new AffineMap(offset, images.build(n, offset.length));
    }
    return wayBack;
  }

  /** A point of the reduced problem that is as good as a point of the given one. */
  public double[] reduce(double[] point) {
    double[] x = point.clone();
    for (var undos = stack.descendingIterator(); undos.hasNext(); ) {
      x = undos.next().reduce(x);
    }
    return x;
  }

  /** Whether a point of the reduced problem is also feasible by the given problem's tolerances. */
  public boolean accepts(double[] point) {
    return stack.isEmpty() || Checks.feasiblePoint(original, restore(point)) != null;
  }

  /** The multipliers of all coordinates of the given problem, from those of the reduced rows. */
  public double[] multipliers(double[] point, double[] ofRows) {
    int n = original.variables();
    Problem linear = original.linearisedAt(point);
    double[] all = Arrays.copyOf(linear.gradient(point), linear.coordinates());
    for (int i = 0; i < linear.rows(); i++) {
      all[n + i] = ofRows[i < original.rows() ? i : i - original.rows() + reduced.rows()];
      linear.matrix().addRowTo(i, -all[n + i], all);
    }
    for (int j = 0; j < n; j++) {
      double limit = (all[j] > 0 ? reduced.lower() : reduced.upper())[j];
      all[j] = original.isInteger(j) || point[j] == limit ? all[j] : 0;
    }
    stack.forEach(undo -> undo.restoreMultipliers(all));
    return all;
  }
}
