package dev.gqp.ojalgo.model;

import dev.gqp.core.problem.Problem;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What the user gave, a model or matrices: the problem to minimise, and its exact numbers. */
public interface Source {
  /** It has the user's variables in order, fixed ones included. */
  Problem problem();

  /** 1 to minimise, −1 to maximise: the problem's objective is the user's times this. */
  double sign();

  String name(int coordinate);

  /** The user's objective, at the decimals that the point's doubles print as. */
  BigDecimal objectiveAt(double[] x);

  /** Likewise a row. The quadratic ones follow the linear ones. */
  BigDecimal rowAt(int row, double[] x);

  /** The limit that {@link #rowAt} is held to. */
  @Nullable BigDecimal rowLimit(int row, boolean isUpper);

  /** Visits the terms value·xᵢ·xⱼ of the user's objective; j is −1 in a linear term. */
  void forEachTerm(Terms terms);

  /** Likewise those of a quadratic row, counted from the first of them. */
  void forEachTerm(int quadraticRow, Terms terms);

  /** Takes the terms of an objective or a row. */
  interface Terms {
    void accept(int i, int j, BigDecimal value);
  }
}
