package dev.gqp.core.control;

/** Unwinds a search thread from wherever it is when the solve must stop. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Stopped() {
    super(null, null, false, false);
  }
}
