package dev.gqp.search.branch;

import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Decisions;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.node.face.Face;
import dev.gqp.node.face.Rules;
import dev.gqp.relax.Relaxation;
import dev.gqp.search.tree.Expansion;
import dev.gqp.search.tree.SearchState;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Splitting the range of the variable with the largest error raises bounds fastest, but need never
 * end; so small faces and narrow ranges go to their facets.
 */
final class ErrorBranching implements BranchingRule {
  /** Faces of at most this dimension go straight to their facets. */
  private static final int SMALL_DIMENSION = 3;

  /** A range is not split below this share of its width at the root. */
  private static final double NARROWEST = 1e-5;

  /** The same when all optima are listed: no split ever closes a node that holds one. */
  private static final double NARROWEST_WHEN_LISTING = 0.1;

  /** Each side of a split keeps at least this share of the range. */
  private static final double LEAST_SHARE = 0.15;

  /** How far a split moves from the relaxation's point towards the middle of the range. */
  private static final double CENTRING = 0.2;

  /** The same with quadratic rows, where that point need not be near a feasible one. */
  private static final double CENTRING_AMONG_ROWS = 0.6;

  private final SearchState state;
  private final Problem problem;
  private final Rules rules;
  private final SwitchBranching switches;
  private final FacialBranching facial;

  ErrorBranching(SearchState state, Rules rules, SwitchBranching switches, FacialBranching facial) {
    this.state = state;
    this.rules = rules;
    this.switches = switches;
    this.facial = facial;
    problem = state.problem();
  }

  @Override
  public @Nullable Expansion divide(Node node, Region region, Relaxation relaxation) {
    double[] x = relaxation.point();
    double[] errors = relaxation.errors();
    int j = x == null || errors == null ? -1 : worstVariable(region, x, errors);
    // An infinite range has no middle. Its facets come first.
    if (x == null || errors == null || j < 0 || !(region.isBounded(j) || problem.isInteger(j))) {
      return null;
    }
    boolean settled = switches.areSettled(region);
    if (!settled && !isDiscrete(region, j) && isNarrow(node, region, x, j)) {
      return null;
    }
    if (settled && !isDiscrete(region, j) && prefersFacets(node, region, x, j)) {
      Expansion facets = facial.divide(node, region, relaxation);
      // Nearly dependent rows can leave a face in doubt, where splitting its ranges is still sound.
      if (facets.leafBound() >= state.cutoff()
          || state.incumbent().ray() != null
          || !state.mayRiskSplit()) {
        return facets;
      }
    }
    return facial.counted(
        node,
        region,
        j,
        Expansion.branch(node, region, decisions(region, j, x[j], errors), relaxation.warm()));
  }

  private boolean isDiscrete(Region region, int j) {
    return problem.isInteger(j) || region.isTwoValued(j);
  }

  /** The variable with the largest error; a fractional integer goes before a continuous one. */
  private int worstVariable(Region region, double[] x, double[] errors) {
    int worst = -1;
    int worstFractional = -1;
    double fractionalScore = 0;
    for (int j = 0; j < x.length; j++) {
      if (region.isFixed(j)
          || x[j] < region.lower()[j] - region.width(j)
          || x[j] > region.upper()[j] + region.width(j)) {
        continue;
      }
      if (problem.isInteger(j)
          && !Checks.isWhole(x[j])
          && x[j] > region.lower()[j]
          && x[j] < region.upper()[j]) {
        double score = errors[j] + Tolerances.PIVOT * Math.abs(x[j] - Math.rint(x[j]));
        if (score > fractionalScore) {
          fractionalScore = score;
          worstFractional = j;
        }
      }
      if (errors[j] > (worst < 0 ? 0 : errors[worst])
          && region.width(j) > Tolerances.PIVOT * (Tolerances.SMALL + Math.abs(x[j]))) {
        worst = j;
      }
    }
    return worstFractional >= 0 && (worst < 0 || !problem.isInteger(worst))
        ? worstFractional
        : worst;
  }

  private boolean prefersFacets(Node node, Region region, double[] x, int j) {
    if (!Face.fits(problem)) {
      return false;
    }
    int dimension = 0;
    for (int k = 0; k < problem.coordinates(); k++) {
      dimension +=
          k < x.length
              ? (region.isFixed(k) || problem.isInteger(k) ? 0 : 1)
              : region.isFixed(k) ? -1 : 0;
    }
    return dimension <= SMALL_DIMENSION
        || (LinearSolver.prefersDense(problem) && isNarrow(node, region, x, j));
  }

  /** A range may be narrow at the root already, where only the rows' tolerance gives it width. */
  private boolean isNarrow(Node node, Region region, double[] x, int j) {
    double share =
        region.width(j)
            / (state.root().isBounded(j)
                ? Math.max(state.root().width(j), Tolerances.SMALL * (1 + Math.abs(x[j])))
                : 1 + Math.abs(x[j]));
    boolean holdsOptimum =
        state.optima() != null
            && problem.objective(x) - state.cutoff() <= state.cutoff() - node.bound();
    return share < (holdsOptimum ? NARROWEST_WHEN_LISTING : NARROWEST);
  }

  /** Whether a range may be split further, whatever the rest of its face. */
  boolean isWide(Region region, int j) {
    return region.width(j) > NARROWEST * state.root().width(j);
  }

  private List<Consumer<Region>> decisions(Region region, int j, double value, double[] errors) {
    int facet = isDiscrete(region, j) ? -1 : rules.decisiveFacet(region, errors);
    return facet >= 0
        ? Decisions.slackOrTight(facet)
        : Decisions.split(region, j, splitPoint(region, j, value), !prefersUpper(region, j, value));
  }

  /** Where to split a range, given the relaxation's value in it. */
  double splitPoint(Region region, int j, double value) {
    double lower = region.lower()[j];
    double upper = region.upper()[j];
    double centring = problem.hasQuadraticRows() ? CENTRING_AMONG_ROWS : CENTRING;
    double margin = LEAST_SHARE * (upper - lower);
    return isDiscrete(region, j)
        ? value
        : Vectors.clamp(
            (1 - centring) * value + centring * (lower + upper) / 2,
            lower + margin,
            upper - margin);
  }

  /** Whether that value is nearer to the upper child. */
  boolean prefersUpper(Region region, int j, double value) {
    return (problem.isInteger(j) && !region.isTwoValued(j))
        ? Math.rint(value) > value
        : value - region.lower()[j] >= region.upper()[j] - value;
  }
}
