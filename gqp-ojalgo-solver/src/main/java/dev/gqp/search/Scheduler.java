package dev.gqp.search;

import dev.gqp.explore.PlainExplorer;
import dev.gqp.explore.TreeKind;
import dev.gqp.face.Node;
import dev.gqp.incumbent.Optima;
import dev.gqp.problem.Tolerances;
import dev.gqp.tree.Dive;
import dev.gqp.tree.SearchState;
import dev.gqp.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Shares the work among trees that each cover the whole problem with another bound. The one
 * expected to finish first gets most; the others get enough to show if that is wrong. Thread-safe.
 */
final class Scheduler {
  /** The work of each other tree, as a share of the leader's. */
  private static final double TRAILING_SHARE = 0.06;

  /** A tree starts once the others have had this share of what its root should take. */
  private static final double ENTRY_SHARE = 0.1;

  /** By this share it starts even if another tree seems to be doing well. */
  private static final double LATEST_ENTRY_SHARE = 0.5;

  /** The way that a tree has still to go is taken to grow with this power of its gap. */
  private static final double GAP_POWER = 0.3;

  private final SearchState state;
  private final List<Tree> trees = new ArrayList<>();
  private final List<TreeKind> kinds = new ArrayList<>();
  private volatile boolean over;

  /** Takes the entry work of each kind of tree, and a bound that is known already. */
  Scheduler(SearchState state, Map<TreeKind, Long> entries, double bound) {
    this.state = state;
    entries.forEach(
        (kind, work) -> {
          kinds.add(kind);
          Node root = Node.root(kind.start(state.root()), bound);
          trees.add(new Tree(root, work, kind != PlainExplorer.KIND));
        });
  }

  TreeKind kindOf(Tree tree) {
    return kinds.get(trees.indexOf(tree));
  }

  boolean isOver() {
    return over;
  }

  synchronized void end() {
    over = true;
    notifyAll();
  }

  /** Waits for a node to work on. Null once the search is over. */
  synchronized @Nullable Dive next() {
    while (!over) {
      Tree tree = choose();
      if (tree != null) {
        Dive dive = new Dive(tree, tree.open.remove());
        tree.dives.add(dive);
        return dive;
      }
      try {
        wait();
      } catch (InterruptedException interrupted) {
        // The supervisor must see the flag; other threads may still hold nodes.
        Thread.currentThread().interrupt();
        state.run().stop();
        end();
      }
    }
    return null;
  }

  synchronized void finish(Dive dive, long spent) {
    Tree tree = dive.tree;
    tree.finish(dive, spent);
    Optima optima = state.optima();
    over |=
        state.incumbent().ray() != null
            || (optima != null && optima.isFull())
            || ((tree.prunes || tree.isExhausted()) && tree.bound() >= state.cutoff())
            || trees.stream().allMatch(Tree::isExhausted);
    notifyAll();
  }

  /** The best of the trees' bounds. */
  synchronized double bound() {
    double bound = Double.NEGATIVE_INFINITY;
    for (Tree tree : trees) {
      bound = Math.max(bound, tree.bound());
    }
    return bound;
  }

  private @Nullable Tree choose() {
    Tree leader = null;
    double soonest = Double.POSITIVE_INFINITY;
    long total = 0;
    for (Tree tree : trees) {
      total += tree.work();
      double forecast = forecast(tree);
      if (!tree.isExhausted()
          && (leader == null
              || forecast < soonest
              || (forecast == soonest && tree.bound() > leader.bound()))) {
        leader = tree;
        soonest = forecast;
      }
    }
    Tree chosen = null;
    double leastClaim = Double.POSITIVE_INFINITY;
    for (Tree tree : trees) {
      double claim =
          Math.max((double) tree.work(), ENTRY_SHARE * tree.entryWork)
              / (tree == leader ? 1 : TRAILING_SHARE);
      if (tree.work() == 0 && total < ENTRY_SHARE * tree.entryWork) {
        // Only if no other tree has a node, and then the cheapest first.
        claim = Tolerances.ABSENT_LIMIT * tree.entryWork;
      } else if (tree.work() == 0
          && (tree == leader || total > LATEST_ENTRY_SHARE * tree.entryWork)) {
        claim = 0;
      }
      if (!tree.open.isEmpty() && claim < leastClaim) {
        chosen = tree;
        leastClaim = claim;
      }
    }
    return chosen;
  }

  /**
   * The logarithm of the total work that a tree should take. Its own record misleads while its
   * worst node waits, so a tree with a smaller gap than another is also expected to have less far
   * to go.
   */
  private double forecast(Tree tree) {
    double cutoff = state.cutoff();
    double remaining = tree.remaining(cutoff);
    for (Tree other : trees) {
      double ratio = (cutoff - tree.bound()) / (cutoff - other.bound());
      if (other.work() > 0 && !other.isPaused() && ratio < 1) {
        remaining =
            Math.min(remaining, Math.pow(Math.max(0, ratio), GAP_POWER) * other.remaining(cutoff));
      }
    }
    return tree.logWork() + remaining;
  }
}
