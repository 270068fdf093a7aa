package dev.gqp.search.tree;

import dev.gqp.node.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * One complete search of the faces with one kind of bound, and its record of progress. A node is
 * added to its new place before it leaves the old one, so the leaves, the open nodes and the dives
 * cover the root even if memory runs out in between.
 */
public final class Tree {

  /** The bound after some amount of work. */
  public record Milestone(long work, double bound) {}

  /**
   * The forecasts of {@link #remaining} for a tree without a record, and for one without progress.
   */
  private static final double YOUNG_REMAINING = 1.4;

  private static final double STALLED_REMAINING = 8;

  /** The part of the heap that the open nodes may fill before the search goes depth-first. */
  private static final int HEAP_PARTS = 16;

  public final String kind;

  /** Whether bounds close its nodes. The paper's own tree visits every face. */
  public final boolean prunes;

  public final Frontier open;
  public final List<Dive> dives = new ArrayList<>();

  /** The work that the root alone is expected to take. */
  public final long entryWork;

  private final List<Milestone> milestones = new ArrayList<>();
  private double leafBound = Double.POSITIVE_INFINITY;
  private long work;
  private boolean paused;

  public Tree(SavedTree start, long entryWork, boolean prunes) {
    this.prunes = prunes;
    this.entryWork = entryWork;
    kind = start.kind();
    work = start.work();
    leafBound = start.leafBound();
    milestones.addAll(start.milestones());
    open = new Frontier(Runtime.getRuntime().maxMemory() / HEAP_PARTS);
    start.open().forEach(open::add);
    paused = hasPaused(start.open());
  }

  private static boolean hasPaused(List<Node> nodes) {
    return nodes.stream().anyMatch(node -> node.warm() != null && node.warm().isPaused());
  }

  /** A dive that is under way counts as not begun, but for its bound. */
  public SavedTree saved() {
    List<Node> nodes = open.nodes();
    dives.forEach(dive -> dive.taken().forEach(node -> nodes.add(node.withBound(dive.bound()))));
    return new SavedTree(kind, work, List.copyOf(milestones), leafBound, nodes);
  }

  /** The work so far, and what has been promised to dives elsewhere. */
  public long claimedWork() {
    long claimed = work;
    for (Dive dive : dives) {
      claimed += dive.promised;
    }
    return claimed;
  }

  /** The work so far, with that of the dives under way. */
  public long begunWork() {
    long begun = work;
    for (Dive dive : dives) {
      begun += dive.workSoFar();
    }
    return begun;
  }

  public long work() {
    return work;
  }

  /** Whether it is within one long computation, whose progress its bound does not show. */
  public boolean isPaused() {
    return paused;
  }

  public boolean isExhausted() {
    return open.isEmpty() && dives.isEmpty();
  }

  /** The least bound over the leaves, the open nodes and the nodes being worked on. */
  public double bound() {
    double bound = Math.min(leafBound, open.bound());
    for (Dive dive : dives) {
      bound = Math.min(bound, dive.bound());
    }
    return bound;
  }

  /** A dive with no nodes yet. */
  public Dive begin(long promised) {
    Dive dive = new Dive(this, promised);
    dives.add(dive);
    return dive;
  }

  /** Takes back what a dive has left open. */
  public void finish(Dive dive, long spent) {
    dive.remaining().forEach(open::add);
    paused = hasPaused(dive.taken()) || hasPaused(dive.remaining());
    leafBound = Math.min(leafBound, dive.leafBound());
    dives.remove(dive);
    if (dive.isSuspended()) {
      // As in a checkpoint taken meanwhile, it counts as not begun, and so is as due as it was.
      return;
    }
    work += spent;
    if (milestones.isEmpty() || work > 1.2 * milestones.get(milestones.size() - 1).work) {
      milestones.add(new Milestone(work, bound()));
    }
  }

  /** The logarithm of the work so far, or of the root's if that is still to come. */
  public double logWork() {
    return Math.log((work == 0 ? entryWork : work) + 1.0);
  }

  /**
   * The logarithm of the factor by which the work should grow until the gap closes. The bound of a
   * branch and bound search rises about in step with the logarithm of its work, so that line is
   * extended.
   */
  public double remaining(double cutoff) {
    if (milestones.size() < 3 || paused) {
      return YOUNG_REMAINING;
    }
    Milestone last = milestones.get(milestones.size() - 1);
    Milestone earlier = milestones.get(0);
    for (Milestone milestone : milestones) {
      earlier = 4 * milestone.work <= last.work ? milestone : earlier;
    }
    double rate = (last.bound - earlier.bound) / Math.log((double) last.work / earlier.work);
    double remaining = (cutoff - last.bound) / rate;
    return remaining >= 0 ? Math.min(remaining, STALLED_REMAINING) : STALLED_REMAINING;
  }
}
