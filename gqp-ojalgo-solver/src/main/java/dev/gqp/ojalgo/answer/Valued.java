package dev.gqp.ojalgo.answer;

/** A checked point, and its objective value in the model's sense. */
public record Valued(double[] point, double objective) {}
