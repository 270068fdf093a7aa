package dev.gqp.engine.checkpoint;

import dev.gqp.core.bytes.Decoder;
import dev.gqp.core.bytes.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * What a solve has achieved, for minimising.
 *
 * @param pruning what its nodes were closed by
 * @param bound on the model's minimum, whatever the pruning
 * @param point the best one, in the model's variables
 * @param blocks the search under way, if any
 */
public record Checkpoint(
    Pruning pruning, double bound, double @Nullable [] point, @Nullable SavedBlocks blocks) {
  /** The settings that decide when a node is closed. */
  public record Pruning(double gap, double absoluteGap, double cutoff) {
    /** Whether a node that the earlier settings closed may be open under these. */
    public boolean isStricterThan(Pruning earlier) {
      return gap < earlier.gap || absoluteGap < earlier.absoluteGap || cutoff > earlier.cutoff;
    }
  }

  void write(Encoder out) {
    out.real(pruning.gap);
    out.real(pruning.absoluteGap);
    out.real(pruning.cutoff);
    out.real(bound);
    out.optionalReals(point);
    out.flag(blocks != null);
    if (blocks != null) {
      blocks.write(out);
    }
  }

  static Checkpoint read(Decoder in, int variables, int version) {
    return new Checkpoint(
        new Pruning(in.real(), in.real(), in.real()),
        in.real(),
        in.optionalReals(variables),
        !in.flag()
            ? null
            : version == 1
                ? SavedBlocks.readVersion1(in, variables)
                : SavedBlocks.read(in, variables));
  }
}
