package dev.gqp.cli.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.gqp.cli.text.Interruption;
import dev.gqp.formats.ModelFile;
import dev.gqp.formats.ModelFiles;
import dev.gqp.formats.QplibConvention;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The process in which one solver runs. It reads a job from each line of standard input, writes
 * {@link #STARTED} once the model is in memory, and then {@link #ANSWER} with the claim. A solver
 * that starts a process names it with {@link #CHILD}.
 */
final class Worker {
  /** Marks the protocol's lines, as native code may print to the same stream. */
  static final String MARK = "@gqp ";

  static final String STARTED = MARK + "started";
  static final String CHILD = MARK + "child ";
  static final String ANSWER = MARK + "answer ";
  static final Gson GSON = new GsonBuilder().serializeSpecialFloatingPointValues().create();

  /** The system property that names the folder which is this process's own. */
  static final String SCRATCH = "gqp.scratch";

  /** A solver that tells the parent itself when its time starts. */
  private interface Solver {
    Claim solve(ModelFile model, Terms terms, Parent parent)
        throws IOException, InterruptedException;
  }

  /** A model to solve. */
  record Job(
      String file, @Nullable String encoding, @Nullable QplibConvention convention, Terms terms) {}

  private Worker() {}

  /** The first argument names a {@link Contender}. A second is the path of SCIP's executable. */
  public static void main(String[] arguments) throws InterruptedException {
    Contender solver = Contender.valueOf(arguments[0]);
    if (arguments.length == 1) {
      serve(terms -> WarmUp.run(solver, terms), solver::solve);
    } else {
      Path scratch = Path.of(Objects.requireNonNull(System.getProperty(SCRATCH)));
      serveJobs(terms -> {}, new ScipRun(Path.of(arguments[1]), scratch)::solve);
    }
  }

  /** Serves a solver that works in this process, and so starts at once. */
  static void serve(Consumer<Terms> warmUp, BiFunction<ModelFile, Terms, Claim> solver)
      throws InterruptedException {
    serveJobs(
        warmUp,
        (model, terms, parent) -> {
          parent.started();
          return solver.apply(model, terms);
        });
  }

  private static void serveJobs(Consumer<Terms> warmUp, Solver solver) throws InterruptedException {
    BlockingQueue<Job> jobs = new LinkedBlockingQueue<>();
    var listener = new Thread(() -> listen(jobs), "jobs");
    listener.setDaemon(true);
    listener.start();
    for (boolean first = true; ; first = false) {
      Job job = jobs.take();
      var parent = new Parent();
      Claim claim;
      try {
        if (first) {
          warmUp.accept(job.terms());
        }
        Charset encoding = job.encoding() == null ? null : Charset.forName(job.encoding());
        ModelFile model = ModelFiles.read(Path.of(job.file()), encoding, job.convention());
        System.gc();
        claim = solver.solve(model, job.terms(), parent);
      } catch (IOException | RuntimeException | Error e) {
        claim = Claim.none(Claim.State.ERROR, parent.secondsSinceStart(), e.toString());
      }
      parent.answer(claim);
    }
  }

  /** The input ends when the parent does, however it dies; no solve may outlive it. */
  private static void listen(BlockingQueue<Job> jobs) {
    // Ctrl-C reaches this process too. Dying before the parent has noticed would count as a crash.
    var awaitParent = new Interruption();
    try (var in = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
      in.lines().forEach(line -> jobs.add(GSON.fromJson(line, Job.class)));
    } catch (IOException e) {
      System.err.println("error: lost the parent process: " + e.getMessage());
    } finally {
      ProcessHandle.current().children().forEach(Leftovers::kill);
      Optional.ofNullable(System.getProperty(SCRATCH)).map(Path::of).ifPresent(Leftovers::delete);
      awaitParent.close();
      System.exit(0);
    }
  }
}
