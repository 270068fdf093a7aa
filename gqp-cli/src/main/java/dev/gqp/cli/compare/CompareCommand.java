package dev.gqp.cli.compare;

import dev.gqp.cli.text.ExitCode;
import dev.gqp.cli.text.Interruption;
import dev.gqp.cli.text.OutputFile;
import dev.gqp.cli.text.SharedOptions;
import dev.gqp.cli.text.Text;
import dev.gqp.formats.ModelFile;
import dev.gqp.formats.ModelFileException;
import dev.gqp.formats.ModelFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs several solvers on the same models, one at a time, and checks what they claim. */
@Command(
    name = "compare",
    description = "Runs several solvers on the same models, and checks their claims.",
    sortOptions = false)
public final class CompareCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE|FOLDER",
      description = "Model files, or folders of them. Each folder is a family.")
  private List<Path> paths = List.of();

  @Option(
      names = "--solvers",
      split = ",",
      paramLabel = "NAME",
      description = "Any of gqp, plain, ojalgo and scip. Ratios refer to the first. Default: all.")
  private @Nullable List<Contender> chosen;

  @Option(
      names = "--scip",
      paramLabel = "FILE|built-in",
      description =
          "SCIP's executable, or the SCIP in OR-Tools. Default: scip on the PATH, else built-in.")
  private @Nullable String scipName;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      converter = SharedOptions.Seconds.class,
      description = "The limit for each model and solver. Default: 10.")
  private Duration timeLimit = Duration.ofSeconds(10);

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = SharedOptions.Count.class,
      description = "Threads for each solver; SCIP always uses one. Default: 1.")
  private int threads = 1;

  @Mixin private SharedOptions shared = new SharedOptions();

  @Option(names = "--csv", paramLabel = "FILE", description = "Save a row for each run.")
  private @Nullable Path csv;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw solved against time, as .svg or .png.")
  private @Nullable Path plot;

  private int code = ExitCode.DONE;

  @Override
  public Integer call() throws InterruptedException {
    List<Instance> instances = findInstances();
    List<Contender> solvers =
        chosen == null ? List.of(Contender.values()) : chosen.stream().distinct().toList();
    if (solvers.isEmpty()) {
      throw new ParameterException(command(), "--solvers names no solver");
    }
    Scip scip = findScip(solvers);
    var terms = new Terms(Text.seconds(timeLimit), shared.gap(), threads);
    var tables = new Tables(command().getOut(), instances);
    if (solvers.contains(Contender.SCIP)) {
      tables.nameScip(scip);
    }
    tables.startModels(terms);
    var standings = new Standings(tables, results -> conclude(results, tables, solvers, terms));
    var field = new Field(solvers, scip);
    // The standings close first, so that the end of a worker is not held against its solver.
    Runnable finish =
        () -> {
          try (field) {
            standings.conclude();
          }
        };
    try (var interruption = new Interruption(finish)) {
      try {
        for (int i = 0; i < instances.size() && !interruption.requested(); i++) {
          standings.addModel(run(instances.get(i), field, terms));
        }
      } finally {
        finish.run();
      }
      if (interruption.requested()) {
        command()
            .getErr()
            .println(
                "warning: stopped after "
                    + standings.models()
                    + " of "
                    + instances.size()
                    + " models");
      }
    }
    return code;
  }

  private List<Instance> findInstances() {
    List<Instance> instances;
    try {
      instances = Instance.find(paths);
    } catch (IOException e) {
      throw new ParameterException(command(), e.getMessage(), e);
    }
    List<Path> files = instances.stream().map(Instance::file).toList();
    OutputFile.check(command(), csv, files);
    OutputFile.check(command(), plot, files);
    if (csv != null && csv.equals(plot)) {
      throw new ParameterException(command(), "--csv and --plot name the same file");
    }
    if (plot != null) {
      checkFormat(plot);
    }
    return instances;
  }

  private Scip findScip(List<Contender> solvers) throws InterruptedException {
    if (scipName == null) {
      return solvers.contains(Contender.SCIP)
          ? Scip.onPath(System.getenv("PATH"), this::warn)
          : Scip.BUILT_IN;
    }
    try {
      return Scip.named(scipName);
    } catch (IOException e) {
      throw new ParameterException(command(), Text.printable("--scip " + e.getMessage()), e);
    }
  }

  private void checkFormat(Path picture) {
    try {
      Plot.canvasFor(picture);
    } catch (IOException e) {
      throw new ParameterException(command(), "cannot write " + picture + ": " + e.getMessage(), e);
    }
  }

  /** The results for one model; none if it cannot be read. */
  private List<Result> run(Instance instance, Field field, Terms terms)
      throws InterruptedException {
    Path file = instance.file();
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      complain(file + ": each solver reads the model anew, so it must be a regular file");
      return List.of();
    }
    Charset encoding = shared.encoding();
    try {
      ModelFile model = ModelFiles.read(file, encoding, shared.convention());
      model.warnings().forEach(this::warn);
      var job =
          new Worker.Job(
              file.toString(),
              encoding == null ? null : encoding.name(),
              shared.convention(),
              terms);
      return Judge.judge(Program.of(model), instance, terms, field.solve(job));
    } catch (ModelFileException e) {
      complain(String.valueOf(e.getMessage()));
      return List.of();
    }
  }

  private void conclude(List<Result> results, Tables tables, List<Contender> solvers, Terms terms) {
    if (results.size() > solvers.size()) {
      tables.printFamilies(results, solvers, terms.seconds());
    }
    if (!results.isEmpty()) {
      save(results, solvers, terms);
    }
  }

  private void save(List<Result> results, List<Contender> solvers, Terms terms) {
    if (csv != null) {
      code = Math.max(code, OutputFile.write(command(), csv, Csv.of(results)));
    }
    if (plot != null) {
      try {
        Canvas canvas = Plot.canvasFor(plot);
        Plot.draw(canvas, results, solvers, terms.seconds());
        code = Math.max(code, OutputFile.write(command(), plot, canvas.encode()));
      } catch (IOException e) {
        complain("cannot write " + plot + ": " + e.getMessage());
      }
    }
  }

  private void warn(String warning) {
    command().getErr().println("warning: " + Text.printable(warning));
  }

  private void complain(String error) {
    command().getErr().println("error: " + Text.printable(error));
    code = ExitCode.BAD_INPUT;
  }

  private CommandLine command() {
    return Objects.requireNonNull(spec).commandLine();
  }
}
