package dev.gqp.core.control;

/** The work of a solve: nodes of the tree, linear programs, and convex quadratic programs. */
public record Counts(long faces, long linearPrograms, long convexPrograms) {}
