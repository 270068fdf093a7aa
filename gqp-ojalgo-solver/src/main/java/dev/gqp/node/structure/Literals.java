package dev.gqp.node.structure;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * f as a sum over one literal for each open binary: its value where none holds, a cost for each
 * that does, and a cost for each pair.
 */
public final class Literals {
  /** The literal of each variable. */
  public final int[] of;

  /** The value of f where no literal holds. */
  public final double constant;

  /** The size that the rounding error of any sum of costs is relative to. */
  public final double terms;

  private final Problem problem;
  private final double[] origin;
  private final double[] gradient;

  /** Each variable takes the literal of the first choice that has it. */
  public Literals(Region region, List<Choice> choices) {
    problem = region.problem();
    of = new int[problem.variables()];
    Arrays.setAll(of, Facet::upper);
    for (int k = choices.size() - 1; k >= 0; k--) {
      IntStream.of(choices.get(k).literals())
          .forEach(literal -> of[Facet.coordinate(literal)] = literal);
    }
    origin = new double[of.length];
    Arrays.setAll(origin, j -> Facet.limit(of[j] ^ 1, region.lower(), region.upper()));
    gradient = problem.accurateGradient(origin);
    constant = problem.objective(origin);
    terms = problem.objectiveTerms(Arrays.stream(origin).map(x -> Math.abs(x) + 1).toArray());
  }

  /** Whether every choice is among these literals, and none among their complements. */
  public boolean agreeWith(List<Choice> choices) {
    return choices.stream()
        .flatMapToInt(choice -> IntStream.of(choice.literals()))
        .allMatch(literal -> of[Facet.coordinate(literal)] == literal);
  }

  public boolean holds(int j, double value) {
    return value != origin[j];
  }

  /** The variable's value at which its literal holds, or does not. */
  public double value(int j, boolean holds) {
    return holds ? origin[j] - Facet.inward(of[j]) : origin[j];
  }

  /** Fixes a variable so that its literal does not hold. */
  public void deny(int j, Region region) {
    region.setLower(j, origin[j]);
    region.setUpper(j, origin[j]);
  }

  public double cost(int j) {
    return problem.hessian().get(j, j) / 2 - Facet.inward(of[j]) * gradient[j];
  }

  /** The cost of the pair in an entry of Q's row j. */
  public double pairCost(int j, int at) {
    SparseMatrix q = problem.hessian();
    return Facet.inward(of[j]) * Facet.inward(of[q.column()[at]]) * q.value()[at];
  }

  /** The point at which the literals of just these variables hold. */
  public double[] pointWith(IntStream variables) {
    double[] x = origin.clone();
    variables.forEach(j -> x[j] -= Facet.inward(of[j]));
    return x;
  }
}
