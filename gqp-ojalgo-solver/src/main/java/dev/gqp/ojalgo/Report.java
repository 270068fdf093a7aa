package dev.gqp.ojalgo;

import dev.gqp.core.control.Counts;
import dev.gqp.core.control.Limits;
import dev.gqp.ojalgo.answer.Answer;
import dev.gqp.ojalgo.answer.Inertia;
import dev.gqp.ojalgo.model.Helper;
import dev.gqp.ojalgo.model.HelperRows;
import dev.gqp.ojalgo.model.Source;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation;

/** The result of a solve, in the sense that was solved. Immutable, and independent of the model. */
public final class Report {
  private final Answer answer;
  private final Termination termination;
  private final Counts counts;
  private final Duration time;
  private final LpSolver lpSolver;
  private final @Nullable Inertia inertia;
  private final Extras extras;
  private final Map<String, Double> duals = new LinkedHashMap<>();
  private final double @Nullable [] reducedCosts;

  /** What the settings may ask for beside the answer. */
  record Extras(
      List<PoolPoint> pool,
      @Nullable Conflict conflict,
      boolean cutOff,
      boolean atTarget,
      @Nullable String unbounded,
      @Nullable String checkpointFailure) {
    static final Extras NONE = new Extras(List.of(), null, false, false, null, null);
  }

  /** The source is null if the solve was stopped while it read the model. */
  Report(
      Answer answer,
      Termination termination,
      Counts counts,
      Duration time,
      LpSolver lpSolver,
      @Nullable Source source,
      Extras extras) {
    this.answer = answer;
    this.termination = termination;
    this.counts = counts;
    this.time = time;
    this.lpSolver = lpSolver;
    this.extras = extras;
    this.inertia = source == null ? null : new Inertia(source.problem().hessian());
    double[] multipliers = answer.multipliers();
    if (source == null || multipliers == null) {
      reducedCosts = null;
      return;
    }
    reducedCosts = new double[source.problem().variables()];
    HelperRows helpers = new HelperRows(source);
    for (int k = 0; k < multipliers.length; k++) {
      double price = source.sign() * multipliers[k] + 0.0;
      if (k < reducedCosts.length) {
        reducedCosts[k] = price;
        continue;
      }
      Helper helper = Helper.of(source.name(k));
      if (helper == null) {
        duals.put(source.name(k), price);
      } else if (helpers.isIndicator(k - reducedCosts.length)) {
        duals.merge(helper.owner(), price, Double::sum);
      }
    }
  }

  /**
   * {@return OPTIMAL, INFEASIBLE or UNBOUNDED when proven; otherwise FEASIBLE with a point, or
   * FAILED without one}
   */
  public Optimisation.State state() {
    return answer.state();
  }

  /** {@return a copy of the best feasible point, by variable index, if one was found} */
  public Optional<double[]> point() {
    return Optional.ofNullable(answer.point()).map(double[]::clone);
  }

  /** {@return the objective value at the point, or NaN without one} */
  public double objective() {
    return answer.objective();
  }

  /**
   * {@return the proven value that no feasible point can beat} When minimising it is a lower bound:
   * −∞ if there is none, and +∞ for an infeasible model. When maximising it is the reverse.
   */
  public double bound() {
    return answer.bound();
  }

  /**
   * {@return |objective − bound| / |objective|} It is 0 within the absolute floor, infinite without
   * a point or a bound, and at most the requested gap when the state is OPTIMAL.
   */
  public double gap() {
    return answer.gap();
  }

  /** {@return why the solve ended} */
  public Termination termination() {
    return termination;
  }

  /** {@return why the solve ended, in words; for a model that is too large, with the limit} */
  public String message() {
    return switch (termination) {
      case PROVEN -> "proven";
      case TIME_LIMIT -> "stopped at the time limit";
      case ITERATION_LIMIT -> "stopped at the limit on faces";
      case INTERRUPTED -> "interrupted";
      case LISTENER ->
          cutOff()
              ? "no point is as good as the cutoff"
              : stoppedAtTarget() ? "stopped at the target" : "stopped by the listener";
      case UNDECIDED ->
          extras.unbounded() == null
              ? "left open by double precision or by integers without bounds"
              : "left open because no finite range is known for '%s'; give it bounds"
                  .formatted(extras.unbounded());

      case TOO_LARGE -> "too large: " + Limits.TOO_LARGE;
    };
  }

  /** {@return whether it is proven that no point is as good as {@link Settings#cutoff()}} */
  public boolean cutOff() {
    return extras.cutOff();
  }

  /** {@return whether {@link Settings#target()} ended the solve before a proof} */
  public boolean stoppedAtTarget() {
    return extras.atTarget();
  }

  /** {@return the number of faces visited: the nodes of the search tree} */
  public long faces() {
    return counts.faces();
  }

  /** {@return the number of linear programs solved} */
  public long linearPrograms() {
    return counts.linearPrograms();
  }

  /** {@return the number of convex quadratic programs solved} */
  public long convexPrograms() {
    return counts.convexPrograms();
  }

  /** {@return the wall-clock time, from reading the model to checking the answer} */
  public Duration time() {
    return time;
  }

  /** {@return when UNBOUNDED, a feasible direction from the point that improves without end} */
  public Optional<double[]> ray() {
    return Optional.ofNullable(answer.ray()).map(double[]::clone);
  }

  /**
   * {@return the global optima, if {@link Settings#withAllOptima} asked and the state is OPTIMAL}
   */
  public List<Optimum> optima() {
    return answer.optima().stream().map(one -> new Optimum(one.point(), one.isolated())).toList();
  }

  /** {@return whether {@link #optima()} is proven complete, not cut short by its cap or a limit} */
  public boolean allOptimaListed() {
    return answer.allOptima();
  }

  /**
   * {@return the names of the variables, then of the expressions, that are at a limit at the point}
   */
  public List<String> tightConstraints() {
    return answer.tight();
  }

  /**
   * {@return the number of independent directions in which the objective curves the wrong way}
   * These are the Hessian's negative eigenvalues when minimising, and its positive ones when
   * maximising. They are counted at the first call. The result is empty if products link more than
   * 2,000 variables into one block, or if the solve was stopped while it read the model.
   */
  public OptionalInt negativeCurvatures() {
    return inertia == null ? OptionalInt.empty() : inertia.negatives();
  }

  /**
   * {@return up to {@link Settings#pool()} distinct feasible points, the best first} They are the
   * best that were found, with no proof that none lies between them.
   */
  public List<PoolPoint> pool() {
    return extras.pool();
  }

  /** {@return why the model is INFEASIBLE, if {@link Settings#withConflict} asked} */
  public Optional<Conflict> conflict() {
    return Optional.ofNullable(extras.conflict());
  }

  /**
   * {@return for each constraint, by name, the change of the objective per unit that its active
   * limit rises} Integer variables count as fixed. It is empty whenever {@link #reducedCosts()} is.
   */
  public Map<String, Double> duals() {
    return Collections.unmodifiableMap(duals);
  }

  /**
   * {@return the same for the active bound of each variable, by index} It is empty unless the state
   * is OPTIMAL and multipliers were found that meet the optimality conditions at the point.
   */
  public Optional<double[]> reducedCosts() {
    return Optional.ofNullable(reducedCosts).map(double[]::clone);
  }

  /**
   * {@return why the last checkpoint could not be written, as on a full disk} The file then holds
   * the one before.
   */
  public Optional<String> checkpointFailure() {
    return Optional.ofNullable(extras.checkpointFailure());
  }

  /** {@return which solver ran the linear programs} */
  public LpSolver lpSolver() {
    return lpSolver;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s (%s): objective %.10g, bound %.10g, gap %.2e; %d faces, %d LPs, %d convex QPs, %.3f s",
        state(),
        message(),
        objective(),
        bound(),
        gap(),
        faces(),
        linearPrograms(),
        convexPrograms(),
        time.toNanos() / 1e9);
  }
}
