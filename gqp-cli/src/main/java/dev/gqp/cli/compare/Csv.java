package dev.gqp.cli.compare;

import dev.gqp.cli.text.Text;
import java.util.List;
import java.util.Locale;

/** One row for each model and solver, by RFC 4180. */
final class Csv {
  private static final String HEADER =
      "family,model,solver,claim,verdict,objective,bound,violation,best_known,seconds,seconds_to_best,note,seconds_to_first";

  private Csv() {}

  static String of(List<Result> results) {
    var csv = new StringBuilder(HEADER).append('\n');
    for (Result result : results) {
      List<String> cells =
          List.of(
              text(result.instance().family()),
              text(result.instance().name()),
              result.solver().label(),
              result.state().name(),
              result.verdict().name().toLowerCase(Locale.ROOT),
              number(result.objective()),
              number(result.bound()),
              number(result.violation()),
              number(result.best()),
              number(result.seconds()),
              number(result.secondsToBest()),
              text(result.note()),
              number(result.secondsToFirst()));
      csv.append(String.join(",", cells)).append('\n');
    }
    return csv.toString();
  }

  /** An apostrophe keeps a spreadsheet from running the text as a formula. */
  private static String text(String text) {
    String cell = Text.printable(text);
    cell = cell.matches("(?s)\\s*[=+@-].*") ? "'" + cell : cell;
    return cell.matches("[^\",;]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Text.exact(value) : "";
  }
}
