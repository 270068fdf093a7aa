package dev.gqp.control;

/** How the tree of faces is searched. */
public enum Method {
  /** The paper's enumeration: every facet is a child, and nothing is bounded. */
  PLAIN,
  /** Every bound that suits the problem, sharing the work by measured progress. */
  AUTOMATIC,
  /** The convex bound alone. */
  CONVEX_BOUND,
  /** The lifted LP bound alone. */
  LP_BOUND,
  /** The semidefinite bound alone. */
  SEMIDEFINITE_BOUND,
  /** The projection onto the quadratic variables, and the convex bound where that stalls. */
  PROJECTION
}
