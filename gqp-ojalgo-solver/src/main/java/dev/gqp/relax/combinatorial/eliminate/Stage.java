package dev.gqp.relax.combinatorial.eliminate;

import dev.gqp.core.bytes.Decoder;
import dev.gqp.core.bytes.Encoder;
import dev.gqp.core.control.Limits;
import dev.gqp.node.PackedStart;
import dev.gqp.node.WarmStart;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An elimination between two steps.
 *
 * @param setting leaves some minimiser of the region open
 * @param step the place in the order of the next variable
 * @param tables what the steps so far have made, and no later one has used
 */
record Stage(int[] setting, int step, List<Table> tables) {
  private static final String LAYOUT = PackedStart.PAUSED_LAYOUT + " elimination 1";

  static Stage first(int[] setting) {
    return of(setting, 0, List.of());
  }

  /** The tables get a fixed order, so that a resumed solve is deterministic too. */
  static Stage of(int[] setting, int step, Collection<Table> tables) {
    List<Table> sorted = new ArrayList<>(tables);
    sorted.sort(Comparator.comparing(Table::scope, Arrays::compare));
    return new Stage(setting, step, sorted);
  }

  /**
   * The entries of a table as least + 2^shift × k, with k of a few bytes. Whole costs need one or
   * two.
   */
  private record Grid(long least, int shift, int width) {
    static Grid of(long[] cost) {
      long least = cost[0];
      long most = cost[0];
      long bits = 0;
      for (long entry : cost) {
        least = Math.min(least, entry);
        most = Math.max(most, entry);
        bits |= entry - cost[0];
      }
      int shift = bits == 0 ? 0 : Long.numberOfTrailingZeros(bits);
      int length = Long.SIZE - Long.numberOfLeadingZeros((most - least) >>> shift);
      return new Grid(least, shift, Math.max(1, (length + Byte.SIZE - 1) / Byte.SIZE));
    }

    byte[] pack(long[] cost) {
      byte[] bytes = new byte[width * cost.length];
      for (int place = 0; place < width; place++) {
        for (int k = 0; k < cost.length; k++) {
          bytes[place * cost.length + k] =
              (byte) ((cost[k] - least) >>> (shift + Byte.SIZE * place));
        }
      }
      return bytes;
    }

    long[] unpack(byte[] bytes) {
      long[] cost = new long[bytes.length / width];
      Arrays.fill(cost, least);
      for (int place = 0; place < width; place++) {
        for (int k = 0; k < cost.length; k++) {
          cost[k] +=
              Byte.toUnsignedLong(bytes[place * cost.length + k]) << (shift + Byte.SIZE * place);
        }
      }
      return cost;
    }
  }

  /** Names all that a stage rests on: the terms, their order, and the region's own setting. */
  static byte[] signature(List<Term> terms, int[] order, int[] setting) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      Encoder.write(
          new DigestOutputStream(OutputStream.nullOutputStream(), digest),
          out -> {
            out.ints(order);
            out.ints(setting);
            out.list(
                terms,
                term -> {
                  out.ints(term.scope());
                  out.flag(term instanceof RowMask);
                  out.longs(term instanceof RowMask mask ? mask.broken() : term.table().cost());
                });
          });
      return digest.digest();
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /** Null if it would take too much memory. */
  @Nullable PackedStart packed(int[] order, byte[] signature) {
    List<Grid> grids = tables.stream().map(table -> Grid.of(table.cost())).toList();
    long bytes =
        IntStream.range(0, grids.size())
            .mapToLong(k -> (long) grids.get(k).width * tables.get(k).cost().length)
            .sum();
    if (bytes > Limits.savedTableBytes()) {
      return null;
    }
    return new PackedStart(
        LAYOUT,
        Encoder.toBytes(
            out -> {
              out.ints(order);
              out.bytes(signature);
              out.ints(setting);
              out.int32(step);
              out.int32(tables.size());
              for (int k = 0; k < tables.size(); k++) {
                Grid grid = grids.get(k);
                out.ints(tables.get(k).scope());
                out.int64(grid.least);
                out.int32(grid.shift);
                out.int32(grid.width);
                out.bytes(grid.pack(tables.get(k).cost()));
              }
            }));
  }

  /** The start of an elimination that has taken no step yet. */
  static PackedStart withOrderOnly(int[] order) {
    return new PackedStart(
        LAYOUT,
        Encoder.toBytes(
            out -> {
              out.ints(order);
              out.bytes(new byte[0]);
            }));
  }

  private static @Nullable Decoder decoderOf(@Nullable WarmStart warm) {
    return warm instanceof PackedStart packed && packed.layout().equals(LAYOUT)
        ? new Decoder(packed.content())
        : null;
  }

  /** Null unless the warm start is an elimination's. */
  static int @Nullable [] orderIn(@Nullable WarmStart warm) {
    Decoder in = decoderOf(warm);
    return in == null ? null : in.ints();
  }

  /** Null unless the warm start is a stage with this signature. */
  static @Nullable Stage in(@Nullable WarmStart warm, Supplier<byte[]> signature) {
    Decoder in = decoderOf(warm);
    if (in == null) {
      return null;
    }
    // The signature covers the order.
    in.ints();
    if (!Arrays.equals(in.bytes(), signature.get())) {
      return null;
    }
    return of(
        in.ints(),
        in.int32(),
        in.list(
            () ->
                new Table(
                    in.ints(), new Grid(in.int64(), in.int32(), in.int32()).unpack(in.bytes()))));
  }
}
