package dev.gqp.search;

import dev.gqp.bound.Projection;
import dev.gqp.control.Limits;
import dev.gqp.control.Method;
import dev.gqp.explore.PlainExplorer;
import dev.gqp.face.Face;
import dev.gqp.face.Node;
import dev.gqp.face.Region;
import dev.gqp.problem.Problem;
import dev.gqp.semidefinite.SemidefiniteBound;
import dev.gqp.simplex.LinearSolver;
import dev.gqp.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Decides from a problem's structure which trees enter the race, and how soon. */
final class Entrants {
  /** The part of the heap that one tree's open nodes may fill before it goes depth-first. */
  private static final int HEAP_PARTS = 16;

  /** The LP bound starts late beside a dense one: loading its native code takes about a second. */
  private static final long LP_ENTRY_WORK = 10_000_000_000L;

  /** The work that a projection has to itself, per row and variable. */
  private static final long PROJECTION_HEAD_START = 10_000;

  /** A projection that was asked for by name has about this much work to itself. */
  private static final long FALLBACK_ENTRY_WORK = 10_000_000;

  private Entrants() {}

  /** No tree at all means that the problem is too large for the method. */
  static List<Tree> of(Method method, Region root, double bound, boolean listing) {
    Problem problem = root.problem();
    long memory = Runtime.getRuntime().maxMemory() / HEAP_PARTS;
    Node start = Node.root(root, bound);
    boolean finiteIntegers =
        IntStream.range(0, problem.variables())
            .allMatch(j -> !problem.isInteger(j) || root.isBounded(j));
    if (method == Method.PLAIN && finiteIntegers) {
      return Face.fits(problem)
          ? List.of(new Tree(method, Node.root(PlainExplorer.rootOf(root), bound), 0, memory))
          : List.of();
    }
    boolean tableau = (long) problem.rows() * problem.variables() <= Limits.TABLEAU;
    boolean lifted = problem.hessian().entries() <= 2 * Limits.LIFTED_PRODUCTS;
    boolean projectable = !listing && Projection.suits(root);
    if (method == Method.PROJECTION) {
      Tree fallback = new Tree(Method.CONVEX_BOUND, start, FALLBACK_ENTRY_WORK, memory);
      return projectable
          ? List.of(new Tree(method, start, 0, memory), fallback)
          : List.of(fallback);
    }
    if (method != Method.AUTOMATIC && method != Method.PLAIN) {
      return (method == Method.LP_BOUND ? lifted : tableau)
          ? List.of(new Tree(method, start, 0, memory))
          : List.of();
    }
    List<Tree> trees = new ArrayList<>();
    boolean projects = projectable && Projection.pays(problem);
    if (projects) {
      trees.add(new Tree(Method.PROJECTION, start, 0, memory));
    }

    long wait = projects ? PROJECTION_HEAD_START * problem.rows() * problem.variables() : 0;
    boolean dense =
        LinearSolver.prefersDense(problem) || !lifted || !root.boundsQuadraticVariables();
    if (tableau) {
      trees.add(
          new Tree(
              Method.CONVEX_BOUND,
              start,
              wait + (dense ? 0 : 10L * problem.rows() * problem.rows() * problem.variables()),
              memory));
    }
    if (tableau && SemidefiniteBound.suits(root)) {
      trees.add(
          new Tree(Method.SEMIDEFINITE_BOUND, start, SemidefiniteBound.rootWork(root), memory));
    }
    boolean sparse = problem.hessian().entries() <= 10L * problem.variables();
    if (lifted && root.boundsQuadraticVariables() && (!dense || sparse)) {
      trees.add(new Tree(Method.LP_BOUND, start, dense ? LP_ENTRY_WORK : wait, memory));
    }
    return trees;
  }
}
