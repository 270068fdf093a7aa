package dev.gqp.cli.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Removes the processes and files that a solver leaves. */
final class Leftovers {
  /** A killed orphan looks alive until the system reaps it, which some containers never do. */
  private static final double PATIENCE_SECONDS = 3;

  private static final long POLL_NANOS = 5_000_000;

  private Leftovers() {}

  /** Kills a process and all that descend from it, and waits for their end. */
  static void kill(ProcessHandle root) {
    if (!root.isAlive()) {
      return;
    }
    List<ProcessHandle> family = Stream.concat(Stream.of(root), root.descendants()).toList();
    family.forEach(ProcessHandle::destroyForcibly);
    long start = System.nanoTime();
    while (family.stream().anyMatch(ProcessHandle::isAlive)
        && Contender.secondsSince(start) < PATIENCE_SECONDS) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  /** Deletes a folder with all that it holds, or warns. */
  static void delete(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException | UncheckedIOException e) {
      System.err.println("warning: cannot remove " + folder + ": " + e.getMessage());
    }
  }
}
