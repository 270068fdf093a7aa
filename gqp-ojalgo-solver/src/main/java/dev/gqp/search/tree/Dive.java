package dev.gqp.search.tree;

import dev.gqp.core.control.Effort;
import dev.gqp.node.Node;
import dev.gqp.node.WarmStart;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/**
 * One thread's spell of depth-first search below an open node, which keeps its solvers warm. On a
 * cluster it stands for a task, which takes several nodes.
 */
public final class Dive {
  private static final long WORK = 1_000_000;

  /** With integers, points lie at the leaves. So a dive may take this long to reach its first. */
  private static final long PLUNGE_WORK = 60_000_000;

  /** A plunge ends at a node whose bound has used up this share of the gap at its start. */
  private static final double PLUNGE_GAP = 0.5;

  public final Tree tree;

  /** The work that it is allowed elsewhere; 0 on a thread, where it is short. */
  public final long promised;

  private final List<Node> taken = Collections.synchronizedList(new ArrayList<>());
  private final Deque<Node> stack = new ArrayDeque<>();
  private double leafBound = Double.POSITIVE_INFINITY;
  private volatile double bound = Double.POSITIVE_INFINITY;
  private boolean suspended;
  private volatile boolean rootOnly;
  private volatile long workSoFar;

  Dive(Tree tree, long promised) {
    this.tree = tree;
    this.promised = promised;
  }

  /** Takes the next open node, which leaves the frontier only once it counts here. */
  public Node takeNext() {
    Node node = tree.open.next();
    bound = Math.min(bound, node.bound());
    taken.add(node);
    stack.add(node);
    return tree.open.remove();
  }

  /**
   * The search loop. A node stays on the stack until it is dealt with, so a stop loses nothing.
   * After any other failure only {@link #taken} and {@link #bound} hold: do not finish the dive.
   */
  public void run(SearchState state, Explorer explorer, Effort effort, Runnable onBound) {
    long begun = effort.spent();
    double first = taken.get(0).bound();
    Headway headway = headway(onBound);
    boolean plunging = state.problem().hasIntegers();
    while (!stack.isEmpty() && state.incumbent().ray() == null) {
      plunging &= !(stack.element().bound() - first > PLUNGE_GAP * (state.cutoff() - first));
      if (effort.spent() - begun >= (plunging ? PLUNGE_WORK : WORK)
          || (rootOnly && stack.element().depth() > 0)) {
        return;
      }
      Node node = stack.element();
      Expansion expansion = Expansion.leaf(node.bound());
      if (node.bound() < state.cutoff() || state.incumbent().point() == null || !tree.prunes) {
        effort.poll();
        effort.run().countFace();
        expansion = explorer.expand(node, headway);
        suspended = false;
      }
      if (effort.run().supervisor() instanceof Auditor auditor) {
        double rest = expansion.leafBound();
        expansion = new Expansion(auditor.onStep(node, expansion.children(), rest), rest);
      }
      stack.pop();
      plunging &= expansion.children().size() > 1 && node.depth() > 0;
      leafBound = Math.min(leafBound, expansion.leafBound());
      for (int k = expansion.children().size() - 1; k >= 0; k--) {
        stack.push(expansion.children().get(k));
      }
    }
  }

  private Headway headway(Runnable onBound) {
    return new Headway() {
      @Override
      public void accept(double proved) {
        stack.push(stack.pop().withBound(proved));
        if (stack.size() == 1) {
          bound = Math.min(leafBound, stack.element().bound());
          onBound.run();
        }
      }

      @Override
      public void keep(WarmStart warm) {
        stack.push(stack.pop().withWarm(warm));
        // A checkpoint in the midst of a dive saves the node that it began with.
        if (stack.element().depth() == taken.get(0).depth()) {
          taken.set(0, taken.get(0).withWarm(warm));
          suspended = true;
        }
      }
    };
  }

  /** Tells other threads how far a long dive has come. */
  public void report(long work) {
    workSoFar = work;
  }

  long workSoFar() {
    return workSoFar;
  }

  /** Whether it was stopped in its first node, which can go on from there. */
  boolean isSuspended() {
    return suspended;
  }

  /** Makes it leave all nodes below the root open. */
  public void stayAtRoot() {
    rootOnly = true;
  }

  /** Takes what became of its nodes elsewhere. */
  public void settle(List<Node> open, double closedAt) {
    stack.clear();
    open.forEach(stack::push);
    leafBound = closedAt;
  }

  /** The nodes that it began with. */
  public List<Node> taken() {
    return taken;
  }

  /** A bound on all that the dive has taken on. Any thread may ask. */
  public double bound() {
    return bound;
  }

  public double leafBound() {
    return leafBound;
  }

  /** The nodes left open, the next one last. */
  public List<Node> remaining() {
    List<Node> nodes = new ArrayList<>();
    stack.descendingIterator().forEachRemaining(nodes::add);
    return nodes;
  }
}
