package dev.gqp.cli.compare;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gqp.cli.text.Interruption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which SCIP a comparison runs.
 *
 * @param executable its absolute path, or null for the SCIP in OR-Tools
 */
record Scip(String version, @Nullable Path executable) {
  /** Asking OR-Tools would load its natives into this process, so a test does that. */
  static final Scip BUILT_IN = new Scip("10.0.0", null);

  private static final String FILE_NAME = File.separatorChar == '\\' ? "scip.exe" : "scip";
  private static final Pattern BANNER = Pattern.compile("(?m)^SCIP version (\\d\\S*)");
  private static final int BANNER_BYTES = 4096;
  private static final long PATIENCE_SECONDS = 30;

  /** The SCIP that {@code --scip} names. */
  static Scip named(String name) throws IOException, InterruptedException {
    return name.equals("built-in") ? BUILT_IN : at(new File(name));
  }

  /** The first SCIP in the absolute folders of a PATH, or else the built-in one. */
  static Scip onPath(@Nullable String path, Consumer<String> warnings) throws InterruptedException {
    for (String folder : Optional.ofNullable(path).orElse("").split(File.pathSeparator, -1)) {
      var file = new File(folder, FILE_NAME);
      if (new File(folder).isAbsolute() && file.isFile() && file.canExecute()) {
        try {
          return at(file);
        } catch (IOException e) {
          warnings.accept("skipped " + e.getMessage());
        }
      }
    }
    return BUILT_IN;
  }

  String description() {
    return "SCIP " + version + (executable == null ? ", built into OR-Tools" : " at " + executable);
  }

  private static Scip at(File file) throws IOException, InterruptedException {
    if (!file.exists()) {
      throw new IOException(file + ": no such file");
    }
    Path executable = file.toPath().toAbsolutePath();
    if (!Files.isRegularFile(executable) || !Files.isExecutable(executable)) {
      throw new IOException(file + ": not an executable file");
    }
    Matcher banner = BANNER.matcher(askVersion(executable));
    if (!banner.find()) {
      throw new IOException(file + ": not SCIP, as --version does not print 'SCIP version'");
    }
    return new Scip(banner.group(1), executable);
  }

  @SuppressWarnings("try") // The interruption works by being open.
  private static String askVersion(Path executable) throws IOException, InterruptedException {
    Process process;
    try {
      process =
          new ProcessBuilder(executable.toString(), "--version").redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new IOException(executable + ": does not start: " + e.getMessage(), e);
    }
    Runnable end = () -> Leftovers.kill(process.toHandle());
    try (var interruption = new Interruption(end)) {
      process.getOutputStream().close();
      var banner = new FutureTask<>(() -> process.getInputStream().readNBytes(BANNER_BYTES));
      var reader = new Thread(banner, "gqp-scip-version");
      reader.setDaemon(true);
      reader.start();
      return new String(banner.get(PATIENCE_SECONDS, TimeUnit.SECONDS), ISO_8859_1);
    } catch (ExecutionException | TimeoutException e) {
      throw new IOException(executable + ": not SCIP, as it does not answer --version", e);
    } finally {
      end.run();
    }
  }
}
