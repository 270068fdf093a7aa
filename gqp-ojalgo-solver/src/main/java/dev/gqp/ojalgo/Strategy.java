package dev.gqp.ojalgo;

/** How the faces of the feasible region are searched. Both strategies give the same answers. */
public enum Strategy {
  /** Branches on directions of negative curvature and prunes with bounds. The default. */
  BOUNDED,
  /** Burdet's enumeration of faces, without bounds. Practical for a few variables only. */
  PLAIN
}
