package dev.gqp.relax.semidefinite;

import dev.gqp.core.control.Effort;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Finds broken cliques of five and more members by local search. Each search starts from a clique
 * that binds, and has the same size or two members fewer.
 */
final class OddCliques implements Separator {
  /** Before this many rounds, triangles still gain more. */
  private static final int FIRST_ROUND = 7;

  /** Each size joins this many rounds after the one before. */
  private static final int ROUNDS_PER_SIZE = 2;

  private static final int SMALLEST = 5;

  /** A matrix of low rank is nearly a point, and breaks few cliques. */
  private static final int STARTS_PER_RANK = 10;

  // The rank that earns no starts is this share of the variables, up to a limit.
  private static final double LOW_RANK_SHARE = 0.125;
  private static final int LOW_RANK = 12;

  private static final double LEAST_VIOLATION = 0.015;

  private final Lifting lifting;
  private final CutProjection cuts;
  private final Splitting splitting;
  private final Effort effort;
  private final SplittableRandom random;
  private final CliqueDescent descent;

  OddCliques(Lifting lifting, CutProjection cuts, Splitting splitting, Effort effort) {
    this.lifting = lifting;
    this.cuts = cuts;
    this.splitting = splitting;
    this.effort = effort;
    random = new SplittableRandom(cuts.count());
    descent = new CliqueDescent(lifting.variables, effort);
  }

  @Override
  public boolean applies() {
    return lifting.isBoxLike() && lifting.variables > Cut.LARGEST_CLIQUE + 1;
  }

  @Override
  public void separate(double[][] moments, int rounds) {
    if (rounds < FIRST_ROUND) {
      return;
    }
    descent.load(moments);
    List<List<Cut>> binding = bindingBySize();
    int largest =
        Math.min(Cut.LARGEST_CLIQUE, SMALLEST + 2 * ((rounds - FIRST_ROUND) / ROUNDS_PER_SIZE));
    for (int size = SMALLEST; size <= largest; size += 2) {
      List<Cut> seeds = new ArrayList<>(binding.get(size - 2));
      seeds.addAll(binding.get(size));
      if (!seeds.isEmpty()) {
        search(size, seeds);
      }
    }
  }

  /** The cliques of variables that have a multiplier. */
  private List<List<Cut>> bindingBySize() {
    List<List<Cut>> binding =
        Stream.<List<Cut>>generate(ArrayList::new).limit(Cut.LARGEST_CLIQUE + 1).toList();
    for (int k = 0; k < cuts.count(); k++) {
      Cut cut = cuts.get(k);
      if (cuts.multiplier(k) > 0
          && cut.isClique()
          && cut.index(cut.size() - 1) < lifting.variables) {
        binding.get(cut.size()).add(cut);
      }
    }
    effort.spend(10L * cuts.count());
    return binding;
  }

  private void search(int size, List<Cut> seeds) {
    int[] members = new int[size];
    double low = Math.min(LOW_RANK, LOW_RANK_SHARE * lifting.variables);
    double starts = STARTS_PER_RANK * (splitting.rank() - low);
    for (int start = 0; start < starts; start++) {
      Cut seed = seeds.get(random.nextInt(seeds.size()));
      for (int a = 0, first = random.nextInt(seed.size()); a < size - 2; a++) {
        int position = (first + a) % seed.size();
        members[a] = seed.sign(position) * (seed.index(position) + 1);
      }
      if (descent.complete(members) > LEAST_VIOLATION) {
        cuts.add(Cut.ofDistinct(members), 0);
        effort.spend(5L * size * size);
      }
    }
  }
}
