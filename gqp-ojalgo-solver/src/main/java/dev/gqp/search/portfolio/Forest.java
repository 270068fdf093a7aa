package dev.gqp.search.portfolio;

import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.node.Node;
import dev.gqp.search.explore.PlainExplorer;
import dev.gqp.search.explore.TreeKind;
import dev.gqp.search.incumbent.Optima;
import dev.gqp.search.tree.Dive;
import dev.gqp.search.tree.SavedTree;
import dev.gqp.search.tree.SearchState;
import dev.gqp.search.tree.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Shares the work among trees that each cover the whole problem with another bound. The one
 * expected to finish first gets most; the others get enough to show if that is wrong. Thread-safe.
 */
public final class Forest {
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

  private volatile boolean over;

  /** Whether all nodes but the roots go to a cluster. */
  private boolean rootsOnly;

  /**
   * Takes the entry work of each kind of tree, a bound that is known already, and the trees of an
   * earlier search. If the best of those with open nodes has a kind that is gone, the cheapest
   * takes its nodes.
   */
  Forest(SearchState state, Map<TreeKind, Long> entries, double bound, List<SavedTree> earlier) {
    this.state = state;
    Map<String, SavedTree> starts = new HashMap<>();
    earlier.forEach(tree -> starts.put(tree.kind(), tree));
    SavedTree best =
        earlier.stream()
            .filter(tree -> !tree.open().isEmpty())
            .max(Comparator.comparingDouble(SavedTree::bound))
            .orElse(null);
    if (best != null
        && entries.keySet().stream().map(Method::nameOf).noneMatch(best.kind()::equals)) {
      String heir =
          Method.nameOf(
              Collections.min(
                  entries.keySet(),
                  Comparator.comparing(
                      kind -> kind.mayStall() ? Long.MAX_VALUE : entries.getOrDefault(kind, 0L))));
      starts.put(heir, new SavedTree(heir, best.work(), List.of(), best.leafBound(), best.open()));
    }
    entries.forEach(
        (kind, work) -> {
          String name = Method.nameOf(kind);
          Node root = Node.root(kind.start(state.root()), bound);
          SavedTree fresh =
              new SavedTree(name, 0, List.of(), Double.POSITIVE_INFINITY, List.of(root));
          trees.add(new Tree(starts.getOrDefault(name, fresh), work, kind != PlainExplorer.KIND));
        });
    over = trees.stream().allMatch(Tree::isExhausted);
  }

  /** For a share of one tree. */
  public Forest(SearchState state, SavedTree share) {
    this.state = state;
    trees.add(new Tree(share, 0, true));
    over = share.open().isEmpty();
  }

  public boolean isOver() {
    return over;
  }

  public synchronized void end() {
    over = true;
    notifyAll();
  }

  public synchronized List<SavedTree> saved() {
    return trees.stream().map(Tree::saved).toList();
  }

  public synchronized long work() {
    return trees.stream().mapToLong(Tree::work).sum();
  }

  /** Whether a thread would get a node now. */
  synchronized boolean hasNode() {
    return forThread() != null;
  }

  /** Whether a lone thread would turn to this tree next. Work on any other is only a hedge. */
  synchronized boolean isDue(Tree tree) {
    return tree == choose(any -> !any.isExhausted());
  }

  /** Whether a thread would get a node now that is no mere hedge. */
  synchronized boolean hasDueNode() {
    Tree tree = forThread();
    return tree != null && isDue(tree);
  }

  private @Nullable Tree forThread() {
    Tree tree = over ? null : choose(any -> rootsOnly ? !any.isExhausted() : !any.open.isEmpty());
    return tree != null && (!rootsOnly || isAtRoot(tree)) ? tree : null;
  }

  /** A node to work on, or null if there is none now. */
  synchronized @Nullable Dive next() {
    Tree tree = forThread();
    if (tree == null) {
      return null;
    }
    Dive dive = tree.begin(0);
    dive.takeNext();
    if (rootsOnly) {
      dive.stayAtRoot();
    }
    return dive;
  }

  synchronized void wake() {
    notifyAll();
  }

  /** Waits until there is a node or other work, or the search is over. */
  synchronized void awaitNode(BooleanSupplier hasOtherWork) {
    try {
      while (!over && !hasNode() && !hasOtherWork.getAsBoolean()) {
        wait();
      }
    } catch (InterruptedException interrupted) {
      // The supervisor must see the flag; other threads may still hold nodes.
      Thread.currentThread().interrupt();
      state.run().stop();
      end();
    }
  }

  synchronized boolean isWithCluster() {
    return rootsOnly;
  }

  SearchState state() {
    return state;
  }

  /** Whether its bounds close nodes, so that better points are of use to it. */
  boolean prunes() {
    return trees.get(0).prunes;
  }

  /** Roots stay with the threads, since some are solved in many steps that keep their state. */
  synchronized void leaveNodesToTasks() {
    rootsOnly = true;
    trees.forEach(tree -> tree.dives.forEach(Dive::stayAtRoot));
  }

  /**
   * Nodes for a cluster, or null if there are none now.
   *
   * @param portions decides from the number of a tree's open nodes
   */
  public synchronized @Nullable Dive nextTask(IntFunction<Portion> portions) {
    Tree tree = over ? null : choose(any -> !any.open.isEmpty() && !isAtRoot(any));
    if (tree == null) {
      return null;
    }
    Portion portion = portions.apply(tree.open.size());
    Dive dive = tree.begin(portion.nanos());
    for (long bytes = 0; dive.taken().size() < portion.nodes() && bytes < Limits.TASK_BYTES; ) {
      bytes += dive.takeNext().bytes();
    }
    notifyAll();
    return dive;
  }

  private static boolean isAtRoot(Tree tree) {
    return !tree.open.isEmpty() && tree.open.next().depth() == 0;
  }

  public synchronized void finish(Dive dive, long spent) {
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
  public synchronized double bound() {
    double bound = Double.NEGATIVE_INFINITY;
    for (Tree tree : trees) {
      bound = Math.max(bound, tree.bound());
    }
    return bound;
  }

  private @Nullable Tree choose(Predicate<Tree> eligible) {
    Tree leader = null;
    double soonest = Double.POSITIVE_INFINITY;
    long total = 0;
    for (Tree tree : trees) {
      total += tree.begunWork();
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
          Math.max((double) tree.claimedWork(), ENTRY_SHARE * tree.entryWork)
              / (tree == leader ? 1 : TRAILING_SHARE);
      if (tree.work() == 0 && total < ENTRY_SHARE * tree.entryWork) {
        // Only if no other tree has a node, and then the cheapest first.
        claim = Tolerances.ABSENT_LIMIT * tree.entryWork;
      } else if (tree.work() == 0
          && (tree == leader || total > LATEST_ENTRY_SHARE * tree.entryWork)) {
        claim = 0;
      }
      if (eligible.test(tree) && claim < leastClaim) {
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
