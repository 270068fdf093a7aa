package dev.gqp.relax.combinatorial;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.node.structure.Choice;
import dev.gqp.relax.Bound;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.Relaxation;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The bound for choosing one of each group, from the {@link Messages} on their network. */
public final class NetworkBound implements Bound {
  private static final int MAX_ROUNDS = 2000;

  /** The share of the gap that a round must close, at the root and below it. */
  private static final double LEAST_PROGRESS_AT_ROOT = 0.001;

  private static final double LEAST_PROGRESS = 0.05;

  private static final long FEW_LINKS = 7;

  /** The passes to expect of a root. */
  private static final long PASSES = 200;

  public static final BoundKind KIND =
      new BoundKind() {
        @Override
        public boolean suits(Region root) {
          List<Choice> choices = Choice.allOf(root);
          return choices != null && tableEntries(root, choices) <= Limits.TABLEAU;
        }

        @Override
        public long entryWork(Region root, Effort effort) {
          List<Choice> choices = Objects.requireNonNull(Choice.allOf(root));
          int n = root.problem().variables();
          long grouped = choices.stream().mapToLong(choice -> choice.literals().length).sum();
          long entries = root.problem().hessian().entries();
          // Single binaries give only the roof dual, and side choices help only where groups have
          // few links.
          boolean pays =
              2 * grouped >= n
                  && (2 * grouped <= 3L * n
                      || (grouped <= 2L * n
                          && entries * choices.size() <= FEW_LINKS * n * grouped));
          return pays ? PASSES * entries : NEVER;
        }

        @Override
        public Bound open(Region root, Effort effort) {
          return new NetworkBound(
              Network.of(root, Objects.requireNonNull(Choice.allOf(root)), effort), effort);
        }
      };

  private final Network network;
  private final Effort effort;

  private NetworkBound(Network network, Effort effort) {
    this.network = network;
    this.effort = effort;
  }

  /** At least the entries of all links. */
  private static long tableEntries(Region root, List<Choice> choices) {
    long longest =
        1L + choices.stream().mapToInt(choice -> choice.literals().length).max().orElse(1);
    long labels = 2L * root.problem().variables();
    return Math.min(
        labels * labels / 4, longest * longest * root.problem().hessian().entries() / 8);
  }

  @Override
  public boolean isCostly() {
    return false;
  }

  @Override
  public Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback) {
    int[][] labels = new int[network.variable.length][];
    Arrays.setAll(labels, g -> network.labels(g, region));
    if (Arrays.stream(labels).anyMatch(allowed -> allowed.length == 0)) {
      return Relaxation.empty();
    }
    Messages messages =
        new Messages(network, labels, warm instanceof Messages parent ? parent : null);
    double constant = network.literals.constant;
    double value = Double.NEGATIVE_INFINITY;
    for (int round = 1; round <= MAX_ROUNDS; round++) {
      double before = value;
      messages.pass(false, effort);
      value = constant + messages.pass(true, effort);
      double gap = callback.cutoff() - value;
      if (gap < 0
          || !(value - before > (warm == null ? LEAST_PROGRESS_AT_ROOT : LEAST_PROGRESS) * gap)) {
        break;
      }
      if (warm == null && Integer.bitCount(round) == 1) {
        callback.suggest(pointOf(messages));
      }
    }
    double margin = Tolerances.CERTAIN * (network.literals.terms + messages.terms());
    double bound = value - margin;
    double[] errors = new double[network.literals.of.length];
    for (int g = 0; g < labels.length && bound < callback.cutoff(); g++) {
      if (labels[g].length > 1) {
        int j = network.variable[g][messages.chosen(g)];
        errors[j != Network.NONE ? j : network.variable[g][labels[g][0]]] =
            Math.max(margin, messages.slack(g));
        denyCostlyLabels(region, messages, g, labels[g], callback.ceiling() - bound + margin);
      }
    }
    return new Relaxation.Relaxed(bound, 2 * margin, pointOf(messages), errors, messages);
  }

  private void denyCostlyLabels(
      Region region, Messages messages, int g, int[] labels, double room) {
    for (int a : labels) {
      if (network.variable[g][a] != Network.NONE && messages.surcharge(g, a) > room) {
        network.literals.deny(network.variable[g][a], region);
      }
    }
    effort.spend((long) labels.length * network.links[g].length * (2 * labels.length + 8));
  }

  private double[] pointOf(Messages messages) {
    return network.literals.pointWith(
        IntStream.range(0, network.variable.length)
            .map(g -> network.variable[g][messages.chosen(g)])
            .filter(j -> j != Network.NONE));
  }
}
