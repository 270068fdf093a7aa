package dev.gqp.search;

import dev.gqp.control.Limits;
import dev.gqp.control.Method;
import dev.gqp.face.Face;
import dev.gqp.face.Node;
import dev.gqp.face.Region;
import dev.gqp.problem.Problem;
import dev.gqp.semidefinite.SemidefiniteBound;
import dev.gqp.simplex.LinearSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Decides from a problem's structure which trees enter the race, and how soon. */
final class Entrants {
  /** The part of the heap that one tree's open nodes may fill before it goes depth-first. */
  private static final int HEAP_PARTS = 16;

  /** The LP bound starts late beside a dense one: loading its native code takes about a second. */
  private static final long LP_ENTRY_WORK = 10_000_000_000L;

  private Entrants() {}

  /** No tree at all means that the problem is too large for the method. */
  static List<Tree> of(Method method, Region root, double bound) {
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
    if (method != Method.AUTOMATIC && method != Method.PLAIN) {
      return (method == Method.LP_BOUND ? lifted : tableau)
          ? List.of(new Tree(method, start, 0, memory))
          : List.of();
    }
    List<Tree> trees = new ArrayList<>();
    boolean dense =
        LinearSolver.prefersDense(problem) || !lifted || !root.boundsQuadraticVariables();
    if (tableau) {
      trees.add(
          new Tree(
              Method.CONVEX_BOUND,
              start,
              dense ? 0 : 10L * problem.rows() * problem.rows() * problem.variables(),
              memory));
    }
    if (tableau && SemidefiniteBound.suits(root)) {
      trees.add(
          new Tree(Method.SEMIDEFINITE_BOUND, start, SemidefiniteBound.rootWork(root), memory));
    }
    boolean sparse = problem.hessian().entries() <= 10L * problem.variables();
    if (lifted && root.boundsQuadraticVariables() && (!dense || sparse)) {
      trees.add(new Tree(Method.LP_BOUND, start, dense ? LP_ENTRY_WORK : 0, memory));
    }
    return trees;
  }
}
