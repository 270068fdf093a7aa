package dev.gqp.engine.cluster;

import dev.gqp.core.bytes.Decoder;
import dev.gqp.core.bytes.Encoder;
import dev.gqp.core.problem.ProblemCodec;
import dev.gqp.node.Region;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.tree.TreeCodec;
import java.util.stream.DoubleStream;

/** What all tasks of a search share. */
record Assignment(Region root, GapTarget target, boolean sessionsOnly) {
  byte[] toBytes() {
    return Encoder.toBytes(
        out -> {
          ProblemCodec.write(out, root.problem());
          TreeCodec.writeRoot(out, root);
          DoubleStream.of(
                  target.gap(), target.floor(), target.rest(), target.share(), target.limit())
              .forEach(out::real);
          out.flag(sessionsOnly);
        });
  }

  static Assignment of(byte[] bytes) {
    Decoder in = new Decoder(bytes);
    return new Assignment(
        TreeCodec.readRoot(in, ProblemCodec.read(in)),
        new GapTarget(in.real(), in.real(), in.real(), in.real(), in.real()),
        in.flag());
  }
}
