package dev.gqp.engine.checkpoint;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;

/** Replaces a file so that a crash at any moment leaves the old one or the new one. */
final class DurableFile {
  private static final String PARTIAL = ".partial";

  /** Writes the new file. */
  interface Content {
    void writeTo(OutputStream stream) throws IOException;
  }

  private DurableFile() {}

  static void replace(Path given, long largest, Content content) throws IOException {
    Path path = Files.exists(given) ? given.toRealPath() : given.toAbsolutePath();
    Path folder = Objects.requireNonNull(path.getParent());
    String prefix = "." + path.getFileName() + ".";
    removePartials(folder, prefix);
    // Two solves that were given one file must not write into the same partial one.
    Path partial = folder.resolve(prefix + UUID.randomUUID() + PARTIAL);
    try {
      // Unlike a channel, this stream survives an interrupt.
      try (FileOutputStream stream = new FileOutputStream(partial.toFile())) {
        if (Files.exists(path)
            && Files.getFileAttributeView(path, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(path));
        }
        content.writeTo(stream);
        stream.getFD().sync();
      } catch (UncheckedIOException failure) {
        throw failure.getCause();
      }
      if (Files.size(partial) > largest) {
        throw new IOException("it would exceed " + largest + " bytes");
      }
      Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
      syncFolder(folder);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Those that a killed process has left. */
  private static void removePartials(Path folder, String prefix) throws IOException {
    Pattern name =
        Pattern.compile(Pattern.quote(prefix) + "[-0-9a-f]{36}" + Pattern.quote(PARTIAL));
    try (DirectoryStream<Path> partials =
        Files.newDirectoryStream(
            folder, file -> name.matcher(String.valueOf(file.getFileName())).matches())) {
      for (Path partial : partials) {
        Files.deleteIfExists(partial);
      }
    }
  }

  /** Makes the new name durable. */
  private static void syncFolder(Path folder) {
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException unsupported) {
      // Windows cannot open a folder. Either file is whole, whichever a power cut leaves.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
