package dev.gqp.product;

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

/**
 * Every model below the folder {@code gqp.corpus}. A solve may run out of time, but not be wrong.
 */
@EnabledIfSystemProperty(named = "gqp.corpus", matches = ".+")
class CorpusTest {

  private static final Duration LIMIT = Duration.ofMillis(Long.getLong("gqp.corpus.millis", 500));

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
    known.solveAndCheck(Settings.DEFAULT.withTimeLimit(LIMIT));
  }
}
