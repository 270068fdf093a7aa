package dev.gqp.relax.convex;

import dev.gqp.convex.cone.ConicModel;
import dev.gqp.convex.cone.ConicSolution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.relax.Bound;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.ReducedCostFixing;
import dev.gqp.relax.Relaxation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a problem that is convex but for its integers, by one interior-point solve for each node.
 * It has no warm start, and pays where tangents to many cones would make a large LP.
 */
public final class ConicNodeBound implements Bound {
  /** For each entry and line. Other trees then start after a few solves. */
  private static final long HEAD_START = 200_000;

  /** With fewer entries in its quadratic rows, the outer bound is far quicker. */
  private static final long LEAST_SIZE = 3_000;

  private static final long SIZE_PER_SQUARE = 20;

  public static final BoundKind KIND =
      new BoundKind() {
        @Override
        public boolean suits(Region root) {
          return root.problem().hasIntegers() && root.problem().hasContinuous();
        }

        @Override
        public boolean seesQuadraticRows() {
          return true;
        }

        @Override
        public long entryWork(Region root, Effort effort) {
          Problem problem = root.problem();
          if (problem.quadraticRows().size() + SIZE_PER_SQUARE * problem.hessian().entries()
              < LEAST_SIZE) {
            return NEVER;
          }
          PerspectiveForm form = formOf(root, effort);
          ConicModel model =
              form.problem().quadraticRows().size() < LEAST_SIZE
                  ? null
                  : modelOf(form, root, effort);
          return model != null && model.isExact() ? 0 : NEVER;
        }

        @Override
        public long headStart(Region root) {
          return HEAD_START * root.problem().size();
        }

        @Override
        public Bound open(Region root, Effort effort) {
          return new ConicNodeBound(root, effort);
        }
      };

  private final PerspectiveForm form;
  private final @Nullable ConicModel model;
  private final Effort effort;

  private ConicNodeBound(Region root, Effort effort) {
    this.effort = effort;
    form = formOf(root, effort);
    model = modelOf(form, root, effort);
  }

  /** The choice of trees and all threads share the form and the model of a root. */
  private static PerspectiveForm formOf(Region root, Effort effort) {
    return effort.run().once(root, PerspectiveForm.class, () -> PerspectiveForm.of(root));
  }

  private static @Nullable ConicModel modelOf(PerspectiveForm form, Region root, Effort effort) {
    return effort.run().once(root, Recognised.class, () -> Recognised.of(form, root, effort)).model;
  }

  /** The model is null if the form is not convex. */
  private record Recognised(@Nullable ConicModel model) {
    static Recognised of(PerspectiveForm form, Region root, Effort effort) {
      Region ranges = form.extend(root);
      effort.spend(100 * form.problem().size());
      return new Recognised(ConicModel.of(form.problem(), ranges.lower(), ranges.upper(), effort));
    }
  }

  @Override
  public Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback) {
    Region ranges = form.extend(region);
    ConicSolution found =
        model == null
            ? null
            : model.solve(ranges.lower(), ranges.upper(), Tolerances.LAST_BARRIER, effort);
    if (model == null || found == null) {
      return Relaxation.none();
    }
    ConicBound proof = new ConicBound(model, ranges, effort);
    if (found.seemsInfeasible()) {
      return proof.provesEmpty(found) ? Relaxation.empty() : Relaxation.none();
    }
    Problem problem = form.problem();
    double value = problem.objective(found.evidence().point());
    Relaxation.Minimum minimum =
        proof.of(
            found,
            Math.min(callback.cutoff(), value - Tolerances.DISTINCT * (1 + Math.abs(value))));
    if (!Double.isFinite(minimum.bound())) {
      return Relaxation.none();
    }
    double[] x = Arrays.copyOf(minimum.point(), form.given());
    Vectors.clampAll(x, region.lower(), region.upper());
    double[] errors = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      if (problem.isInteger(j) || Double.isInfinite(region.width(j))) {
        ReducedCostFixing.apply(
            region,
            j,
            proof.reduced()[j],
            0,
            callback.ceiling() - minimum.bound() + minimum.noise());
      }
      if (problem.isInteger(j)) {
        double distance = Math.abs(x[j] - Math.rint(x[j]));
        errors[j] = distance * (Tolerances.SMALL + Math.abs(problem.cost()[j]));
        x[j] = distance < Tolerances.NEARLY_FEASIBLE ? Math.rint(x[j]) : x[j];
      }
    }
    return new Relaxation.Relaxed(minimum.bound(), minimum.noise(), x, errors, null);
  }
}
