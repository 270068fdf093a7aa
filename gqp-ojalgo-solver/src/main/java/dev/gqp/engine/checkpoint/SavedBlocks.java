package dev.gqp.engine.checkpoint;

import dev.gqp.core.bytes.Decoder;
import dev.gqp.core.bytes.Encoder;
import dev.gqp.core.problem.AffineMap;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.ProblemCodec;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.search.tree.SavedSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A model as it was searched: presolved, split and scaled, with the way back. It needs none of the
 * steps that led to it, so a release with other steps can go on with it.
 *
 * @param constant the objective is this plus that of each block, times its unit
 * @param wayBack from the variables of all blocks in turn to those of the model
 */
public record SavedBlocks(double constant, AffineMap wayBack, List<Part> parts) {

  /** The search of a block, and the unit of its objective. */
  public record Part(double unit, SavedSearch search) {}

  void write(Encoder out) {
    out.real(constant);
    out.reals(wayBack.offset());
    ProblemCodec.write(out, wayBack.images());
    out.list(
        parts,
        part -> {
          out.real(part.unit);
          part.search.write(out);
        });
  }

  static SavedBlocks read(Decoder in, int variables) {
    SavedBlocks saved =
        new SavedBlocks(
            in.real(),
            new AffineMap(in.reals(variables), ProblemCodec.readMatrix(in)),
            in.list(() -> new Part(in.real(), SavedSearch.read(in, ProblemCodec.read(in)))));
    SparseMatrix images = saved.wayBack.images();
    Decoder.require(
        images.columns() == variables
            && images.rows()
                == saved.parts.stream()
                    .mapToInt(part -> part.search.root().problem().variables())
                    .sum(),
        "a way back to the model");
    return saved;
  }

  /** There the model is scaled first, and each block has its own map to some scaled variables. */
  static SavedBlocks readVersion1(Decoder in, int variables) {
    double[] units = in.reals();
    double objectiveUnit = in.real();
    double constant = in.real();
    Decoder.require(units.length >= variables, "a unit for each variable");
    List<AffineMap> maps = new ArrayList<>();
    List<int[]> places = new ArrayList<>();
    List<Part> parts =
        in.list(
            () -> {
              SavedSearch search = SavedSearch.read(in, ProblemCodec.readVersion1(in));
              Problem searched = search.root().problem();
              int n = (in.flag() ? ProblemCodec.readVersion1(in) : searched).variables();
              int[] own = in.indices(variables);
              SparseMatrix images = ProblemCodec.readMatrix(in);
              Decoder.require(
                  own.length == n && images.columns() == n && images.rows() == searched.variables(),
                  "a way back to the block");
              places.add(own);
              maps.add(new AffineMap(in.reals(n), images));
              return new Part(objectiveUnit, search);
            });
    AffineMap unscaling = AffineMap.diagonal(Arrays.copyOf(units, variables));
    return new SavedBlocks(
        objectiveUnit * constant, AffineMap.joined(maps, places, variables).then(unscaling), parts);
  }
}
