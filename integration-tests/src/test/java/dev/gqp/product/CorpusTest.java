package dev.gqp.product;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gqp.ojalgo.LpChoice;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ojalgo.optimisation.Optimisation.State;

/**
 * Every model below the folder {@code gqp.corpus}. A solve may spend its budget, but not be wrong.
 */
@EnabledIfSystemProperty(named = "gqp.corpus", matches = ".+")
class CorpusTest {

  private static final Duration LIMIT = Duration.ofMillis(Long.getLong("gqp.corpus.millis", 500));
  private static final int AUDITS_PER_LIMIT = 10;

  static List<KnownAnswer> corpus() throws IOException {
    Path root = Path.of(System.getProperty("gqp.root")).resolve(System.getProperty("gqp.corpus"));
    List<KnownAnswer> answers = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root.toRealPath())) {
      for (Path table : files.filter(file -> file.endsWith("expected.tsv")).sorted().toList()) {
        answers.addAll(KnownAnswer.in(table.getParent()));
      }
    }
    return answers;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("corpus")
  void nothingReportedIsFalse(KnownAnswer known) throws IOException {
    known.solveAndCheck(Settings.DEFAULT, LIMIT);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("corpus")
  void nothingReportedIsFalseWithGlopForEveryLp(KnownAnswer known) throws IOException {
    known.solveAndCheck(Settings.DEFAULT.withLpChoice(LpChoice.GLOP), LIMIT.dividedBy(2));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("corpus")
  void noBoundPassesTheOptimumWithoutHeuristics(KnownAnswer known) throws IOException {
    Settings settings = Settings.DEFAULT.withAllOptima(known.hasQuadraticRows() ? 0 : 1);
    Report report = known.solveAndCheck(settings, LIMIT);
    assumeTrue(known.state() == State.OPTIMAL && report.point().isPresent());
    Audits audits = new Audits(known, Long.MAX_VALUE, LIMIT.dividedBy(AUDITS_PER_LIMIT));
    audits.plant(report.point().orElseThrow());
    Audits.minimiser(report).ifPresent(audits::follow);
  }
}
