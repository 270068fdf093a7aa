package dev.gqp.core.problem;

import dev.gqp.core.bytes.Decoder;
import dev.gqp.core.bytes.Encoder;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem as bytes. Checkpoints store this layout, so it must not change. */
public final class ProblemCodec {
  private ProblemCodec() {}

  public static void write(Encoder out, Problem problem) {
    write(out, problem.hessian());
    out.reals(problem.cost());
    out.real(problem.constant());
    write(out, problem.matrix());
    out.reals(problem.lower());
    out.reals(problem.upper());
    out.ints(IntStream.range(0, problem.variables()).filter(problem::isInteger).toArray());
    write(out, problem.writtenLimits());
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
          out.real(row.floor());
        });
  }

  public static Problem read(Decoder in) {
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
    @Nullable BigDecimal[] written = readDecimals(in);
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
                  column, readMatrix(in), in.reals(column.length), in.real(), in.real(), in.real());
            });
    return new Problem(
        hessian,
        cost,
        constant,
        matrix,
        lower,
        upper,
        integer,
        written,
        switches,
        QuadraticRows.of(rows, n));
  }

  /** The SHA-256 of a model's problem. What a release derives from the data is left out. */
  public static byte[] fingerprint(Problem problem) {
    Problem plain =
        problem.withQuadraticRows(
            problem
                .quadraticRows()
                .map(
                    i -> {
                      QuadraticRow row = problem.quadraticRows().get(i);
                      return new QuadraticRow(
                          row.column(), row.hessian(), row.cost(), row.lower(), row.upper(), 0);
                    }));
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      Encoder.write(
          new DigestOutputStream(OutputStream.nullOutputStream(), digest),
          out -> write(out, plain));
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
    BigDecimal[] written = matrix.written();
    write(out, written == null ? new BigDecimal[0] : written);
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
    @Nullable BigDecimal[] written = readDecimals(in);
    Decoder.require(
        written.length == 0 || written.length == value.length, "a decimal for each entry");
    return new SparseMatrix(
        columns,
        start,
        column,
        value,
        written.length == 0
            ? null
            : Arrays.stream(written).map(Objects::requireNonNull).toArray(BigDecimal[]::new));
  }

  private static void write(Encoder out, @Nullable BigDecimal[] decimals) {
    out.list(
        Arrays.asList(decimals),
        decimal -> out.text(decimal == null ? "" : decimal.stripTrailingZeros().toString()));
  }

  private static @Nullable BigDecimal[] readDecimals(Decoder in) {
    return in.list(in::text).stream()
        .map(text -> text.isEmpty() ? null : new BigDecimal(text))
        .toArray(BigDecimal[]::new);
  }
}
