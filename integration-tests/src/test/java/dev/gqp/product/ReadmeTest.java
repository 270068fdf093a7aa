package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {

  /** It runs in its own JVM, because it may register the plugin globally. */
  @Test
  void theFirstExampleCompilesAndPrintsAProvenOptimum(@TempDir Path folder)
      throws IOException, InterruptedException {
    String readme = Files.readString(Path.of(System.getProperty("gqp.root"), "README.md"));
    Matcher block = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL).matcher(readme);
    assertTrue(block.find());
    Map<Boolean, String> byImport =
        block
            .group(1)
            .lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    String source =
        "%s%nclass Example { public static void main(String[] args) throws Exception {%n%s%n}}"
            .formatted(byImport.get(true), byImport.get(false));
    Path output = folder.resolve("output.txt");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dfile.encoding=UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                Files.writeString(folder.resolve("Example.java"), source).toString())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertTrue(java.waitFor(10, TimeUnit.MINUTES));
    } finally {
      java.destroy();
    }
    String printed = Files.readString(output);
    assertEquals(0, java.exitValue(), printed);
    assertTrue(printed.contains("OPTIMAL"), printed);
  }
}
