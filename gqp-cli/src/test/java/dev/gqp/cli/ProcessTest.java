package dev.gqp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a real process shows: signals, standard input and a small heap. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
  @TempDir Path folder;
  private Process process;

  /** A box with 3⁶⁰ faces, which the plain strategy never finishes. */
  static String hardModel() {
    var random = new Random(1);
    var text = new StringBuilder("min\n");
    var bounds = new StringBuilder("bounds\n");
    for (int i = 0; i < 60; i++) {
      for (int j = 0; j <= i; j++) {
        text.append(" + " + (random.nextInt(41) - 20) + " x" + i + " * x" + j + "\n");
      }
      bounds.append(" x" + i + " <= 1\n");
    }
    return text.append(bounds).append("end\n").toString();
  }

  private void start(String heap, String... arguments) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                java, heap, "-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(arguments));
    process = new ProcessBuilder(command).start();
  }

  private JsonObject answer() throws IOException {
    return JsonParser.parseString(new String(process.getInputStream().readAllBytes(), UTF_8))
        .getAsJsonObject();
  }

  private static byte[] gzip(String text) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @AfterEach
  void end() {
    process.destroyForcibly();
  }

  /**
   * Java handles SIGTERM as it does Ctrl-C's SIGINT, which a background build may have to ignore.
   */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalPrintsTheBestAnswerSoFar() throws IOException, InterruptedException {
    String model = Files.writeString(folder.resolve("hard.lp"), hardModel()).toString();
    start(
        "-Xmx256m",
        "solve",
        "--json",
        "--progress",
        "--strategy=plain",
        "--threads=1",
        model,
        model);
    String rowWithAnObjective = " *[0-9.]+ +[0-9]+ +-?[0-9].*";
    assertTrue(process.errorReader().lines().anyMatch(line -> line.matches(rowWithAnObjective)));
    process.toHandle().destroy();
    JsonObject json = answer();
    assertEquals("FEASIBLE", json.get("state").getAsString());
    assertEquals(60, json.getAsJsonObject("solution").size());
    assertEquals(143, process.waitFor());
  }

  @Test
  void standardInputMayBeGzipped() throws IOException, InterruptedException {
    start("-Xmx256m", "solve", "--json", "-");
    try (OutputStream in = process.getOutputStream()) {
      in.write(gzip("max\n x^2\nbounds\n x <= 3\nend"));
    }
    assertEquals(9, answer().get("objective").getAsDouble());
    assertEquals(0, process.waitFor());
  }

  /** A gzip file may be a series of members, here of 1 MiB each. */
  @ParameterizedTest
  @CsvSource({
    "' + x * y', 65, line longer than the limit",
    "' + x*y ~', 513, larger than the limit of 512 MiB",
    "' x <= 1~', 20, does not fit in memory"
  })
  void oversizedFilesAreRefusedInASmallHeap(String piece, int members, String cause)
      throws IOException, InterruptedException {
    Path file = folder.resolve("large.lp.gz");
    byte[] member = gzip(piece.replace('~', '\n').repeat(1 << 17));
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(gzip("min\n x\nst\n"));
      for (int i = 0; i < members; i++) {
        out.write(member);
      }
    }
    start("-Xmx24m", "solve", "--json", file.toString());
    String error = answer().get("error").getAsString();
    assertTrue(error.contains(cause), error);
    assertEquals(2, process.waitFor());
  }
}
