package dev.gqp.cli.compare;

import dev.gqp.cli.compare.Result.Verdict;
import dev.gqp.cli.text.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The table by model, which grows as the run goes, and the table by family. */
final class Tables {
  private final PrintWriter out;
  private final String modelRow;
  private final String familyRow;

  Tables(PrintWriter out, List<Instance> instances) {
    this.out = out;
    int names = instances.stream().mapToInt(one -> one.name().length()).reduce(5, Math::max);
    int families = instances.stream().mapToInt(one -> one.family().length()).reduce(6, Math::max);
    modelRow = "%-" + names + "s  %-6s  %-10s  %16s  %8s  %s";
    familyRow = "%-" + families + "s  %-6s  %6s  %6s  %5s  %8s  %8s  %11s  %5s  %9s  %8s";
  }

  void nameScip(Scip scip) {
    print("scip is %s.", scip.description());
  }

  void startModels(Terms terms) {
    out.println(
        Text.format(
            "Limit %s s, gap %s, %d thread%s.%n",
            Text.number(terms.seconds()),
            Text.number(terms.gap()),
            terms.threads(),
            terms.threads() == 1 ? "" : "s"));
    print(modelRow, "model", "solver", "claim", "objective", "seconds", "verdict");
  }

  void addModel(List<Result> results) {
    String name = results.get(0).instance().name();
    for (Result result : results) {
      String verdict = result.verdict().name();
      verdict = result.verdict() == Verdict.WRONG ? verdict : verdict.toLowerCase(Locale.ROOT);
      print(
          modelRow,
          name,
          result.solver().label(),
          result.state(),
          Text.number(result.state() == Claim.State.UNBOUNDED ? Double.NaN : result.objective()),
          Text.format("%.3f", result.seconds()),
          result.note().isEmpty() ? verdict : verdict + ": " + result.note());
      name = "";
    }
  }

  void printFamilies(List<Result> results, List<Contender> solvers, double limit) {
    Map<String, List<Result>> families = new LinkedHashMap<>();
    for (Result result : results) {
      families.computeIfAbsent(result.instance().family(), key -> new ArrayList<>()).add(result);
    }
    out.println();
    print(
        familyRow,
        "family",
        "solver",
        "models",
        "solved",
        "wrong",
        "mean s",
        "ratio",
        "best in 1 s",
        "point",
        "within 1%",
        "first s");
    families.forEach((family, own) -> printFamily(family, own, solvers, limit));
    if (families.size() > 1) {
      printFamily("(all)", results, solvers, limit);
    }
    out.println();
    out.println("mean: geometric, shifted by 0.1 s, with unsolved and wrong runs at the limit.");
    out.println("ratio: the mean over that of " + solvers.get(0).label() + ".");
    out.println("first: the median time to the first point, over the models with a point.");
  }

  private void printFamily(
      String family, List<Result> results, List<Contender> solvers, double limit) {
    double reference = Score.of(results, solvers.get(0), limit).mean();
    for (Contender solver : solvers) {
      Score score = Score.of(results, solver, limit);
      print(
          familyRow,
          solver == solvers.get(0) ? family : "",
          solver.label(),
          score.models(),
          score.solved(),
          score.wrong(),
          Text.format("%.4f", score.mean()),
          reference > 0 ? Text.format("%.2f", score.mean() / reference) : "-",
          solver.tellsIncumbents() ? score.bestEarly() : "-",
          score.withPoint(),
          score.nearBest(),
          Double.isNaN(score.medianToFirst()) ? "-" : Text.format("%.4f", score.medianToFirst()));
    }
  }

  private void print(String row, Object... cells) {
    out.println(Text.printable(Text.format(row, cells)));
  }
}
