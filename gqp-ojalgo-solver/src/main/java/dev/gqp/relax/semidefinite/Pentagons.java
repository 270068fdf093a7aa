package dev.gqp.relax.semidefinite;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Finds broken pentagons by local search, each from a triangle that binds. */
final class Pentagons implements Separator {
  /** Before this many rounds, triangles still gain more. */
  private static final int FIRST_ROUND = 7;

  private static final int STARTS_PER_VARIABLE = 4;
  private static final int MOST_EXCHANGES = 9;
  private static final double LEAST_VIOLATION = 0.015;

  private final Lifting lifting;
  private final CutProjection cuts;
  private final Effort effort;
  private final SplittableRandom random = new SplittableRandom(1);
  private final int[] members = new int[5];

  /** For each index, the sum of its moments with the signed members. */
  private final double[] pull;

  Pentagons(Lifting lifting, CutProjection cuts, Effort effort) {
    this.lifting = lifting;
    this.cuts = cuts;
    this.effort = effort;
    pull = new double[lifting.variables];
  }

  @Override
  public boolean applies() {
    return lifting.isBoxLike()
        && lifting.variables > 2 * members.length
        && lifting.size == lifting.variables
        && lifting.equations.length == 0;
  }

  @Override
  public void separate(double[][] moments, int rounds) {
    int known = cuts.count();
    for (int start = 0;
        start < STARTS_PER_VARIABLE * pull.length && rounds >= FIRST_ROUND;
        start++) {
      int k = random.nextInt(known);
      for (int tries = 0; tries < members.length && cuts.multiplier(k) == 0; tries++) {
        k = random.nextInt(known);
      }
      Cut seed = cuts.get(k);
      if (!seed.isSecant() && !seed.isOfRow() && descend(seed, moments) < -2 - LEAST_VIOLATION) {
        cuts.add(Cut.ofDistinct(members), 0);
      }
    }
  }

  /**
   * Keeps three members of a clique, adds two, and exchanges one at a time. Returns the pairs' sum.
   */
  private double descend(Cut seed, double[][] moments) {
    Arrays.fill(pull, 0);
    Arrays.fill(members, 0);
    double sum = 0;
    for (int a = 0, first = random.nextInt(seed.size()); a < 3; a++) {
      int position = (first + a) % seed.size();
      sum += join(a, seed.sign(position) * (seed.index(position) + 1), moments);
    }
    sum += join(3, strongest(), moments);
    sum += join(4, strongest(), moments);
    int exchanges = 0;
    for (int idle = 0; idle < members.length - 1 && exchanges < MOST_EXCHANGES; exchanges++) {
      int a = exchanges % members.length;
      int left = members[a];
      members[a] = 0;
      Vectors.axpy(-Integer.signum(left), moments[Math.abs(left) - 1], pull, pull.length);
      sum -= Integer.signum(left) * pull[Math.abs(left) - 1];
      sum += join(a, strongest(), moments);
      idle = members[a] == left ? idle + 1 : 0;
    }
    effort.spend((exchanges + 3L) * (pull.length + 30));
    return sum;
  }

  /** Returns what the member adds to the sum over pairs. */
  private double join(int position, int member, double[][] moments) {
    double added = Integer.signum(member) * pull[Math.abs(member) - 1];
    members[position] = member;
    Vectors.axpy(Integer.signum(member), moments[Math.abs(member) - 1], pull, pull.length);
    return added;
  }

  /** The new member that lowers the sum most. */
  private int strongest() {
    int best = 0;
    double most = -1;
    for (int i = 0; i < pull.length; i++) {
      if (Math.abs(pull[i]) > most && !isMember(i)) {
        most = Math.abs(pull[i]);
        best = i;
      }
    }
    return pull[best] > 0 ? -(best + 1) : best + 1;
  }

  private boolean isMember(int index) {
    for (int member : members) {
      if (Math.abs(member) == index + 1) {
        return true;
      }
    }
    return false;
  }
}
