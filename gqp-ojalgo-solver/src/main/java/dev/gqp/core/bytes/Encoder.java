package dev.gqp.core.bytes;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes big-endian numbers. An array is its length and then its entries. A failure of the stream
 * is thrown as an {@link UncheckedIOException}.
 */
public final class Encoder {
  private final OutputStream stream;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 14);

  private Encoder(OutputStream stream) {
    this.stream = stream;
  }

  public static void write(OutputStream stream, Consumer<Encoder> content) {
    Encoder encoder = new Encoder(stream);
    content.accept(encoder);
    encoder.flush();
  }

  public static byte[] toBytes(Consumer<Encoder> content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    write(bytes, content);
    return bytes.toByteArray();
  }

  /** Returns the value, so that what is optional can follow in an {@code if}. */
  public boolean flag(boolean value) {
    room().put((byte) (value ? 1 : 0));
    return value;
  }

  public void int32(int value) {
    room().putInt(value);
  }

  public void int64(long value) {
    room().putLong(value);
  }

  public void float32(double value) {
    room().putFloat((float) value);
  }

  public void real(double value) {
    room().putDouble(value);
  }

  public void ints(int[] values) {
    int32(values.length);
    for (int value : values) {
      int32(value);
    }
  }

  public void longs(long[] values) {
    int32(values.length);
    for (long value : values) {
      int64(value);
    }
  }

  public void reals(double[] values) {
    int32(values.length);
    for (double value : values) {
      real(value);
    }
  }

  public void optionalReals(double @Nullable [] values) {
    flag(values != null);
    if (values != null) {
      reals(values);
    }
  }

  public void bytes(byte[] values) {
    int32(values.length);
    for (int at = 0; at < values.length; ) {
      int count = Math.min(room().remaining(), values.length - at);
      buffer.put(values, at, count);
      at += count;
    }
  }

  public void text(String value) {
    bytes(value.getBytes(StandardCharsets.UTF_8));
  }

  public <T> void list(List<T> values, Consumer<T> entry) {
    int32(values.size());
    values.forEach(entry);
  }

  private ByteBuffer room() {
    if (buffer.remaining() < Long.BYTES) {
      flush();
    }
    return buffer;
  }

  private void flush() {
    try {
      stream.write(buffer.array(), 0, buffer.position());
      buffer.clear();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
