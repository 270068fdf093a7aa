package dev.gqp.ojalgo.model;

import java.util.function.BooleanSupplier;

/** Lets a limit end the reading of a model. A small model is read before the first question. */
final class Polling {
  /** In terms of the model, or work of that size: about a millisecond. */
  private static final long INTERVAL = 4096;

  /** Multiplications of doubles that cost as much as one term. */
  private static final long PRODUCTS_PER_TERM = 256;

  private final BooleanSupplier stop;
  private long products;

  Polling(BooleanSupplier stop) {
    this.stop = stop;
  }

  /** Counts one term, and may throw {@link Abandoned}. */
  void pass() {
    spend(PRODUCTS_PER_TERM);
  }

  /** Counts multiplications, and may throw {@link Abandoned}. */
  void spend(long count) {
    products += count;
    if (products >= INTERVAL * PRODUCTS_PER_TERM) {
      products = 0;
      if (stop.getAsBoolean()) {
        throw new Abandoned();
      }
    }
  }

  /** Unwinds the reading. It never leaves this package. */
  static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Abandoned() {
      super(null, null, false, false);
    }
  }
}
