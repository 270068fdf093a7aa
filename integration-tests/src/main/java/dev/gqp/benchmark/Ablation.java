package dev.gqp.benchmark;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Status;
import dev.gqp.core.control.Supervisor;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.engine.Engine;
import dev.gqp.engine.Outcome;
import dev.gqp.formats.ModelFile;
import dev.gqp.formats.ModelFiles;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.model.Translation;
import dev.gqp.search.portfolio.Method;
import dev.gqp.search.portfolio.Request;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Leaves out each technique in turn, on the models that techniques.tsv names for it. Arguments: the
 * folder that holds the models at any depth, and perhaps some techniques. With {@code --all} it
 * takes every model of the folder that the technique applies to, and that is proven within the
 * limit.
 */
public final class Ablation {
  private static final double LIMIT = 4;
  private static final double SHIFT = 0.1;

  /** Unproven models count at the limit. */
  private record Timing(boolean proven, double seconds, double objective) {}

  private final Map<String, Path> files = new TreeMap<>();
  private final Map<String, Timing> firstRuns = new HashMap<>();
  private final Map<String, Set<String>> applied = new HashMap<>();

  private final boolean takesAll;

  private Ablation(boolean takesAll) {
    this.takesAll = takesAll;
  }

  public static void main(String[] arguments) throws IOException {
    List<String> wanted = new ArrayList<>(List.of(arguments).subList(1, arguments.length));
    Ablation ablation = new Ablation(wanted.remove("--all"));
    try (Stream<Path> all = Files.walk(Path.of(arguments[0]))) {
      all.filter(file -> file.toString().endsWith(".lp"))
          .forEach(
              file ->
                  ablation.files.put(
                      String.valueOf(file.getFileName()).replaceAll("\\.lp$", ""), file));
    }
    System.out.println(
        "| technique | models | proven, with and without | mean, s | without ÷ with | worse points |");
    try (InputStream table =
        Objects.requireNonNull(Ablation.class.getResourceAsStream("techniques.tsv"))) {
      for (String line :
          new String(table.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        List<String> cells = List.of(line.split("\\s+", -1));
        if (wanted.isEmpty() || wanted.contains(cells.get(0))) {
          ablation.print(
              cells.get(0),
              ablation.takesAll
                  ? List.copyOf(ablation.files.keySet())
                  : cells.subList(1, cells.size()));
        }
      }
    }
  }

  private void print(String technique, List<String> models) throws IOException {
    List<Timing> with = new ArrayList<>();
    List<Timing> without = new ArrayList<>();
    int worse = 0;
    for (String model : models) {
      if (!firstRuns.containsKey(model)) {
        firstRuns.put(model, solve(model, ""));
      }
      boolean applies = applied.getOrDefault(model, Set.of()).contains(technique);
      if (takesAll && !(applies && firstRuns.get(model).proven)) {
        continue;
      } else if (!applies) {
        System.err.println(technique + " does not apply to " + model + ", which is left out");
        continue;
      }
      // Both are timed side by side, and in turns first, since the JVM keeps getting faster.
      boolean fullFirst = with.size() % 2 == 0;
      Timing one = solve(model, fullFirst ? "" : technique);
      Timing other = solve(model, fullFirst ? technique : "");
      Timing full = fullFirst ? one : other;
      Timing reduced = fullFirst ? other : one;
      with.add(full);
      without.add(reduced);
      worse += reduced.objective > full.objective + 1e-4 * Math.abs(full.objective) + 1e-8 ? 1 : 0;
    }
    if (with.isEmpty()) {
      return;
    }
    System.out.printf(
        Locale.ROOT,
        "| `%s` | %d | %d, %d | %.2f | %.2f | %d |%n",
        technique,
        with.size(),
        with.stream().filter(Timing::proven).count(),
        without.stream().filter(Timing::proven).count(),
        mean(with),
        mean(without) / mean(with),
        worse);
  }

  private static double mean(List<Timing> timings) {
    return Math.exp(
            timings.stream()
                .mapToDouble(one -> Math.log(one.seconds + SHIFT))
                .average()
                .orElse(Double.NaN))
        - SHIFT;
  }

  private Timing solve(String model, String omitted) throws IOException {
    ModelFile read =
        ModelFiles.read(Objects.requireNonNull(files.get(model), () -> "No " + model + ".lp"));
    ExactProblem problem = Translation.of(read.model(), read.sense()).exact();
    Set<String> asked = applied.computeIfAbsent(model, name -> new HashSet<>());
    long began = System.nanoTime();
    Supervisor supervisor =
        new Supervisor() {
          @Override
          public boolean shouldStop(long faces, boolean hasPoint) {
            return System.nanoTime() - began > LIMIT * 1e9;
          }

          @Override
          public boolean omits(String technique) {
            asked.add(technique);
            return technique.equals(omitted);
          }
        };
    Outcome outcome =
        Engine.solve(
            problem,
            new Request(
                Method.AUTOMATIC,
                Settings.DEFAULT.gap(),
                1,
                0,
                null,
                supervisor,
                new LpSessions()));
    boolean proven = outcome.status() == Status.OPTIMAL;
    double[] point = outcome.point();
    return new Timing(
        proven,
        proven ? (System.nanoTime() - began) / 1e9 : LIMIT,
        point == null ? Double.POSITIVE_INFINITY : problem.objective().valueAt(point));
  }
}
