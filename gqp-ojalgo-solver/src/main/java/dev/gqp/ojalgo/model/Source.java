package dev.gqp.ojalgo.model;

import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.Problem;

/** What the user gave, a model or matrices, as a problem to minimise. */
public interface Source {

  /** It has the user's variables in order, fixed ones included, and the quadratic rows last. */
  ExactProblem exact();

  /** The same in doubles, with the same numbers for its variables and rows. */
  Problem problem();

  /** 1 to minimise, −1 to maximise: the problem's objective is the user's times this. */
  double sign();

  /** Of a variable, or of a row: those are numbered after the variables. */
  String name(int coordinate);

  /** What tells a checkpoint of this model from one of another. It is the same in all releases. */
  byte[] fingerprint();
}
