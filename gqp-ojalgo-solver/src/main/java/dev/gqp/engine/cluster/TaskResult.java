package dev.gqp.engine.cluster;

import dev.gqp.core.bytes.Decoder;
import dev.gqp.core.bytes.Encoder;
import dev.gqp.core.control.Counts;
import dev.gqp.node.Region;
import dev.gqp.search.tree.SavedTree;
import dev.gqp.search.tree.TreeCodec;
import org.jspecify.annotations.Nullable;

/**
 * What became of a task's nodes. The counts and the share's work are the task's own.
 *
 * @param best the point that its pruning rests on
 */
record TaskResult(
    Counts counts,
    int riskySplits,
    double lowestForgiven,
    double @Nullable [] best,
    double @Nullable [] ray,
    SavedTree share) {
  byte[] toBytes(Region root) {
    return Encoder.toBytes(
        out -> {
          out.int64(counts.faces());
          out.int64(counts.linearPrograms());
          out.int64(counts.convexPrograms());
          out.int32(riskySplits);
          out.real(lowestForgiven);
          out.optionalReals(best);
          out.optionalReals(ray);
          new TreeCodec(root).write(out, share);
        });
  }

  static TaskResult of(byte[] bytes, Region root) {
    Decoder in = new Decoder(bytes);
    int n = root.problem().variables();
    return new TaskResult(
        new Counts(in.int64(), in.int64(), in.int64()),
        in.int32(),
        in.real(),
        in.optionalReals(n),
        in.optionalReals(n),
        new TreeCodec(root).read(in));
  }
}
