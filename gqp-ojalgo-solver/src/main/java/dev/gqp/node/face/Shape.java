package dev.gqp.node.face;

import java.util.List;

/** What the convexity test finds on a face. */
public sealed interface Shape {

  /** f is convex, and has no curvature exactly along the span of these directions. */
  record Convex(List<double[]> flat) implements Shape {}

  /** f has negative curvature along this direction, given over all coordinates. */
  record Nonconvex(double[] direction) implements Shape {}

  /** The factorisation broke down. */
  record Unknown() implements Shape {}
}
