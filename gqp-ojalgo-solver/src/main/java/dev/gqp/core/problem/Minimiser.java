package dev.gqp.core.problem;

/**
 * One entry in the list of all global optima.
 *
 * @param isolated false when the point stands for a whole convex set of optima in one face
 */
public record Minimiser(double[] point, boolean isolated) {}
