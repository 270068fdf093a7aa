package dev.gqp.engine;

import dev.gqp.core.control.Counts;
import dev.gqp.core.control.Status;
import dev.gqp.core.problem.Minimiser;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of a solve, in the variables of the problem as given. */
public sealed interface Outcome {
  /**
   * The gap is closed.
   *
   * @param multipliers one λ per coordinate with ∇f = λₓ + Aᵀλₐ: λ ≥ 0 at a lower limit, λ ≤ 0 at
   *     an upper one, else 0. Integer variables count as fixed
   */
  record Optimal(
      double[] point,
      double bound,
      double floor,
      double @Nullable [] multipliers,
      Listing listing,
      List<double[]> pool,
      Counts counts)
      implements Outcome {
    @Override
    public Status status() {
      return Status.OPTIMAL;
    }
  }

  /** No point meets the rows. */
  record Infeasible(Counts counts) implements Outcome {
    @Override
    public Status status() {
      return Status.INFEASIBLE;
    }

    @Override
    public double bound() {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** From the point, f falls without end along the ray, as far as doubles can tell. */
  record Unbounded(double[] point, double[] ray, Counts counts) implements Outcome {
    @Override
    public Status status() {
      return Status.UNBOUNDED;
    }

    @Override
    public double bound() {
      return Double.NEGATIVE_INFINITY;
    }
  }

  /** The gap is not closed, and the status says why. */
  record Open(
      Status status,
      double @Nullable [] point,
      double bound,
      double floor,
      List<double[]> pool,
      Counts counts)
      implements Outcome {
    public Open(Status status, double @Nullable [] point, double bound, Counts counts) {
      this(status, point, bound, 0, List.of(), counts);
    }
  }

  /** The global optima, when asked for. */
  record Listing(List<Minimiser> minimisers, boolean isComplete) {
    public static final Listing NONE = new Listing(List.of(), false);
  }

  Status status();

  /** A proven lower bound on the minimum: +∞ when infeasible, −∞ when there is none. */
  double bound();

  Counts counts();

  /** The best feasible point, if any. */
  default double @Nullable [] point() {
    return null;
  }

  /** The absolute gap that suffices for this objective, whatever the relative gap. */
  default double floor() {
    return 0;
  }

  default double @Nullable [] ray() {
    return null;
  }

  default double @Nullable [] multipliers() {
    return null;
  }

  default Listing listing() {
    return Listing.NONE;
  }

  /** Other feasible points that were met, when asked for. */
  default List<double[]> pool() {
    return List.of();
  }
}
