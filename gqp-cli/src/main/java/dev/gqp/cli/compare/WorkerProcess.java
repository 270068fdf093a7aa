package dev.gqp.cli.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one solver in a JVM of its own. A thread cannot be stopped against its will, but a process
 * can, so a solver that hangs or crashes costs later timings nothing. The process is kept from
 * model to model, and replaced after a failure.
 */
final class WorkerProcess implements AutoCloseable {
  /** The time allowed for starting, warming up and reading a model. */
  private static final double SETUP_SECONDS = 300;

  /** A solver is killed this long after its limit, plus a fifth of the limit. */
  private static final double GRACE_SECONDS = 2;

  private static final String DIED = Worker.MARK + "died";

  /** The child is the worker's latest. It is kept here, as a dead worker has no descendants. */
  private record Running(
      Process process,
      BlockingQueue<String> messages,
      Path scratch,
      AtomicReference<@Nullable ProcessHandle> child) {}

  private final List<String> mainAndArguments;
  private @Nullable Running running;
  private boolean closed;

  WorkerProcess(Class<?> main, String... arguments) {
    mainAndArguments = Stream.concat(Stream.of(main.getName()), Stream.of(arguments)).toList();
  }

  Claim solve(Worker.Job job) throws InterruptedException {
    Claim claim;
    try {
      claim = ask(start(), job);
    } catch (IOException e) {
      claim = Claim.none(Claim.State.ERROR, 0, "its process did not start: " + e.getMessage());
    }
    if (claim.state() == Claim.State.ERROR || claim.state() == Claim.State.KILLED) {
      stop();
    }
    return claim;
  }

  private static Claim ask(Running worker, Worker.Job job) throws InterruptedException {
    new PrintWriter(worker.process().getOutputStream(), true, UTF_8)
        .println(Worker.GSON.toJson(job));
    String message = await(worker, SETUP_SECONDS);
    long start = System.nanoTime();
    if (Worker.STARTED.equals(message)) {
      message = await(worker, 1.2 * job.terms().seconds() + GRACE_SECONDS);
    }
    double seconds = Contender.secondsSince(start);
    if (message == null) {
      return Claim.none(Claim.State.KILLED, seconds, "it overran the time limit");
    } else if (!message.startsWith(Worker.ANSWER)) {
      int code = worker.process().waitFor();
      return Claim.none(Claim.State.ERROR, seconds, "its process died with code " + code);
    }
    return Worker.GSON.fromJson(message.substring(Worker.ANSWER.length()), Claim.class);
  }

  private static @Nullable String await(Running worker, double seconds)
      throws InterruptedException {
    return worker.messages().poll((long) (seconds * 1e3), TimeUnit.MILLISECONDS);
  }

  private synchronized Running start() throws IOException {
    if (closed) {
      throw new IOException("the comparison was stopped");
    } else if (running != null) {
      return running;
    }
    // OR-Tools unpacks its natives into the temporary folder, and a killed process leaves them.
    Path scratch = Files.createTempDirectory("gqp-compare").toAbsolutePath();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("-Xm.*|-Xss.*|-XX:.*"))
        .forEach(command::add);
    command.add("--enable-native-access=ALL-UNNAMED");
    command.add("-Djava.io.tmpdir=" + scratch);
    command.add("-D" + Worker.SCRATCH + "=" + scratch);
    command.add("-XX:ErrorFile=" + scratch.resolve("crash.log"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(mainAndArguments);
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Running started =
        new Running(process, new LinkedBlockingQueue<>(), scratch, new AtomicReference<>());
    var reader = new Thread(() -> collect(started), "gqp-compare");
    reader.setDaemon(true);
    reader.start();
    running = started;
    return started;
  }

  private static void collect(Running worker) {
    try (BufferedReader in = worker.process().inputReader(UTF_8)) {
      in.lines()
          .filter(line -> line.startsWith(Worker.MARK))
          .forEach(line -> receive(worker, line));
    } catch (IOException | UncheckedIOException e) {
      worker.process().destroyForcibly();
    } finally {
      worker.messages().add(DIED);
    }
  }

  private static void receive(Running worker, String message) {
    if (message.startsWith(Worker.CHILD)) {
      long pid = Long.parseLong(message.substring(Worker.CHILD.length()));
      ProcessHandle.of(pid).ifPresent(worker.child()::set);
    } else {
      worker.messages().add(message);
    }
  }

  private synchronized void stop() {
    if (running == null) {
      return;
    }
    Optional.ofNullable(running.child().get()).ifPresent(Leftovers::kill);
    running.process().destroyForcibly().onExit().join();
    Leftovers.delete(running.scratch());
    running = null;
  }

  @Override
  public synchronized void close() {
    closed = true;
    stop();
  }
}
