package dev.gqp.generator;

import dev.gqp.generator.Rewriting.Step;
import dev.gqp.program.Program;
import java.util.EnumSet;
import java.util.Set;

/** The kinds of random program. A trait and a seed always give the same one. */
public enum Trait {
  // These strain double precision.
  CHAINED_ROWS(4),
  NEARLY_PARALLEL(3),
  BIG_M(5),
  COMPLEMENTARITY(5),
  HUGE_BOUNDS(3),
  HUGE_INTEGERS(3),
  ROUNDED_DATA(4),
  CHAINED_BINARIES(30),
  // These do not.
  MANY_BINARIES(30),
  CONVEX_INTEGER(5),
  DEGENERATE(4),
  DUPLICATE_ROWS(5),
  DEPENDENT_ROWS(5),
  IMPLIED_EQUALITIES(5),
  SINGLE_POINT(4),
  EMPTY(5),
  OPEN(5),
  COPOSITIVE(5),
  FLAT_RAYS(5),
  LINES(4),
  SEMIDEFINITE(5),
  BARELY_INDEFINITE(4),
  CONVEX_ON_EQUALITIES(5),
  TIES(5),
  ZERO_OPTIMUM(4),
  MIXED_OPEN(5),
  // These are families.
  GENERAL(5),
  CONCAVE(5),
  BOX(7),
  SIMPLEX(6),
  TRANSPORT(8),
  BILINEAR(6),
  BLOCKS(6),
  LOW_RANK(5),
  PORTFOLIO(5),
  BINARY(8),
  CARDINALITY(8),
  INTEGER(5),
  MIXED(5),
  // These have the structure that a reduction or a combinatorial bound looks for.
  CUT(13),
  CHOICE(11),
  PARTITION(12),
  CONFLICT(10),
  ORDER(10),
  KNAPSACK(10),
  ON_OFF(6),
  PRICING(6),
  CLIQUE(7),
  APPORTION(4),
  LINEAR_COMPLEMENTARITY(4),
  // From here to MIXED_ROWS they have quadratic rows. The oracle solves these, or what they
  // restate.
  QUADRATIC_INTEGERS(7),
  INTEGER_FACTORS(4),
  TWO_VALUED(6),
  LIFTED_PRODUCTS(4),
  OBJECTIVE_ROW(4),
  // These are built around their answer.
  CONVEX_LAGRANGIAN(5),
  VANISHING_TERMS(5),
  QUADRATIC_HUGE_BOUNDS(4),
  QUADRATIC_BIG_M(4),
  TRUST_REGION(5),
  QUADRATIC_EMPTY(4),
  QUADRATIC_UNBOUNDED(4),
  // These are families that only peers can judge.
  POOLING(12),
  CIRCLES(7),
  CONES(7),
  DENSE_ROWS(5),
  MIXED_ROWS(7),
  // These go wrong when they are rewritten in doubles. They come in one size, with their answer.
  DECIMAL_ROWS(5),
  PENALTIES(6),
  FAR_ORIGIN(4),
  // So do these, which have quadratic rows.
  MIRRORED_PRODUCTS(4),
  LARGE_PRODUCTS(3),
  FAR_QUADRATIC_ROWS(3),
  LIMITED_OBJECTIVE_ROW(3),
  // Only peers can judge this family, which is meant for the duals.
  CURVES(3),

  // These families are convex but for their binaries. Only peers can judge the first.
  SWITCHED_CONES(8),
  SWITCHED_SQUARES(8);

  private static final int FEWEST_BINARIES = 20;

  private final int oracleSize;

  Trait(int oracleSize) {
    this.oracleSize = oracleSize;
  }

  /** Whether programs of this trait are feasible and bounded, and can be drawn in any size. */
  public boolean isFamily() {
    return isAmong(GENERAL, LINEAR_COMPLEMENTARITY) || needsPeers() || this == SWITCHED_SQUARES;
  }

  public boolean hasQuadraticRows() {
    return isAmong(QUADRATIC_INTEGERS, MIXED_ROWS) || isAmong(MIRRORED_PRODUCTS, SWITCHED_CONES);
  }

  /** Whether programs of any size come with their answer. */
  public boolean isPlanted() {
    return isAmong(CONVEX_LAGRANGIAN, QUADRATIC_UNBOUNDED);
  }

  /** Whether not even the small programs have a known answer. */
  public boolean needsPeers() {
    return isAmong(POOLING, MIXED_ROWS) || isAmong(CURVES, SWITCHED_CONES);
  }

  /** Whether a change in the last digits of the data can change the answer. */
  public boolean isDelicate() {
    return compareTo(CHAINED_BINARIES) <= 0
        || this == QUADRATIC_HUGE_BOUNDS
        || this == QUADRATIC_BIG_M
        || needsExactRewriting();
  }

  private boolean needsExactRewriting() {
    return isAmong(DECIMAL_ROWS, LIMITED_OBJECTIVE_ROW);
  }

  private boolean isAmong(Trait first, Trait last) {
    return compareTo(first) >= 0 && compareTo(last) <= 0;
  }

  /** Whether even the small programs have 20 to 30 variables, and take far longer than others. */
  public boolean isCostly() {
    return oracleSize >= FEWEST_BINARIES;
  }

  /** A rewriting for this seed. The solver reads doubles, so delicate rows keep their digits. */
  public Set<Step> steps(long seed) {
    Set<Step> steps = Rewriting.someSteps(seed);
    if (isDelicate()
        && steps.removeAll(EnumSet.of(Step.SCALE_VARIABLES, Step.SCALE_ROWS, Step.SHIFT))) {
      steps.add(Step.PERMUTE);
    }
    // As a row, the variable that holds a large constant would have a tolerance worth too much.
    boolean hasConstant =
        this == FAR_ORIGIN || this == FAR_QUADRATIC_ROWS || this == LARGE_PRODUCTS;
    if (hasConstant && steps.remove(Step.BOUNDS_AS_ROWS)) {
      steps.add(Step.PERMUTE);
    }
    return steps;
  }

  /** A program small enough for the oracle, where that applies. */
  public Puzzle puzzle(long seed) {
    Dice dice = new Dice(seed, "size");
    return puzzle(
        seed,
        isCostly()
            ? Math.min(
                dice.between(FEWEST_BINARIES, oracleSize),
                dice.between(FEWEST_BINARIES, oracleSize))
            : Math.max(dice.between(1, oracleSize), dice.between(2, oracleSize)));
  }

  /** The program of {@link #puzzle}. */
  public Program small(long seed) {
    return puzzle(seed).program();
  }

  /** A program of 10 to 30 variables, unless the trait comes in one size. */
  public Puzzle medium(long seed) {
    return needsExactRewriting()
        ? puzzle(seed)
        : puzzle(seed, new Dice(seed, "size").between(10, 30));
  }

  /** A program of about n variables. */
  public Program draw(long seed, int n) {
    return puzzle(seed, n).program();
  }

  private Puzzle puzzle(long seed, int n) {
    Dice dice = new Dice(seed, name());
    return switch (this) {
      case HUGE_BOUNDS -> LargeNumbers.hugeBounds(dice, n);
      case HUGE_INTEGERS -> LargeNumbers.hugeIntegers(dice, n);
      case ROUNDED_DATA -> RoundedData.draw(dice, n);
      case ZERO_OPTIMUM ->
          Puzzle.of(AwkwardObjectives.withZeroOptimum(Families.general(dice, n).build()));
      case TWO_VALUED -> Disguises.twoValued(dice, n);
      case LIFTED_PRODUCTS -> Disguises.liftedProducts(dice, n);
      case OBJECTIVE_ROW -> Disguises.objectiveRow(dice, n);
      case CONVEX_LAGRANGIAN -> Planted.convexLagrangian(dice, n);
      case VANISHING_TERMS -> Planted.vanishingTerms(dice, n);
      case QUADRATIC_HUGE_BOUNDS -> Planted.hugeBounds(dice, n);
      case QUADRATIC_BIG_M -> Planted.bigM(dice, n);
      case TRUST_REGION -> Ellipsoids.draw(dice, n);
      case QUADRATIC_EMPTY -> Planted.empty(dice, n);
      case QUADRATIC_UNBOUNDED -> Escape.draw(dice, n).puzzle();
      case FAR_ORIGIN -> FarOrigins.linearRows(dice, n);
      case LARGE_PRODUCTS -> LargeProducts.draw(dice, n);
      case FAR_QUADRATIC_ROWS -> FarOrigins.quadraticRows(dice, n);
      case LIMITED_OBJECTIVE_ROW -> LimitedCarriers.draw(dice, n);
      default -> Puzzle.of(draft(dice, n).build());
    };
  }

  private Draft draft(Dice dice, int n) {
    return switch (this) {
      case CHAINED_ROWS -> IllConditioned.chained(dice, n);
      case NEARLY_PARALLEL -> IllConditioned.nearlyParallel(dice, n);
      case BIG_M -> LargeNumbers.bigM(dice, n);
      case COMPLEMENTARITY -> LargeNumbers.complementarity(dice, n);
      case CHAINED_BINARIES -> IllConditioned.chainedBinaries(dice, n);
      case MANY_BINARIES -> Families.manyBinaries(dice, n);
      case CONVEX_INTEGER -> Families.convexInteger(dice, n);
      case DEGENERATE -> AwkwardRegions.degenerate(dice, n);
      case DUPLICATE_ROWS -> AwkwardRegions.duplicateRows(dice, n);
      case DEPENDENT_ROWS -> AwkwardRegions.dependentRows(dice, n);
      case IMPLIED_EQUALITIES -> AwkwardRegions.impliedEqualities(dice, n);
      case SINGLE_POINT -> AwkwardRegions.singlePoint(dice, n);
      case EMPTY -> AwkwardRegions.empty(dice, n);
      case OPEN -> AwkwardRegions.open(dice, n);
      case COPOSITIVE -> AwkwardRegions.copositive(dice, n);
      case FLAT_RAYS -> AwkwardRegions.flatRays(dice, n);
      case LINES -> AwkwardRegions.lines(dice, n);
      case SEMIDEFINITE -> AwkwardObjectives.semidefinite(dice, n);
      case BARELY_INDEFINITE -> AwkwardObjectives.barelyIndefinite(dice, n);
      case CONVEX_ON_EQUALITIES -> AwkwardObjectives.convexOnEqualities(dice, n);
      case TIES -> AwkwardObjectives.ties(dice, n);
      case MIXED_OPEN -> Families.mixedOpen(dice, n);
      case GENERAL -> Families.general(dice, n);
      case CONCAVE -> Families.concave(dice, n);
      case BOX -> Families.box(dice, n);
      case SIMPLEX -> Families.simplex(dice, n);
      case TRANSPORT -> Families.transport(dice, n);
      case BILINEAR -> Families.bilinear(dice, n);
      case BLOCKS -> Families.blocks(dice, n);
      case LOW_RANK -> Families.lowRank(dice, n);
      case PORTFOLIO -> Families.portfolio(dice, n);
      case BINARY -> Families.binary(dice, n);
      case CARDINALITY -> Families.cardinality(dice, n);
      case INTEGER -> Families.integer(dice, n);
      case MIXED -> Families.mixed(dice, n);
      case CUT -> Structures.cut(dice, n);
      case CHOICE -> Structures.choice(dice, n);
      case PARTITION -> Structures.partition(dice, n);
      case CONFLICT -> Structures.conflict(dice, n);
      case ORDER -> Structures.order(dice, n);
      case KNAPSACK -> Structures.knapsack(dice, n);
      case ON_OFF -> Structures.onOff(dice, n);
      case PRICING -> Structures.pricing(dice, n);
      case CLIQUE -> Structures.clique(dice, n);
      case APPORTION -> Structures.apportion(dice, n);
      case LINEAR_COMPLEMENTARITY -> Structures.linearComplementarity(dice, n);
      case QUADRATIC_INTEGERS -> CurvedFamilies.integers(dice, n);
      case INTEGER_FACTORS -> CurvedFamilies.integerFactors(dice, n);
      case POOLING -> CurvedFamilies.pooling(dice, n);
      case CIRCLES -> CurvedFamilies.circles(dice, n);
      case CONES -> CurvedFamilies.cones(dice, n);
      case DENSE_ROWS -> CurvedFamilies.denseRows(dice, n);
      case MIXED_ROWS -> CurvedFamilies.mixedRows(dice, n);
      case DECIMAL_ROWS -> DecimalRows.linear(dice, n);
      case PENALTIES -> Penalties.draw(dice, n);
      case MIRRORED_PRODUCTS -> DecimalRows.mirrored(dice, n);
      case CURVES -> CurvedFamilies.curves(dice, n);
      case SWITCHED_CONES -> ConvexSwitches.cones(dice, n);
      case SWITCHED_SQUARES -> ConvexSwitches.squares(dice, n);
      default -> throw new IllegalStateException(this + " is more than a draft");
    };
  }
}
