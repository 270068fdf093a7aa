package dev.gqp.search.portfolio;

/**
 * What a caller may ask beyond the plain proof.
 *
 * @param absoluteGap suffices for a proof, whatever the relative gap
 * @param cutoff points above this value are not wanted; +∞ if all are
 * @param pool how many good points to return beside the best
 * @param sessionsOnly whether even the smallest LP goes to a session
 */
public record Steering(double absoluteGap, double cutoff, int pool, boolean sessionsOnly) {
  public static final Steering NONE = new Steering(0, Double.POSITIVE_INFINITY, 0, false);
}
