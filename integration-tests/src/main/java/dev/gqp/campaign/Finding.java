package dev.gqp.campaign;

/** The verdict on one solve. */
public record Finding(Kind kind, String detail) {

  public static final Finding RIGHT = new Finding(Kind.RIGHT, "");

  /** The kinds of verdict, gravest first. */
  public enum Kind {
    WRONG_CLAIM,
    INVALID_BOUND,
    LOST_MINIMISER,
    INFEASIBLE_POINT,
    BAD_RAY,
    WRONG_OPTIMA,
    WRONG_DUALS,
    FAILS_VALIDATE,
    EXCEPTION,
    HANG,
    /** Nothing false was said, but the search ended without a proof. */
    UNDECIDED,
    NOT_IN_TIME,
    /** Right, but for a row that validate rejects over an error as small as 14 decimals allow. */
    ROUNDED,
    RIGHT;

    /** Whether the solver misbehaved, as opposed to falling short of a proof. */
    public boolean isFault() {
      return compareTo(HANG) <= 0;
    }

    public boolean isRight() {
      return compareTo(ROUNDED) >= 0;
    }
  }

  static Finding unless(boolean holds, Kind kind, String detail) {
    return holds ? RIGHT : new Finding(kind, detail);
  }

  /** The graver of two findings; this one when they are of a kind. */
  Finding or(Finding other) {
    return other.kind.compareTo(kind) < 0 ? other : this;
  }

  @Override
  public String toString() {
    return detail.isEmpty() ? kind.toString() : kind + ": " + detail;
  }
}
