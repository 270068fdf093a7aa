package dev.gqp.cli.compare;

import dev.gqp.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a comparison of SCIP alone gave on a folder. The rows are the CSV's, from the claim on. */
record Comparison(int code, String out, String err, List<String> rows) {
  static Comparison of(Path scip, Path models, double seconds) throws IOException {
    var out = new StringWriter();
    var err = new StringWriter();
    Path csv = models.resolve("runs.csv");
    int code =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            "compare",
            "--solvers=scip",
            "--scip=" + scip,
            "--time-limit=" + seconds,
            "--csv=" + csv,
            models.toString());
    List<String> lines = Files.exists(csv) ? Files.readAllLines(csv) : List.of();
    List<String> rows = lines.stream().skip(1).map(row -> row.split(",", 4)[3]).toList();
    return new Comparison(code, out.toString(), err.toString(), rows);
  }
}
