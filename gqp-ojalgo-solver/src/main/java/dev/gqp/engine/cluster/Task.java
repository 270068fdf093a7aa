package dev.gqp.engine.cluster;

import dev.gqp.core.bytes.Decoder;
import dev.gqp.core.bytes.Encoder;
import dev.gqp.node.Region;
import dev.gqp.search.tree.SavedTree;
import dev.gqp.search.tree.TreeCodec;
import org.jspecify.annotations.Nullable;

/**
 * Some open nodes, with what the whole search knows.
 *
 * @param number differs from task to task
 * @param nanos the time after which no further dive begins
 */
record Task(
    long number,
    long nanos,
    long searchWork,
    double searchBound,
    int riskySplits,
    double @Nullable [] best,
    SavedTree share) {
  byte[] toBytes(Region root) {
    return Encoder.toBytes(
        out -> {
          out.int64(number);
          out.int64(nanos);
          out.int64(searchWork);
          out.real(searchBound);
          out.int32(riskySplits);
          out.optionalReals(best);
          new TreeCodec(root).write(out, share);
        });
  }

  static Task of(byte[] bytes, Region root) {
    Decoder in = new Decoder(bytes);
    return new Task(
        in.int64(),
        in.int64(),
        in.int64(),
        in.real(),
        in.int32(),
        in.optionalReals(root.problem().variables()),
        new TreeCodec(root).read(in));
  }
}
