package dev.gqp.cli.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QplibReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      QBN~minimize~2~2~1 1 3~2 1 5~0~0~0~1e20~0~0~0~0~0~0 | MIN 1.5 x1*x1, 2.5 x1*x2; int x1 in 0..1; int x2 in 0..1
      LCB~maximize~1~4~0~2~100~-100~0~99~0~0~0~0~0~0      | MAX 4 x1, 2; x1 in ..99
      DIB~minimize~1~1~1 1 2~0~0~0~1e20~1~0~5~0~0~0~0~0~0~0 | MIN 1 x1*x1; int x1 in 1..5
      """)
  void theTypeDecidesWhichBlocksArePresent(String text, String model) throws IOException {
    assertEquals(model, Models.describe(Models.read("name~" + text, "m")));
  }

  @Test
  void aStartingPointIsKept() throws IOException {
    ModelFile file = Models.read("n~LCB~minimize~1~1~0~0~1e20~0~0~9~0~2.5~0~0~0~0~0", "m");
    assertEquals(2.5, file.model().getVariable(0).getValue().doubleValue());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      QCQ~minimize~2                   | 2 | quadratic constraints
      QP~5~2                           | 2 | problem type
      QCB~minimize~999999999           | 4 | limit
      QCB~minimize~2~1~3 1 1           | 6 | not between 1 and 2
      QCB~minimize~2~2~2 1 1~1 2 1     | 7 | twice
      QCB~minimize~2~1~2 1 1~1 1 1     | 7 | the default for linear
      QCB~minimize~2~1~2 1 nan         | 6 | NaN
      QCB~minimize~2~999999999~2 1 1   | 6 | cut short
      LBN~minimize~1~0~0~0~9~0~0~0~0~0~0~7 | 15 | text after
      """)
  void refusals(String text, int line, String cause) {
    Models.assertRefused("problem~" + text, "m.qplib", line, cause);
  }
}
