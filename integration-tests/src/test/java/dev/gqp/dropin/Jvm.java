package dev.gqp.dropin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Java installation that runs child processes. */
record Jvm(Path home) {
  static final Jvm CURRENT = new Jvm(Path.of(System.getProperty("java.home")));

  /** The one named by the property gqp.jdk25, or else one installed beside the running one. */
  static Optional<Jvm> java25() throws IOException {
    String given = System.getProperty("gqp.jdk25");
    if (given != null) {
      return Optional.of(new Jvm(Path.of(given)));
    }
    try (Stream<Path> homes = Files.list(CURRENT.home.getParent())) {
      for (Path home : homes.sorted().toList()) {
        Path release = home.resolve("release");
        if (Files.isRegularFile(release) && Files.readString(release).contains("_VERSION=\"25")) {
          return Optional.of(new Jvm(home));
        }
      }
    }
    return Optional.empty();
  }

  /** The chosen entries of the tests' own class path. */
  static String path(Predicate<String> chosen) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(chosen)
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Runs a tool to a successful end, and returns all that it wrote. */
  String run(Path directory, String tool, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(home.resolve("bin").resolve(tool).toString()));
    command.addAll(arguments);
    Path log = Files.createTempFile(directory, tool, ".log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertTrue(process.waitFor(10, TimeUnit.MINUTES), "No end: " + command);
    } finally {
      process.destroyForcibly();
    }
    String output = Files.readString(log);
    assertEquals(0, process.exitValue(), output);
    return output.strip();
  }
}
