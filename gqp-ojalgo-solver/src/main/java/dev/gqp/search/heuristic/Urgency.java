package dev.gqp.search.heuristic;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.search.tree.SearchState;
import java.util.List;

/**
 * How much a better point is wanted, as work for the heuristics beside that of the proof. Without a
 * point they get most. With one they get more the wider the gap is, and the later the last gain
 * came. Both set in slowly, so that a quick proof pays nothing.
 */
final class Urgency {
  private static final double FIRST_POINT_SHARE = 4;
  private static final double FIRST_POINT_RAMP = 3e7;

  // With a point: the share while gains go on, and the part of it that always remains.
  private static final double GAINING_SHARE = 3;
  private static final double LASTING_PART = 0.1;

  /** The work, and the relative gap, from which that share is full. */
  private static final double RAMP = 1e9;

  private static final double WIDE_GAP = 0.3;

  /** What is left of all shares while a step of the proof is about to give the best point. */
  private static final double PATIENT_SHARE = 0.02;

  private final SearchState state;
  private final Effort proof;
  private final List<Account> accounts;
  private double value = Double.POSITIVE_INFINITY;
  private double lastGain;
  private double perPromise;
  private double commonClaim;
  boolean patient;

  /** The accounts may be added later. */
  Urgency(SearchState state, Effort proof, List<Account> accounts) {
    this.state = state;
    this.proof = proof;
    this.accounts = accounts;
  }

  double shareOf(double promise, double earlyShare) {
    return promise * (earlyShare + perPromise) * (patient ? PATIENT_SHARE : 1);
  }

  /**
   * The work of the proof at which all heuristics together have had their share; 0 without a point.
   */
  double commonClaim() {
    return commonClaim;
  }

  /** Takes note of the search's progress. */
  void review() {
    double work = proof.total() + 1.0;
    double best = state.incumbent().value();
    double scale = Math.abs(best + state.target().rest());
    if (best < value - Tolerances.DISTINCT * scale || value == Double.POSITIVE_INFINITY) {
      value = best;
      lastGain = work;
    }
    double share = FIRST_POINT_SHARE * Math.min(1, work / FIRST_POINT_RAMP);
    if (best < Double.POSITIVE_INFINITY) {
      double gap =
          Math.max(0, state.cutoff() - state.bound().getAsDouble()) / (scale + Tolerances.SMALL);
      double ramp = Math.min(1, work / RAMP);
      share =
          gap > 0
              ? GAINING_SHARE
                  * ramp
                  * ramp
                  * Math.sqrt(Math.min(1, gap / WIDE_GAP))
                  * Math.max(LASTING_PART, lastGain / work)
              : 0;
    }
    double promises = 0;
    for (Account account : accounts) {
      promises += account.heuristic.applies() ? account.promise() : 0;
    }
    perPromise = promises == 0 ? 0 : share / promises;
    double shares = Double.MIN_NORMAL;
    long charged = 0;
    for (Account account : accounts) {
      shares += account.heuristic.applies() ? account.share() : 0;
      charged += account.charged();
    }
    commonClaim = best < Double.POSITIVE_INFINITY ? charged / shares : 0;
  }
}
