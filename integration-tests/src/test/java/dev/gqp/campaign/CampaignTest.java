package dev.gqp.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;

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

/** A quick slice of the campaign. A failure lists the options that replay it. */
class CampaignTest {

  private static final Set<Writing> BOTH = Set.of(Writing.values());

  /** A proof is not owed: with one bound forced, or rows all but parallel, there may be none. */
  @ParameterizedTest
  @EnumSource(to = "MANY_BINARIES")
  void hardModelsGetNoFalseClaim(Trait trait) throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.values()), BOTH, false, Duration.ofMillis(100));
    assertEquals("", findings(hunt, trait, trait.isCostly() ? 1 : 8, Finding.Kind::isFault));
  }

  /** Its optimum is zero among large terms, where rounding may leave a forced bound undecided. */
  @Test
  void complementarityGetsNoFalseClaim() throws InterruptedException {
    hardModelsGetNoFalseClaim(Trait.LINEAR_COMPLEMENTARITY);
  }

  @ParameterizedTest
  @EnumSource(names = {"BIG_M", "COMPLEMENTARITY", "HUGE_INTEGERS", "ROUNDED_DATA"})
  void largeAndRoundedDataAreProven(Trait trait) throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.DEFAULT), BOTH, false, Duration.ofSeconds(10));
    assertEquals("", findings(hunt, trait, 40, kind -> !kind.isRight()));
  }

  @ParameterizedTest
  @EnumSource(from = "CONVEX_INTEGER", to = "APPORTION")
  void smallModelsAreProvenAndMatchTheOracle(Trait trait) throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.values()), BOTH, false, Duration.ofSeconds(10));
    assertEquals("", findings(hunt, trait, 12, kind -> !kind.isRight()));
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
    assertEquals("", findings(hunt, trait, 1, Finding.Kind::isFault));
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
    "ZERO_OPTIMUM, 507",
    "ZERO_OPTIMUM, 5872"
  })
  void delicateModelsAreProven(Trait trait, long seed) throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.values()), BOTH, false, Duration.ofSeconds(10));

    assertEquals(
        List.of(),
        hunt.run(trait, seed).stream().filter(trial -> !trial.finding().kind().isRight()).toList());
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
    "ROUNDED_DATA, 95181"
  })
  void illConditionedModelsGetNoFalseClaim(Trait trait, long seed) throws InterruptedException {
    Hunt hunt = new Hunt(List.of(Part.DEFAULT), BOTH, false, Duration.ofMillis(300));

    assertEquals(
        List.of(),
        hunt.run(trait, seed).stream().filter(trial -> trial.finding().kind().isFault()).toList());
  }

  private static String findings(Hunt hunt, Trait trait, int seeds, Predicate<Finding.Kind> failure)
      throws InterruptedException {
    List<Trial> trials = new ArrayList<>();
    for (int seed = 0; seed < seeds; seed++) {
      trials.addAll(hunt.run(trait, (long) seed * Trait.values().length + trait.ordinal()));
    }
    return trials.stream()
        .filter(trial -> failure.test(trial.finding().kind()))
        .map(trial -> "\n" + trial)
        .collect(Collectors.joining());
  }
}
