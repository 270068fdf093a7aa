package dev.gqp.engine.checkpoint;

import dev.gqp.core.bytes.Decoder;
import dev.gqp.core.bytes.Encoder;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The file that keeps the checkpoints of one model in one sense. docs/checkpoints.md has its
 * format.
 */
public final class CheckpointFile {
  private static final byte[] MAGIC = "gqp checkpoint\n\0".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 2;

  /** No larger file fits in an array. */
  private static final long LARGEST = Integer.MAX_VALUE - 64;

  private final Path path;
  private final int variables;
  private final boolean maximising;
  private final byte[] fingerprint;

  public CheckpointFile(Path path, int variables, byte[] fingerprint, boolean maximising) {
    this.path = path;
    this.maximising = maximising;
    this.variables = variables;
    this.fingerprint = fingerprint;
  }

  /**
   * The checkpoint in the file, or null if there is no file yet.
   *
   * @throws IllegalArgumentException if the file is not this solve's, or none could be written
   */
  public @Nullable Checkpoint read() {
    Path folder = path.toAbsolutePath().getParent();
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw refusal("is not a regular file");
    } else if (folder == null || !Files.isDirectory(folder)) {
      throw refusal("is in a folder that does not exist");
    } else if (!Files.isWritable(folder)) {
      throw refusal("is in a folder that cannot be written");
    } else if (!Files.exists(path)) {
      return null;
    }
    // Unlike a channel, this stream survives an interrupt.
    try (InputStream stream = new FileInputStream(path.toFile())) {
      if (!Arrays.equals(stream.readNBytes(MAGIC.length), MAGIC)) {
        throw refusal("is not a gqp checkpoint");
      }
      return parse(stream.readAllBytes());
    } catch (IOException failure) {
      throw refusal("cannot be read: " + failure.getMessage());
    }
  }

  private Checkpoint parse(byte[] bytes) {
    int length = bytes.length - Integer.BYTES;
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, Math.max(0, length));
    if (length < Integer.BYTES
        || ByteBuffer.wrap(bytes).getInt(length) != (int) checksum.getValue()) {
      throw refusal("is damaged: its checksum does not match");
    }
    Decoder in = new Decoder(ByteBuffer.wrap(bytes, 0, length));
    int version = in.int32();
    if (version < 1 || version > VERSION) {
      throw refusal("has format version " + version + ", which needs a later release of gqp");
    } else if (wellFormed(in::flag) != maximising) {
      throw refusal("belongs to a solve that " + (maximising ? "minimises" : "maximises"));
    } else if (!Arrays.equals(wellFormed(in::bytes), fingerprint)) {
      throw refusal("belongs to another model");
    }
    return wellFormed(
        () -> {
          Checkpoint checkpoint = Checkpoint.read(in, variables, version);
          Decoder.require(in.isAtEnd(), "the end");
          return checkpoint;
        });
  }

  private <T> T wellFormed(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (RuntimeException malformed) {
      throw refusal(
          "is damaged: " + Objects.requireNonNullElse(malformed.getMessage(), "it ends too soon"));
    }
  }

  private IllegalArgumentException refusal(String cause) {
    return new IllegalArgumentException("The checkpoint " + path + " " + cause);
  }

  /** Replaces the file whole, or not at all. */
  public void write(Checkpoint checkpoint) throws IOException {
    DurableFile.replace(
        path,
        LARGEST,
        stream -> {
          stream.write(MAGIC);
          CRC32C checksum = new CRC32C();
          Encoder.write(
              new CheckedOutputStream(stream, checksum),
              out -> {
                out.int32(VERSION);
                out.flag(maximising);
                out.bytes(fingerprint);
                checkpoint.write(out);
              });
          Encoder.write(stream, out -> out.int32((int) checksum.getValue()));
        });
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
