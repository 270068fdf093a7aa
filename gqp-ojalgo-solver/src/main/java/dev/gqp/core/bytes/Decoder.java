package dev.gqp.core.bytes;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what an {@link Encoder} wrote. Malformed input ends in an unchecked exception. */
public final class Decoder {
  private final ByteBuffer buffer;

  public Decoder(byte[] bytes) {
    this(ByteBuffer.wrap(bytes));
  }

  public Decoder(ByteBuffer buffer) {
    this.buffer = buffer;
  }

  public static void require(boolean holds, String expected) {
    if (!holds) {
      throw new IllegalArgumentException("expected " + expected);
    }
  }

  public boolean isAtEnd() {
    return !buffer.hasRemaining();
  }

  public boolean flag() {
    return buffer.get() != 0;
  }

  public int int32() {
    return buffer.getInt();
  }

  public long int64() {
    return buffer.getLong();
  }

  public float float32() {
    return buffer.getFloat();
  }

  public double real() {
    double value = buffer.getDouble();
    require(!Double.isNaN(value), "a number");
    return value;
  }

  public int[] ints() {
    int[] values = new int[length()];
    Arrays.setAll(values, k -> int32());
    return values;
  }

  /** Whole numbers from 0 to below the limit. */
  public int[] indices(int limit) {
    int[] values = ints();
    require(Arrays.stream(values).allMatch(k -> k >= 0 && k < limit), "indices below " + limit);
    return values;
  }

  public long[] longs() {
    long[] values = new long[length()];
    Arrays.setAll(values, k -> int64());
    return values;
  }

  public double[] reals() {
    double[] values = new double[length()];
    Arrays.setAll(values, k -> real());
    return values;
  }

  public double[] reals(int length) {
    double[] values = reals();
    require(values.length == length, length + " numbers");
    return values;
  }

  public double @Nullable [] optionalReals(int length) {
    return flag() ? reals(length) : null;
  }

  public byte[] bytes() {
    byte[] values = new byte[length()];
    buffer.get(values);
    return values;
  }

  public String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }

  public <T> List<T> list(Supplier<T> entry) {
    return Stream.generate(entry).limit(length()).toList();
  }

  /** Every entry takes a byte at least, so a false length cannot ask for much memory. */
  private int length() {
    int length = int32();
    require(length >= 0 && length <= buffer.remaining(), "a length within the input");
    return length;
  }
}
