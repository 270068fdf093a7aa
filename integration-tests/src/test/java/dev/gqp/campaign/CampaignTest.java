package dev.gqp.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.campaign.Hunt.Writing;
import dev.gqp.generator.Trait;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A quick slice of the campaign. A failure lists the options that replay it. */
class CampaignTest {

  private static final Set<Writing> BOTH = Set.of(Writing.values());

  /** The budget where a proof is owed. */
  private static final Duration AMPLE = Duration.ofMinutes(1);

  /** It is fixed, so that a new trait leaves the others their models. */
  private static final long SEED_STRIDE = 50;

  /** Few enough to keep a plain build under five minutes; CI asks for more. */
  private static final int SMALL_SEEDS = Integer.getInteger("gqp.seeds", 4);

  /** A proof is not owed: with one bound forced, or rows all but parallel, there may be none. */
  @ParameterizedTest
  @EnumSource(to = "MANY_BINARIES")
  void hardModelsGetNoFalseClaim(Trait trait) throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.values()), BOTH, false, Duration.ofMillis(100));
    assertEquals("", findings(hunt, trait, trait.isCostly() ? 1 : 8, CampaignTest::isFault));
  }

  /** A relaxation blames a free variable here. */
  @Test
  void anInfiniteRangeIsNotSplitAtItsMiddle() throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.FOLLOWED_MINIMISER), BOTH, false, AMPLE);
    List<Trial> trials = hunt.run(Trait.IMPLIED_EQUALITIES, 349);
    assertEquals(2, trials.size());
    assertEquals("", findings(trials, CampaignTest::isFault));
  }

  /** Its optimum is zero among large terms, where rounding may leave a forced bound undecided. */
  @Test
  void complementarityGetsNoFalseClaim() throws InterruptedException {
    hardModelsGetNoFalseClaim(Trait.LINEAR_COMPLEMENTARITY);
  }

  @ParameterizedTest
  @EnumSource(names = {"BIG_M", "COMPLEMENTARITY", "HUGE_INTEGERS", "ROUNDED_DATA"})
  void largeAndRoundedDataAreProven(Trait trait) throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.DEFAULT), BOTH, false, AMPLE);
    assertEquals(
        "",
        findings(
            hunt,
            trait,
            40,
            trial -> isFault(trial) || isUnproven(trial) && !isGapBelowRounding(trial)));
  }

  @ParameterizedTest
  @EnumSource(from = "CONVEX_INTEGER", to = "APPORTION")
  void smallModelsAreProvenAndMatchTheOracle(Trait trait) throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.values()), BOTH, false, AMPLE);
    assertEquals("", findings(hunt, trait, SMALL_SEEDS, CampaignTest::isUnproven));
  }

  @Test
  void theConicTreeProvesSwitchedSquares() throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.CONIC_BOUND), BOTH, false, AMPLE);
    assertEquals("", findings(hunt, Trait.SWITCHED_SQUARES, 40, CampaignTest::isUnproven));
  }

  @ParameterizedTest
  @EnumSource(from = "GENERAL", to = "MIXED")
  void mediumModelsAreNotBeatenByAPeer(Trait trait) throws InterruptedException {
    List<Part> parts =
        List.of(
            Part.DEFAULT,
            Part.PLAIN,
            Part.WARM_START,
            Part.CONVEX_BOUND,
            Part.LP_BOUND,
            Part.SEMIDEFINITE_BOUND,
            Part.EARLY_STOP);
    Hunt hunt = new Hunt(parts, BOTH, true, Duration.ofMillis(200));
    assertEveryPartRunsWithoutFault(hunt, trait);
  }

  /** Spatial branching ends only by tolerance, and need not end where ranges are infinite. */
  @ParameterizedTest
  @EnumSource(from = "QUADRATIC_INTEGERS")
  void quadraticRowsGetNoFalseClaim(Trait trait) throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.values()), BOTH, false, Duration.ofMillis(50));
    assertEquals("", findings(hunt, trait, 3, CampaignTest::isFault));
  }

  @ParameterizedTest
  @EnumSource(names = {"QUADRATIC_INTEGERS", "TWO_VALUED", "TRUST_REGION", "POOLING", "DENSE_ROWS"})
  void boundedModelsWithQuadraticRowsAreProven(Trait trait) throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.DEFAULT), BOTH, false, AMPLE);
    assertEquals("", findings(hunt, trait, 8, CampaignTest::isUnproven));
  }

  @ParameterizedTest
  @EnumSource(from = "TRUST_REGION", to = "MIXED_ROWS")
  void mediumModelsWithQuadraticRowsGetNoFalseClaim(Trait trait) throws InterruptedException {
    // A descent may find the ray before any tree.
    List<Part> parts =
        trait == Trait.QUADRATIC_UNBOUNDED
            ? List.of(Part.DEFAULT)
            : List.of(Part.DEFAULT, Part.LP_BOUND, Part.SEMIDEFINITE_BOUND);
    Hunt hunt = new Hunt(parts, Set.of(Writing.DRAWN), true, Duration.ofMillis(150));
    assertEveryPartRunsWithoutFault(hunt, trait);
  }

  /** A part skips the models on which its bound would not run, so the other slices cannot tell. */
  @ParameterizedTest
  @CsvSource({
    "CONVEX_BOUND, GENERAL",
    "LP_BOUND, GENERAL",
    "LP_BOUND, TRUST_REGION",
    "SEMIDEFINITE_BOUND, GENERAL",
    "SEMIDEFINITE_BOUND, TRUST_REGION",
    "CONIC_BOUND, SWITCHED_SQUARES",
    "CONIC_BOUND, SWITCHED_CONES",
    "PROJECTION, GENERAL",
    "STRUCTURE_BOUND, CUT",
    "STRUCTURE_BOUND, ORDER",
    "STRUCTURE_BOUND, ON_OFF",
    "STRUCTURE_BOUND, BIG_M",
    "STRUCTURE_BOUND, CARDINALITY",
    "STRUCTURE_BOUND, CHOICE",
    "STRUCTURE_BOUND, PARTITION",
    "STRUCTURE_BOUND, CONFLICT",
    "STRUCTURE_BOUND, CLIQUE",
    "STRUCTURE_BOUND, SIMPLEX"
  })
  void aForcedBoundRunsOnManyOfItsModels(Part part, Trait trait) throws InterruptedException {
    int seeds = 12;
    Hunt hunt = new Hunt(List.of(part), Set.of(Writing.DRAWN), false, Duration.ofSeconds(1));
    List<Trial> trials = trials(hunt, trait, seeds);
    assertEquals("", findings(trials, CampaignTest::isFault));
    long proofs = trials.stream().filter(trial -> !isUnproven(trial)).count();
    assertTrue(proofs >= seeds / 3, proofs + " proofs");
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "ALL_OPTIMA", "ALL_OPTIMA_PLAIN"})
  void methodsOfFacesRefuseAQuadraticRowByName(Part part) {
    Sample ball = Sample.of(Trait.TRUST_REGION, 0);
    Attempt attempt = new Attempt(ball.program(), 1, AMPLE);
    IllegalArgumentException refusal =
        assertThrows(
            IllegalArgumentException.class,
            () -> part.solve(attempt, Trait.TRUST_REGION, ball.truth(), 0));
    assertTrue(refusal.getMessage().contains("r0"), refusal::getMessage);
  }

  /** Each tempts a repeated node, a cycling LP, or a ray or value owed to a safety margin. */
  @ParameterizedTest
  @CsvSource({
    "BOX, 250",
    "IMPLIED_EQUALITIES, 5310",
    "FLAT_RAYS, 7432",
    "IMPLIED_EQUALITIES, 7891",
    "FLAT_RAYS, 44813",
    "IMPLIED_EQUALITIES, 88975",
    "TIES, 79473",
    "ON_OFF, 50117",
    "ON_OFF, 211585",
    "ZERO_OPTIMUM, 507",
    "ZERO_OPTIMUM, 5872"
  })
  void delicateModelsAreProven(Trait trait, long seed) throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.values()), BOTH, false, AMPLE);

    assertEquals(
        List.of(), hunt.run(trait, seed).stream().filter(CampaignTest::isUnproven).toList());
  }

  /** Each tempts a point or a proof that is owed to the rows' tolerance. */
  @ParameterizedTest
  @CsvSource({
    "CHAINED_ROWS, 8605",
    "CHAINED_ROWS, 15124",
    "CHAINED_ROWS, 34457",
    "COMPLEMENTARITY, 17675",
    "NEARLY_PARALLEL, 40679",
    "NEARLY_PARALLEL, 71521",
    "ROUNDED_DATA, 83187",
    "ROUNDED_DATA, 95181",
    "QUADRATIC_HUGE_BOUNDS, 125467"
  })
  void illConditionedModelsGetNoFalseClaim(Trait trait, long seed) throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.DEFAULT), BOTH, false, Duration.ofMillis(300));

    assertEquals(List.of(), hunt.run(trait, seed).stream().filter(CampaignTest::isFault).toList());
  }

  @ParameterizedTest
  @ValueSource(longs = {3204, 3524})
  void noProofNearTheOriginIsMadeInUnitsOfAFarLimit(long seed) throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.PLANTED_INCUMBENT), BOTH, false, Duration.ofSeconds(1));
    assertEquals(
        List.of(),
        hunt.run(Trait.HUGE_BOUNDS, seed).stream().filter(CampaignTest::isFault).toList());
  }

  private static boolean isFault(Trial trial) {
    return trial.finding().kind().isFault();
  }

  private static boolean isUnproven(Trial trial) {
    return !trial.finding().kind().isRight();
  }

  /** The terms cancel so far that the last place of their sum exceeds the gap: no proof is owed. */
  private static boolean isGapBelowRounding(Trial trial) {
    Answer answer = trial.answer();
    return trial.finding().kind() == Finding.Kind.UNDECIDED
        && answer.point() != null
        && Math.ulp(trial.sample().program().terms(answer.point()))
            > Math.max(Margins.FLOOR, Margins.GAP * Math.abs(answer.objective()));
  }

  private static void assertEveryPartRunsWithoutFault(Hunt hunt, Trait trait)
      throws InterruptedException {
    List<Trial> trials = trials(hunt, trait, 1);
    assertEquals("", findings(trials, CampaignTest::isFault));
    assertEquals(
        Set.copyOf(hunt.parts()), trials.stream().map(Trial::part).collect(Collectors.toSet()));
  }

  private static List<Trial> trials(Hunt hunt, Trait trait, int seeds) throws InterruptedException {
    List<Trial> trials = new ArrayList<>();
    for (int seed = 0; seed < seeds; seed++) {
      trials.addAll(hunt.run(trait, seed * SEED_STRIDE + trait.ordinal()));
    }
    return trials;
  }

  private static String findings(Hunt hunt, Trait trait, int seeds, Predicate<Trial> failure)
      throws InterruptedException {
    return findings(trials(hunt, trait, seeds), failure);
  }

  private static String findings(List<Trial> trials, Predicate<Trial> failure) {
    return trials.stream().filter(failure).map(trial -> "\n" + trial).collect(Collectors.joining());
  }
}
