package dev.gqp.generator;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded small numbers. They are whole, so that sums are exact and coincidences are common. */
final class Dice {

  private final SplittableRandom random;

  /** Different purposes give unrelated numbers from one seed. */
  Dice(long seed, String purpose) {
    random = new SplittableRandom(new SplittableRandom(seed).nextLong() ^ purpose.hashCode());
  }

  /** From {@code least} to {@code most}, both included. */
  int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  int sign() {
    return random.nextBoolean() ? 1 : -1;
  }

  double oneOf(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  double[] vector(int size, int least, int most) {
    return IntStream.range(0, size).mapToDouble(j -> between(least, most)).toArray();
  }

  /** A vector with at most {@code entries} entries, and at least one. */
  double[] sparse(int size, int entries, int largest) {
    double[] vector = new double[size];
    for (int k = 0; k < entries; k++) {
      vector[random.nextInt(size)] = sign() * between(1, largest);
    }
    return vector;
  }

  int[] permutation(int size) {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int j = between(0, i);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }

  /** Adds products among the variables {@code from} (included) to {@code to} (excluded). */
  Draft products(Draft draft, int from, int to, int largest) {
    double density = oneOf(0.4, 0.7, 1);
    for (int i = from; i < to; i++) {
      for (int j = i; j < to; j++) {
        if (chance(density)) {
          draft.product(i, j, between(-largest, largest));
        }
      }
    }
    return draft;
  }

  /** Adds a sum of squares of linear forms, times a weight. */
  Draft squares(Draft draft, int rank, double weight) {
    for (int k = 0; k < rank; k++) {
      double[] form = vector(draft.size(), -2, 2);
      draft.product(form, form, weight);
    }
    return draft;
  }

  Draft costs(Draft draft, int largest) {
    return draft.costs(vector(draft.size(), -largest, largest));
  }

  /** Adds an objective with no structure. */
  Draft objective(Draft draft) {
    return costs(products(draft, 0, draft.size(), 5), 6);
  }
}
