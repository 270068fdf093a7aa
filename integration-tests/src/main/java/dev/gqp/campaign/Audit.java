package dev.gqp.campaign;

import dev.gqp.core.problem.Problem;
import dev.gqp.node.Node;
import dev.gqp.search.portfolio.Method;
import dev.gqp.search.tree.Auditor;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** The two tests without heuristics. Both take the solve's start for a minimiser. */
public final class Audit extends Forced implements Auditor {

  /** How much worse than the optimum the planted value is: ten times the gap. */
  private static final double WORSE = 1e-5;

  /** An optimum below this share of its terms is no measure of what is slightly worse. */
  private static final double CANCELLED = 1e-2;

  /** A step that repeats its node runs a search of its own, and counts as this many faces. */
  private static final long REPEAT_FACES = 30;

  private final boolean follows;
  private final long mostFaces;
  private final Budget budget;
  private final AtomicLong steps = new AtomicLong();
  private final AtomicLong repeats = new AtomicLong();
  private final Map<Problem, Witness> witnesses =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private Method required = Method.AUTOMATIC;

  private Audit(boolean follows, long mostFaces, Duration limit) {
    this.follows = follows;
    this.mostFaces = mostFaces;
    budget = new Budget(limit);
  }

  /** Searches whole trees. The bound that results must not pass the optimum. */
  public static Audit planting(long mostFaces, Duration limit) {
    return new Audit(false, mostFaces, limit);
  }

  /** Searches only the nodes that hold the minimiser, and throws at a step that cuts it off. */
  public static Audit following(long mostFaces, Duration limit) {
    return new Audit(true, mostFaces, limit);
  }

  /** Gives up where this method does not suit, rather than audit the automatic choice again. */
  public Audit only(Method method) {
    required = method;
    return this;
  }

  /** The steps through which a minimiser was followed. */
  public long steps() {
    return steps.get();
  }

  @Override
  public boolean shouldStop(long faces, boolean hasPoint) {
    return (reachedTrees() && !ran(required))
        || faces + REPEAT_FACES * repeats.get() > mostFaces
        || budget.poll();
  }

  @Override
  public double onSearch(Problem problem, double[] start) {
    Witness witness = new Witness(problem, start);
    if (follows && witness.hasClearFace()) {
      witnesses.put(problem, witness);
    }
    double optimum = problem.objective(start);
    double size = Math.max(Math.abs(optimum), CANCELLED * problem.objectiveTerms(start));
    return optimum + WORSE * (size > 0 ? size : 1);
  }

  @Override
  public List<Node> onStep(Node node, List<Node> children, double leafBound) {
    if (children.stream().anyMatch(child -> child.depth() == node.depth())) {
      repeats.incrementAndGet();
    }
    Witness witness = witnesses.get(node.parent().problem());
    if (witness == null) {
      return children;
    }
    steps.incrementAndGet();
    return witness.follow(node, children, leafBound);
  }
}
