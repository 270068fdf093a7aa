package dev.gqp.cli.compare;

import dev.gqp.cli.compare.Claim.State;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A known answer, from the {@code expected.tsv} beside a model.
 *
 * @param objective a value that some feasible point reaches, or NaN
 */
record Expected(State state, double objective) {
  static final Expected UNKNOWN = new Expected(State.FAILED, Double.NaN);

  /** The known answers by file name; none if the folder has no table. */
  static Map<String, Expected> inFolder(Path folder) throws IOException {
    Path table = folder.resolve("expected.tsv");
    Map<String, Expected> answers = new HashMap<>();
    if (!Files.exists(table)) {
      return answers;
    }
    String text = new String(Files.readAllBytes(table), StandardCharsets.UTF_8);
    List<String> lines = text.replace("\uFEFF", "").lines().toList();
    List<String> header = cells(lines.isEmpty() ? "" : lines.get(0).toLowerCase(Locale.ROOT));
    if (!header.containsAll(List.of("file", "state", "objective"))) {
      throw new IOException(table + ":1: expected the columns file, state and objective");
    }
    for (int i = 1; i < lines.size(); i++) {
      if (lines.get(i).isBlank()) {
        continue;
      }
      List<String> cells = cells(lines.get(i) + "\t".repeat(header.size()));
      String value = cells.get(header.indexOf("objective"));
      try {
        State state = State.valueOf(cells.get(header.indexOf("state")).toUpperCase(Locale.ROOT));
        double objective = value.isEmpty() ? Double.NaN : Double.parseDouble(value);
        answers.put(cells.get(header.indexOf("file")), new Expected(state, objective));
      } catch (IllegalArgumentException e) {
        throw new IOException(table + ":" + (i + 1) + ": expected a state and a number", e);
      }
    }
    return answers;
  }

  private static List<String> cells(String line) {
    return List.of(line.split(" *\t *", -1));
  }
}
