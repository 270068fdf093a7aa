package dev.gqp.relax.combinatorial;

import dev.gqp.core.control.Effort;
import dev.gqp.node.Division;
import dev.gqp.node.Region;
import dev.gqp.node.Resumable;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.Relaxation;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A clique search as the bound of a node, and as the way to divide it. */
record Cliques(Meaning meaning, CliqueSearch search) implements Resumable {
  /** The work after which the search pauses. */
  private static final long SLICE = 3_000_000;

  /** What the cliques of a graph stand for. */
  interface Meaning {
    /** The bound on f, if no clique is heavier. */
    double bound(double weight);

    /** A weight whose bound is just above the cutoff. */
    double threshold(double cutoff);

    double[] pointOf(int[] clique);

    /** Whether the minimiser is itself a clique, and not just bounded by one. */
    boolean isExact();

    /** Narrows a region to the points whose clique has a vertex, or lacks it. */
    void decide(int vertex, boolean isMember, Region region);
  }

  Relaxation resume(NodeCallback callback, Effort effort) {
    search.resume(
        new CliqueSearch.Prize() {
          @Override
          public double threshold() {
            return meaning.threshold(callback.cutoff());
          }

          @Override
          public void found(int[] clique) {
            callback.suggest(meaning.pointOf(clique));
          }
        },
        SLICE,
        effort);
    double bound = meaning.bound(search.most());
    return search.isFinished()
        ? new Relaxation.Proven(bound)
        : new Relaxation.Unfinished(bound, this);
  }

  @Override
  public @Nullable Division divide(double cutoff) {
    double closed = meaning.bound(search.mostDone());
    return meaning.isExact() && closed >= cutoff
        ? new Division(search.halves().stream().map(this::part).toList(), closed)
        : null;
  }

  private Division.Part part(CliqueSearch half) {
    int[] members = half.members();
    BitSet outsiders = half.outsiders();
    Meaning of = meaning;
    return new Division.Part(
        region -> {
          IntStream.of(members).forEach(vertex -> of.decide(vertex, true, region));
          outsiders.stream().forEach(vertex -> of.decide(vertex, false, region));
        },
        meaning.bound(half.most()),
        new Cliques(meaning, half));
  }

  @Override
  public long bytes() {
    return search.bytes();
  }
}
