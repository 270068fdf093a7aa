package dev.gqp.ojalgo.model;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.ProblemCodec;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Facet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ModelEntity;

/**
 * The fingerprint of a model, which checkpoints store. Its bytes are those of the terms as written,
 * summed in doubles, and must never change. Nothing is solved with these sums.
 */
final class Fingerprint {

  private Fingerprint() {}

  static byte[] of(Translation model) {
    int n = model.variables().size();
    Polling never = new Polling(() -> false);
    List<Expression> rows = Translation.inOrder(model.rows().stream());
    List<ModelEntity<?>> entities = new ArrayList<>(model.variables());
    List<QuadraticRow> quadratic = new ArrayList<>();
    List<String> written = new ArrayList<>();
    DoubleStream.Builder lower = DoubleStream.builder();
    DoubleStream.Builder upper = DoubleStream.builder();
    SparseMatrix.Builder entries = new SparseMatrix.Builder();
    entities.addAll(rows);
    for (int k = 0; k < entities.size(); k++) {
      ModelEntity<?> entity = entities.get(k);
      double constant =
          entity instanceof Expression row && row.isGeneratedObjective()
              ? Translation.constantOf(row, n, never).toDouble()
              : 0;
      double from = Range.lowerOf(entity) - constant;
      double to = Range.upperOf(entity) - constant;
      if (entity instanceof Expression row && row.isAnyQuadraticFactorNonZero()) {
        quadratic.add(QuadraticRow.of(terms -> forEachTerm(row, terms), from, to, 0));
        continue;
      } else if (entity instanceof Expression row) {
        int i = k - n;
        forEachTerm(row, (j, none, value) -> entries.add(i, j, value));
      }
      lower.add(from);
      upper.add(to);
      written.add(textOf(entity.getLowerLimit()));
      written.add(textOf(entity.getUpperLimit()));
    }
    double[] cost = new double[n];
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    Expression objective = ObjectiveSum.whole(model.model(), never);
    forEachTerm(
        objective,
        (i, j, value) -> {
          if (j < 0) {
            cost[i] = model.sign() * value;
          } else {
            hessian.add(i, j, model.sign() * value);
            hessian.add(j, i, model.sign() * value);
          }
        });
    Problem problem =
        Problem.ofLinearRows(
            hessian.build(n, n),
            cost,
            model.sign() * Translation.constantOf(objective, n, never).toDouble(),
            withDecimals(entries.build(rows.size() - quadratic.size(), n), rows),
            lower.build().toArray(),
            upper.build().toArray(),
            model.problem().integer());
    return ProblemCodec.fingerprint(problem.with(QuadraticRows.of(quadratic, n)), written);
  }

  /** A decimal below the range of doubles counts as zero. */
  private static void forEachTerm(Expression expression, QuadraticRow.Terms terms) {
    Translation.forEachTerm(
        expression, (i, j, value) -> terms.accept(i, j, Double.parseDouble(value.toString())));
  }

  private static SparseMatrix withDecimals(SparseMatrix matrix, List<Expression> rows) {
    Fraction[] decimals = new Fraction[matrix.entries()];
    for (int i = 0; i < matrix.rows(); i++) {
      int row = i;
      Translation.forEachTerm(
          rows.get(i),
          (j, none, value) -> {
            if (matrix.find(row, j) >= 0) {
              decimals[matrix.find(row, j)] = value;
            }
          });
    }
    return new SparseMatrix(
        matrix.columns(), matrix.start(), matrix.column(), matrix.value(), decimals, null);
  }

  private static String textOf(@Nullable BigDecimal limit) {
    return limit == null ? "" : Fraction.of(limit).toString();
  }

  /** Takes matrices in the user's sense, with Q as it was given. */
  static byte[] of(Problem given, List<MatrixSource.Quadratic> quadratic, double sign) {
    SparseMatrix matrix = given.matrix();
    Fraction[] decimals =
        Arrays.stream(matrix.value()).mapToObj(Fraction::ofPrinted).toArray(Fraction[]::new);
    List<String> written = new ArrayList<>();
    for (int facet = 0; facet < 2 * given.coordinates(); facet++) {
      double limit = Facet.limit(facet, given.lower(), given.upper());
      written.add(textOf(Double.isFinite(limit) ? BigDecimal.valueOf(limit) : null));
    }
    SparseMatrix q = given.hessian();
    boolean[] symmetric = {true};
    MatrixSource.forEachTerm(
        q, new double[0], (i, j, value) -> symmetric[0] &= q.get(j, i) == value);
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    MatrixSource.forEachTerm(
        q,
        new double[0],
        (i, j, value) -> {
          hessian.add(i, j, symmetric[0] ? sign * value : sign * value / 2);
          hessian.add(j, i, symmetric[0] ? 0 : sign * value / 2);
        });
    List<QuadraticRow> rows =
        quadratic.stream()
            .map(
                row ->
                    QuadraticRow.of(
                        terms ->
                            MatrixSource.forEachTerm(
                                row.q(),
                                row.a(),
                                (i, j, value) -> terms.accept(i, j, j < 0 ? value : value / 2)),
                        row.from(),
                        row.to(),
                        0))
            .toList();
    int n = given.variables();
    Problem problem =
        Problem.ofLinearRows(
            hessian.build(n, n),
            Arrays.stream(given.cost()).map(cost -> sign * cost).toArray(),
            0,
            new SparseMatrix(n, matrix.start(), matrix.column(), matrix.value(), decimals, null),
            given.lower(),
            given.upper(),
            given.integer());
    return ProblemCodec.fingerprint(problem.with(QuadraticRows.of(rows, n)), written);
  }
}
