package dev.gqp.ojalgo;

import java.time.Duration;

/** A moment in a running solve, in the sense being solved. Immutable. */
public final class Progress {
  private final Duration time;
  private final long faces;
  private final double objective;
  private final double bound;
  private final double gap;

  Progress(Duration time, long faces, double objective, double bound, double gap) {
    this.time = time;
    this.faces = faces;
    this.objective = objective;
    this.bound = bound;
    this.gap = gap;
  }

  /** {@return the time since the solve began} */
  public Duration time() {
    return time;
  }

  /** {@return the number of faces visited} */
  public long faces() {
    return faces;
  }

  /** {@return the objective value of the best point, or NaN while there is none} */
  public double objective() {
    return objective;
  }

  /** {@return the value that no feasible point can beat, infinite while there is none} */
  public double bound() {
    return bound;
  }

  /** {@return |objective − bound| / |objective|, infinite while either is missing} */
  public double gap() {
    return gap;
  }

  @Override
  public String toString() {
    return ProgressLog.row(this);
  }
}
