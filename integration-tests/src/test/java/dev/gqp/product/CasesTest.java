package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.Strategy;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Small model files with the traits of faults that other solvers have had. */
class CasesTest {

  static List<KnownAnswer> cases() throws IOException, URISyntaxException {
    return KnownAnswer.in(
        Path.of(CasesTest.class.getResource("/cases/expected.tsv").toURI()).getParent());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void bothStrategiesProveTheKnownAnswer(KnownAnswer known) throws IOException {
    for (Strategy strategy : Strategy.values()) {
      Settings settings =
          Settings.DEFAULT.withStrategy(strategy).withTimeLimit(Duration.ofSeconds(30));
      assertEquals(known.state(), known.solveAndCheck(settings).state(), strategy::toString);
    }
  }
}
