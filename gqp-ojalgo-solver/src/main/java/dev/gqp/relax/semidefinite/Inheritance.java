package dev.gqp.relax.semidefinite;

import dev.gqp.core.bytes.Decoder;
import dev.gqp.core.bytes.Encoder;
import dev.gqp.node.PackedStart;
import dev.gqp.node.WarmStart;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a node's relaxation leaves to its children: its cuts with their multipliers, and Y.
 *
 * @param coordinate the coordinate behind each index, with its range in {@code middle} and {@code
 *     half}
 * @param cuts as {@link Cut#pack} writes them
 * @param multipliers in units of f
 * @param factor the vectors v with Σ vvᵀ the moments of s
 */
record Inheritance(
    int[] coordinate,
    double[] middle,
    double[] half,
    long[] cuts,
    float[] multipliers,
    double[][] factor,
    double penalty)
    implements WarmStart {
  private static final String LAYOUT = "semidefinite 2";

  /** The same with no clique beyond five members, which reads alike. */
  private static final String FIRST_LAYOUT = "semidefinite 1";

  static Inheritance of(
      Lifting lifting, Frame frame, CutProjection projection, Splitting splitting) {
    int[] kept =
        IntStream.range(0, projection.count())
            .filter(k -> projection.multiplier(k) != 0 || !projection.get(k).isClique())
            .toArray();
    float[] multipliers = new float[kept.length];
    for (int k = 0; k < kept.length; k++) {
      multipliers[k] = (float) (projection.multiplier(kept[k]) * splitting.penalty());
    }
    double[][] factor =
        Arrays.stream(splitting.factor()).map(frame::toBox).toArray(double[][]::new);
    return new Inheritance(
        lifting.coordinate,
        lifting.middle,
        lifting.half,
        Cut.pack(IntStream.of(kept).mapToObj(projection::get).toList()),
        multipliers,
        factor,
        splitting.penalty());
  }

  /** Puts the cuts into a child's projection. A variable fixed at an end stands in for ±s₀. */
  void handOverCuts(Lifting child, CutProjection projection) {
    int[] image = new int[coordinate.length];
    double[] shrink = new double[image.length];
    image[0] = 1;
    shrink[0] = 1;
    for (int i = 1; i < image.length; i++) {
      int index = child.indexOf[coordinate[i]];
      double side = Math.rint((child.region.lower()[coordinate[i]] - middle[i]) / half[i]);
      image[i] =
          index > 0 ? index + 1 : child.region.isFixed(coordinate[i]) ? (int) Math.signum(side) : 0;
      shrink[i] = index > 0 ? Math.min(1, child.half[index] / half[i]) : 1;
    }
    List<Cut> unpacked = Cut.unpack(cuts);
    for (int k = 0; k < multipliers.length; k++) {
      Cut cut = unpacked.get(k);
      int first = cut.index(0);
      if (cut.isOfRow()) {
        if (projection.contains(cut)) {
          projection.add(cut, multipliers[k]);
        }
      } else if (cut.isSecant()) {
        if (image[first] > 1 && (multipliers[k] > 0 || child.twoValued[image[first] - 1])) {
          projection.add(
              Cut.secant(image[first] - 1), multipliers[k] * shrink[first] * shrink[first]);
        }
      } else {
        int[] members = new int[cut.size()];
        double multiplier = multipliers[k];
        for (int a = 0; a < members.length; a++) {
          members[a] = image[cut.index(a)] * cut.sign(a);
          multiplier *= shrink[cut.index(a)];
        }
        Cut moved = Cut.clique(members);
        if (moved != null) {
          projection.add(moved, multiplier);
        }
      }
    }
  }

  /** The factor of the moments of a child's s. */
  double[][] factorFor(Lifting child) {
    double[][] moved = new double[factor.length][];
    for (int k = 0; k < moved.length; k++) {
      double[] s = new double[child.size];
      s[0] = factor[k][0];
      for (int i = 1; i < coordinate.length; i++) {
        int index = child.indexOf[coordinate[i]];
        if (index > 0) {
          // A range that shrank takes its moments with it, since they would lie far outside.
          s[index] =
              child.half[index] < 0.75 * half[i]
                  ? factor[k][i]
                  : ((middle[i] - child.middle[index]) * s[0] + half[i] * factor[k][i])
                      / child.half[index];
        }
      }
      moved[k] = s;
    }
    return moved;
  }

  @Override
  public long bytes() {
    return 12L * cuts.length + 8L * coordinate.length * (factor.length + 3);
  }

  /** Single precision will do, since no proof rests on where the iteration starts. */
  @Override
  public PackedStart packed() {
    return new PackedStart(
        LAYOUT,
        Encoder.toBytes(
            out -> {
              out.ints(coordinate);
              out.reals(middle);
              out.reals(half);
              out.longs(cuts);
              for (float multiplier : multipliers) {
                out.float32(multiplier);
              }
              out.list(List.of(factor), vector -> Arrays.stream(vector).forEach(out::float32));
              out.real(penalty);
            }));
  }

  /** The inheritance that a warm start is or holds, if any. */
  static @Nullable Inheritance in(@Nullable WarmStart warm) {
    if (!(warm instanceof PackedStart packed
        && List.of(LAYOUT, FIRST_LAYOUT).contains(packed.layout()))) {
      return warm instanceof Inheritance given ? given : null;
    }
    Decoder in = new Decoder(packed.content());
    int[] coordinate = in.ints();
    double[] middle = in.reals();
    double[] half = in.reals();
    long[] cuts = in.longs();
    float[] multipliers = new float[Cut.unpack(cuts).size()];
    for (int k = 0; k < multipliers.length; k++) {
      multipliers[k] = in.float32();
    }
    List<double[]> factor =
        in.list(() -> DoubleStream.generate(in::float32).limit(coordinate.length).toArray());
    return new Inheritance(
        coordinate, middle, half, cuts, multipliers, factor.toArray(double[][]::new), in.real());
  }
}
