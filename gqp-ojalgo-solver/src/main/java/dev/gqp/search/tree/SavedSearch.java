package dev.gqp.search.tree;

import dev.gqp.core.bytes.Decoder;
import dev.gqp.core.bytes.Encoder;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.ProblemCodec;
import dev.gqp.node.Region;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The search of one problem at some moment.
 *
 * @param root holds every point that can beat the best one, and all nodes
 * @param limit points above it were dropped without a bound
 * @param lowestForgiven the least bound that closed a node only by an allowance for rounding
 * @param point the best one, which the pruning rests on
 * @param trees each covers the root; none before the search has branched or after it has ended
 */
public record SavedSearch(
    Region root,
    double bound,
    double limit,
    double lowestForgiven,
    double @Nullable [] point,
    int riskySplits,
    List<SavedTree> trees) {
  public void write(Encoder out) {
    ProblemCodec.write(out, root.problem());
    TreeCodec.writeRoot(out, root);
    out.real(bound);
    out.real(limit);
    out.real(lowestForgiven);
    out.optionalReals(point);
    out.int32(riskySplits);
    out.list(trees, tree -> new TreeCodec(root).write(out, tree));
  }

  /** Reads what follows the problem. */
  public static SavedSearch read(Decoder in, Problem problem) {
    Region root = TreeCodec.readRoot(in, problem);
    return new SavedSearch(
        root,
        in.real(),
        in.real(),
        in.real(),
        in.optionalReals(root.problem().variables()),
        in.int32(),
        in.list(() -> new TreeCodec(root).read(in)));
  }
}
