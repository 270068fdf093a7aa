package dev.gqp.benchmark;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.problem.Problem;
import dev.gqp.engine.Engine;
import dev.gqp.formats.ModelFile;
import dev.gqp.formats.ModelFiles;
import dev.gqp.node.Node;
import dev.gqp.node.WarmStart;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.ojalgo.model.Translation;
import dev.gqp.search.portfolio.Method;
import dev.gqp.search.portfolio.Request;
import dev.gqp.search.tree.Auditor;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of a proof, with the time that it took and the bytes that it would travel as. */
final class RecordedTree {
  /** The share of the time limit for finding the best point. */
  private static final int SEARCH_PARTS = 20;

  private static final int LEAST_NODES = 100;

  final double bound;
  final long bytes;
  final List<RecordedTree> children = new ArrayList<>();
  long nanos;

  RecordedTree(double bound, long bytes) {
    this.bound = bound;
    this.bytes = bytes;
  }

  List<RecordedTree> nodes() {
    List<RecordedTree> nodes = new ArrayList<>(List.of(this));
    for (int k = 0; k < nodes.size(); k++) {
      nodes.addAll(nodes.get(k).children);
    }
    return nodes;
  }

  long totalNanos() {
    return nodes().stream().mapToLong(node -> node.nanos).sum();
  }

  /**
   * The first large tree of a model to end, on one thread and with a good point known at the start.
   * At the limit it is the largest so far, which is a whole proof of a wider gap.
   */
  static RecordedTree of(Path file, Duration limit) throws IOException {
    ModelFile read = ModelFiles.read(file);
    double[] best =
        SolverGQP.solve(
                read.model(),
                read.sense(),
                Settings.DEFAULT.withTimeLimit(limit.dividedBy(SEARCH_PARTS)))
            .point()
            .orElseThrow();
    Recorder recorder = new Recorder(limit);
    Engine.solve(
        Translation.of(read.model(), read.sense()).exact(),
        new Request(
            Method.AUTOMATIC, Settings.DEFAULT.gap(), 1, 0, best, recorder, new LpSessions()));
    return recorder.finished != null
        ? recorder.finished
        : Collections.max(recorder.roots, Comparator.comparingLong(RecordedTree::totalNanos));
  }

  private static final class Recorder implements Auditor {
    /** A tree's root, and the numbers of its nodes that were made and that are open. */
    private static final class Growth {
      final RecordedTree root = new RecordedTree(Double.NEGATIVE_INFINITY, 0);
      int made;
      int open = 1;
    }

    private record Place(Growth tree, RecordedTree node) {}

    final List<RecordedTree> roots = new ArrayList<>();
    @Nullable RecordedTree finished;
    private final IdentityHashMap<Node, Place> open = new IdentityHashMap<>();
    private final long deadline;
    private long last = System.nanoTime();

    Recorder(Duration limit) {
      deadline = last + limit.toNanos();
    }

    @Override
    public boolean shouldStop(long faces, boolean hasPoint) {
      return finished != null || System.nanoTime() > deadline;
    }

    @Override
    public double onSearch(Problem problem, double[] start) {
      return problem.objective(start);
    }

    @Override
    public List<Node> onStep(Node node, List<Node> children, double leafBound) {
      Place place = open.remove(node);
      Growth tree = place == null ? new Growth() : place.tree;
      RecordedTree step = place == null ? tree.root : place.node;
      if (place == null) {
        roots.add(step);
      }
      tree.made += children.size();
      tree.open += children.size() - 1;
      finished = tree.open == 0 && tree.made >= LEAST_NODES ? tree.root : finished;
      step.nanos = System.nanoTime() - last;
      for (Node child : children) {
        WarmStart warm = child.warm();
        // A coordinate that differs from the root's takes 20 bytes; at worst all do.
        long bytes =
            20L * child.parent().lower().length + (warm == null ? 0 : warm.packed().bytes());
        RecordedTree recorded = new RecordedTree(child.bound(), bytes);
        step.children.add(recorded);
        open.put(child, new Place(tree, recorded));
      }
      last = System.nanoTime();
      return children;
    }
  }
}
