package dev.gqp.engine.checkpoint;

import dev.gqp.core.bytes.Decoder;
import dev.gqp.core.bytes.Encoder;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.ProblemCodec;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.presolve.AffineMap;
import dev.gqp.presolve.Block;
import dev.gqp.presolve.Scaling;
import dev.gqp.search.tree.SavedSearch;
import java.util.List;

/**
 * A model as it was searched: scaled, split and presolved, with the way back. It needs none of the
 * steps that led to it, so a release with other steps can go on with it.
 *
 * @param constant in the scaled units; the objective is this plus that of each block
 */
public record SavedBlocks(Scaling scaling, double constant, List<Part> parts) {
  /** A block, the way to its points from those of the searched problem, and that search. */
  public record Part(Block block, AffineMap wayBack, SavedSearch search) {}

  @SuppressWarnings("ReferenceEquality") // Without presolve they are one object.
  void write(Encoder out) {
    out.reals(scaling.unit());
    out.real(scaling.objectiveUnit());
    out.real(constant);
    out.list(
        parts,
        part -> {
          part.search.write(out);
          if (out.flag(part.block.problem() != part.search.root().problem())) {
            ProblemCodec.write(out, part.block.problem());
          }
          out.ints(part.block.variables());
          ProblemCodec.write(out, part.wayBack.images());
          out.reals(part.wayBack.offset());
        });
  }

  static SavedBlocks read(Decoder in, int variables) {
    Scaling scaling = new Scaling(in.reals(), in.real());
    Decoder.require(scaling.unit().length >= variables, "a unit for each variable");
    return new SavedBlocks(scaling, in.real(), in.list(() -> readPart(in, variables)));
  }

  private static Part readPart(Decoder in, int variables) {
    SavedSearch search = SavedSearch.read(in);
    Problem searched = search.root().problem();
    Block block =
        new Block(in.flag() ? ProblemCodec.read(in) : searched, in.indices(variables), new int[0]);
    SparseMatrix images = ProblemCodec.readMatrix(in);
    int n = block.problem().variables();
    Decoder.require(
        block.variables().length == n
            && images.columns() == n
            && images.rows() == searched.variables(),
        "a way back to the block");
    return new Part(block, new AffineMap(in.reals(n), images), search);
  }
}
