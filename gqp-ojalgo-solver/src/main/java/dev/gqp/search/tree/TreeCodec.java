package dev.gqp.search.tree;

import dev.gqp.core.bytes.Decoder;
import dev.gqp.core.bytes.Encoder;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Difference;
import dev.gqp.node.Node;
import dev.gqp.node.PackedStart;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Regions and trees as bytes, relative to one root. Checkpoints store this layout, so it must not
 * change.
 */
public record TreeCodec(Region root) {
  public static void writeRoot(Encoder out, Region root) {
    write(out, root.differenceFrom(new Region(root.problem())));
  }

  public static Region readRoot(Decoder in, Problem problem) {
    Region root = new Region(problem);
    readDifference(in, problem).accept(root);
    return root;
  }

  /** Siblings share a warm start, which is written once. */
  public void write(Encoder out, SavedTree tree) {
    out.text(tree.kind());
    out.int64(tree.work());
    out.list(
        tree.milestones(),
        milestone -> {
          out.int64(milestone.work());
          out.real(milestone.bound());
        });
    out.real(tree.leafBound());
    IdentityHashMap<WarmStart, Integer> places = new IdentityHashMap<>();
    List<WarmStart> starts = new ArrayList<>();
    for (Node node : tree.open()) {
      if (node.warm() != null && places.putIfAbsent(node.warm(), starts.size()) == null) {
        starts.add(node.warm());
      }
    }
    out.list(
        starts,
        start -> {
          PackedStart packed = start.packed();
          out.text(packed.layout());
          out.bytes(packed.content());
        });
    for (Node node : tree.open()) {
      Difference difference = differenceOf(node);
      if (difference != null) {
        out.flag(true);
        write(out, difference);
        out.real(node.bound());
        out.int32(node.depth());
        out.int32(places.getOrDefault(node.warm(), -1));
      }
    }
    out.flag(false);
  }

  /** Null for an empty node. */
  private @Nullable Difference differenceOf(Node node) {
    if (node.parent() == root && node.decision() instanceof Difference known) {
      return known;
    }
    Region region = node.region();
    return region.isEmpty() ? null : region.differenceFrom(root);
  }

  public SavedTree read(Decoder in) {
    String kind = in.text();
    long work = in.int64();
    List<Tree.Milestone> milestones = in.list(() -> new Tree.Milestone(in.int64(), in.real()));
    double leafBound = in.real();
    List<PackedStart> starts = in.list(() -> new PackedStart(in.text(), in.bytes()));
    List<Node> open = new ArrayList<>();
    while (in.flag()) {
      Difference difference = readDifference(in, root.problem());
      double bound = in.real();
      int depth = in.int32();
      int start = in.int32();
      open.add(new Node(root, difference, bound, depth, start < 0 ? null : starts.get(start)));
    }
    return new SavedTree(kind, work, milestones, leafBound, open);
  }

  private static void write(Encoder out, Difference difference) {
    out.ints(difference.coordinates());
    out.reals(difference.lower());
    out.reals(difference.upper());
    out.longs(difference.excluded().toLongArray());
    out.longs(difference.atEnd().toLongArray());
  }

  private static Difference readDifference(Decoder in, Problem problem) {
    int[] coordinates = in.indices(problem.coordinates());
    return new Difference(
        coordinates,
        in.reals(coordinates.length),
        in.reals(coordinates.length),
        BitSet.valueOf(in.longs()),
        BitSet.valueOf(in.longs()));
  }
}
