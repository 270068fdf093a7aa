package dev.gqp.node;

/** Numbers the constraints: the lower limit of coordinate j is 2j, its upper limit 2j + 1. */
public final class Facet {

  private Facet() {}

  public static int lower(int coordinate) {
    return 2 * coordinate;
  }

  public static int upper(int coordinate) {
    return 2 * coordinate + 1;
  }

  public static int coordinate(int facet) {
    return facet / 2;
  }

  public static boolean isUpper(int facet) {
    return facet % 2 == 1;
  }

  /** The entry of the lower or upper array that belongs to the facet. */
  public static double limit(int facet, double[] lower, double[] upper) {
    return (isUpper(facet) ? upper : lower)[coordinate(facet)];
  }

  /** +1 if the slack of the constraint grows with its coordinate, else −1. */
  public static double inward(int facet) {
    return isUpper(facet) ? -1 : 1;
  }
}
