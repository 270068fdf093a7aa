package dev.gqp.node.face;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Curvature;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Branching on a direction d of negative curvature. No minimiser can move both ways along d, so
 * each lies on a facet that blocks d or −d. If one way is free, f is unbounded instead.
 */
public final class Blockers {

  private Blockers() {}

  /** The facets that block the direction either way and may still hold the minimiser. */
  public static int[] of(Region region, double[] direction) {
    return IntStream.range(0, 2 * direction.length)
        .filter(facet -> direction[Facet.coordinate(facet)] != 0 && region.canTouch(facet))
        .toArray();
  }

  /** The variables of d or −d, if no limit of the problem clearly blocks it. */
  public static double @Nullable [] freeWay(Problem problem, double[] direction) {
    for (int sign = 1; sign >= -1; sign -= 2) {
      boolean blocked = false;
      for (int j = 0; j < direction.length && !blocked; j++) {
        blocked =
            direction[j] != 0
                && Double.isFinite(
                    sign * direction[j] > 0 ? problem.upper()[j] : problem.lower()[j])
                && !Face.isResidue(problem, direction, j);
      }
      if (!blocked) {
        double[] ray = new double[problem.variables()];
        for (int j = 0; j < ray.length; j++) {
          double limit = (sign * direction[j] > 0 ? problem.upper() : problem.lower())[j];
          ray[j] = Double.isFinite(limit) ? 0 : sign * direction[j] + 0.0;
        }
        return ray;
      }
    }
    return null;
  }

  /** Of the given direction, the face's basis and its pairs, the one with the fewest blockers. */
  public static double[] sparsest(Region region, Face face, double[] given, Effort effort) {
    double[][] form = face.hessian();
    BitSet[] blockers = new BitSet[face.dimension()];
    double[] best = given;
    int fewest = of(region, given).length;
    BitSet union = new BitSet();
    for (int a = 0; a < blockers.length; a++) {
      blockers[a] = new BitSet();
      IntStream.of(of(region, face.directions()[a])).forEach(blockers[a]::set);
      for (int b = a; b >= 0 && blockers[a].cardinality() < fewest; b--) {
        boolean negative =
            a == b
                ? form[a][a] < 0
                : form[a][b] * form[a][b]
                    > (1 + Tolerances.PIVOTED_CURVATURE) * Math.abs(form[a][a] * form[b][b]);
        union.clear();
        union.or(blockers[a]);
        union.or(blockers[b]);
        if (negative && union.cardinality() < fewest) {
          double[] candidate = combine(face, a, b);
          Curvature curvature = Curvature.along(face.problem().hessian(), candidate);
          if (curvature.value() < -Tolerances.PIVOTED_CURVATURE * curvature.terms()) {
            best = candidate;
            fewest = of(region, best).length;
          }
        }
      }
      effort.spend(10L * given.length + 10L * a);
    }
    return best;
  }

  private static double[] combine(Face face, int a, int b) {
    double[][] form = face.hessian();
    double[] direction = face.directions()[a].clone();
    if (a != b) {
      double factor =
          form[b][b] > 0
              ? form[a][b] / form[b][b]
              : Math.signum(form[a][b]) + Math.max(0, form[a][a]) / form[a][b];
      Face.subtract(factor, face.directions()[b], direction);
    }
    return direction;
  }
}
