package dev.gqp.core.problem;

import dev.gqp.core.bytes.Decoder;
import dev.gqp.core.bytes.Encoder;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A problem as bytes. Checkpoints store these layouts, so they must not change. */
public final class ProblemCodec {

  /** Version 1 has a floor for each quadratic row, which is this share of its allowance. */
  private static final double FLOOR_SHARE = 1e-3;

  private ProblemCodec() {}

  public static void write(Encoder out, Problem problem) {
    writeVersion1(out, problem, List.of());
    SparseMatrix matrix = problem.matrix();
    out.reals(IntStream.range(0, matrix.rows()).mapToDouble(matrix::allowance).toArray());
    out.flag(problem.exactObjective());
  }

  public static Problem read(Decoder in) {
    Problem bare = readVersion1(in, 1);
    SparseMatrix matrix = bare.matrix().withAllowances(in.reals(bare.rows()));
    return new Problem(
        bare.hessian(),
        bare.cost(),
        bare.constant(),
        matrix,
        bare.lower(),
        bare.upper(),
        bare.integer(),
        in.flag(),
        bare.switches(),
        bare.quadraticRows());
  }

  /** It has no allowances, so each row gets what its limits may have lost, and a little more. */
  public static Problem readVersion1(Decoder in) {
    Problem bare = readVersion1(in, FLOOR_SHARE);
    double[] allowances = new double[bare.rows()];
    Arrays.setAll(
        allowances,
        i -> {
          Row row = Row.of(bare, i);
          return Tolerances.FEASIBILITY * Arrays.stream(row.value()).map(Math::abs).min().orElse(0)
              + DoubleStream.of(row.lower(), row.upper())
                  .filter(limit -> Double.isFinite(limit) && !bare.switches().hasRow(i))
                  .map(Math::ulp)
                  .max()
                  .orElse(0);
        });
    return bare.withRows(bare.matrix().withAllowances(allowances), bare.lower(), bare.upper());
  }

  private static void writeVersion1(Encoder out, Problem problem, List<String> limits) {
    write(out, problem.hessian());
    out.reals(problem.cost());
    out.real(problem.constant());
    write(out, problem.matrix());
    out.reals(problem.lower());
    out.reals(problem.upper());
    out.ints(IntStream.range(0, problem.variables()).filter(problem::isInteger).toArray());
    out.list(limits, out::text);
    Switches switches = problem.switches();
    if (out.flag(!switches.isEmpty())) {
      write(out, switches.terms());
      write(out, switches.residues());
      out.list(List.of(switches.limits()), out::reals);
    }
    out.list(
        problem.quadraticRows().rows(),
        row -> {
          out.ints(row.column());
          write(out, row.hessian());
          out.reals(row.cost());
          out.real(row.lower());
          out.real(row.upper());
          out.real(row.allowance());
        });
  }

  private static Problem readVersion1(Decoder in, double floorShare) {
    SparseMatrix hessian = readMatrix(in);
    int n = hessian.rows();
    double[] cost = in.reals(n);
    double constant = in.real();
    SparseMatrix matrix = readMatrix(in);
    Decoder.require(hessian.columns() == n && matrix.columns() == n, n + " columns");
    double[] lower = in.reals(n + matrix.rows());
    double[] upper = in.reals(lower.length);
    boolean[] integer = new boolean[n];
    IntStream.of(in.indices(n)).forEach(j -> integer[j] = true);
    // The limits as decimals matter only to the fingerprint.
    in.list(in::text);
    Switches switches =
        in.flag()
            ? new Switches(
                readMatrix(in), readMatrix(in), in.list(in::reals).toArray(double[][]::new))
            : Switches.NONE;
    List<QuadraticRow> rows =
        in.list(
            () -> {
              int[] column = in.indices(n);
              return new QuadraticRow(
                  column,
                  readMatrix(in),
                  in.reals(column.length),
                  in.real(),
                  in.real(),
                  in.real() / floorShare);
            });
    return new Problem(
        hessian,
        cost,
        constant,
        matrix,
        lower,
        upper,
        integer,
        true,
        switches,
        QuadraticRows.of(rows, n));
  }

  /**
   * The SHA-256 of a model's problem, whose quadratic rows have no allowance.
   *
   * @param limits the lower and upper limit of each coordinate in turn, as the model wrote them
   */
  public static byte[] fingerprint(Problem problem, List<String> limits) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      Encoder.write(
          new DigestOutputStream(OutputStream.nullOutputStream(), digest),
          out -> writeVersion1(out, problem, limits));
      return digest.digest();
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError(impossible);
    }
  }

  public static void write(Encoder out, SparseMatrix matrix) {
    out.int32(matrix.columns());
    out.ints(Arrays.copyOf(matrix.column(), matrix.entries()));
    out.ints(matrix.start());
    out.reals(Arrays.copyOf(matrix.value(), matrix.entries()));
    Fraction[] unrounded = matrix.unrounded();
    out.list(
        unrounded == null ? List.<Fraction>of() : Arrays.asList(unrounded),
        entry -> out.text(entry.toString()));
  }

  public static SparseMatrix readMatrix(Decoder in) {
    int columns = in.int32();
    int[] column = in.indices(columns);
    int[] start = in.indices(column.length + 1);
    double[] value = in.reals(column.length);
    Decoder.require(
        columns >= 0
            && start.length > 0
            && start[start.length - 1] == column.length
            && IntStream.range(1, start.length).allMatch(i -> start[i - 1] <= start[i]),
        "rows in order");
    Fraction[] unrounded = in.list(() -> Fraction.parse(in.text())).toArray(Fraction[]::new);
    Decoder.require(
        unrounded.length == 0 || unrounded.length == value.length, "a decimal for each entry");
    return new SparseMatrix(
        columns, start, column, value, unrounded.length == 0 ? null : unrounded, null);
  }
}
