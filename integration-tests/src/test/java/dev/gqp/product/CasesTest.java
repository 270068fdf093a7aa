package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.formats.ModelFiles;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.ojalgo.Strategy;
import dev.gqp.search.portfolio.Method;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;

/** Small model files with the traits of faults that this solver or others have had. */
class CasesTest {

  /** The budget for a solve that owes no proof. */
  private static final Duration GLANCE = Duration.ofMillis(250);

  private static final int PLAIN_VARIABLES = 12;
  private static final int AUDITED_FACES = 2000;
  private static final int LEAST_AUDITS = 8;

  /** Few cases or none suit the other methods. AuditTest gives each of them a model. */
  private static final List<Method> GENERAL_METHODS =
      List.of(
          Method.PLAIN,
          Method.PROJECTION,
          Method.CONVEX_BOUND,
          Method.SEMIDEFINITE_BOUND,
          Method.LOW_RANK_BOUND,
          Method.OUTER_BOUND);

  /** For each case, the methods that ran on it. */
  private static final List<Set<Method>> AUDITED = new ArrayList<>();

  static List<KnownAnswer> cases() throws IOException, URISyntaxException {
    return KnownAnswer.in(
        Path.of(CasesTest.class.getResource("/cases/expected.tsv").toURI()).getParent());
  }

  static List<KnownAnswer> withLinearRows() throws IOException, URISyntaxException {
    return cases().stream().filter(known -> !known.hasQuadraticRows()).toList();
  }

  /** An audit holds bounds against exact points, and a tolerated optimum is none. */
  static List<KnownAnswer> optimal() throws IOException, URISyntaxException {
    return cases().stream()
        .filter(known -> known.state() == State.OPTIMAL && !known.isNamed("tolerated-"))
        .toList();
  }

  static List<KnownAnswer> registered() throws IOException, URISyntaxException {
    return cases().stream().filter(known -> known.isNamed("registered-")).toList();
  }

  /** Double precision cannot always tell nearly parallel rows apart, so no claim is owed. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void theKnownAnswerIsProven(KnownAnswer known) throws IOException {
    State state = known.solveAndCheck(Settings.DEFAULT).state();
    if (!known.isNamed("near-parallel-")) {
      assertEquals(known.state(), state);
    }
  }

  /** Without bounds, only a few variables can be enumerated, and no wide range of an integer. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("withLinearRows")
  void thePlainStrategyAgrees(KnownAnswer known) throws IOException {
    ExpressionsBasedModel model = ModelFiles.read(known.file()).model();
    boolean owed =
        model.countVariables() <= PLAIN_VARIABLES
            && !known.isNamed("near-parallel-")
            && model.getVariables().stream().noneMatch(CasesTest::isWideInteger);
    Settings plain = Settings.DEFAULT.withStrategy(Strategy.PLAIN);
    if (owed) {
      assertEquals(known.state(), known.solveAndCheck(plain).state());
    } else {
      known.solveAndCheck(plain, GLANCE);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("registered")
  void theRegisteredPluginGivesTheKnownAnswer(KnownAnswer known) throws IOException {
    ExpressionsBasedModel model = ModelFiles.read(known.file()).model();
    SolverGQP.register();
    try {
      Optimisation.Result result = model.minimise();
      assertTrue(result.getState().isOptimal(), result::toString);
      assertEquals(known.objective(), result.getValue(), 1e-9);
    } finally {
      SolverGQP.unregister();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("optimal")
  void noBoundPassesTheOptimumWithoutHeuristics(KnownAnswer known) throws IOException {
    Report report = known.solveAndCheck(Settings.DEFAULT);
    Audits audits = new Audits(known, AUDITED_FACES, GLANCE);
    report.point().ifPresent(audits::plant);
    if (!known.hasQuadraticRows()) {
      Audits.minimiser(known.solveAndCheck(Settings.DEFAULT.withAllOptima(1), GLANCE))
          .ifPresent(audits::follow);
    }
    AUDITED.add(audits.ran());
  }

  @AfterAll
  static void everyGeneralMethodWasAudited() throws IOException, URISyntaxException {
    // A run of only some of the cases owes no count.
    if (AUDITED.size() == optimal().size()) {
      for (Method method : GENERAL_METHODS) {
        long cases = AUDITED.stream().filter(ran -> ran.contains(method)).count();
        assertTrue(cases >= LEAST_AUDITS, method + " ran on " + cases + " cases");
      }
    }
  }

  private static boolean isWideInteger(Variable variable) {
    BigDecimal upper = variable.getUpperLimit();
    return variable.isInteger() && upper != null && upper.doubleValue() > Integer.MAX_VALUE;
  }
}
