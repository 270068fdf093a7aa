package dev.gqp.ojalgo.model;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.core.problem.Switches;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.structure.Access1D;
import org.ojalgo.structure.Structure1D.IntIndex;
import org.ojalgo.structure.Structure2D.IntRowColumn;

/**
 * A model as a problem to minimise, with what is needed to map the answer back. The problem has the
 * model's variables in order, fixed ones included.
 *
 * @param sign 1 to minimise, −1 to maximise: the problem's objective is the model's times this
 * @param objective the model's objective in exact decimals
 * @param rows the expression behind each row of the problem, the quadratic ones last
 */
public record Translation(
    Problem problem,
    double sign,
    Expression objective,
    List<Variable> variables,
    List<Expression> rows)
    implements Source {
  /** Reads a model without changing it, or says why it cannot be solved. */
  public static Translation of(ExpressionsBasedModel model, Optimisation.Sense sense) {
    return read(model, sense, new Polling(() -> false));
  }

  /** Likewise, but gives up with null once {@code stop} holds. */
  public static @Nullable Translation of(
      ExpressionsBasedModel model, Optimisation.Sense sense, BooleanSupplier stop) {
    try {
      return read(model, sense, new Polling(stop));
    } catch (Polling.Abandoned abandoned) {
      return null;
    }
  }

  private static Translation read(
      ExpressionsBasedModel model, Optimisation.Sense sense, Polling polling) {
    double sign = sense == Optimisation.Sense.MAX ? -1 : 1;
    List<Variable> variables = List.copyOf(model.getVariables());
    OrderedSets.refuse(model);
    List<Expression> rows = rowsOf(model);
    Expression objective = ObjectiveSum.of(model, polling);
    int n = variables.size();
    List<Expression> linear =
        rows.stream().filter(row -> !row.isAnyQuadraticFactorNonZero()).toList();
    double[] lower = new double[n + rows.size()];
    double[] upper = new double[lower.length];
    @Nullable BigDecimal[] written = new BigDecimal[2 * lower.length];
    for (int k = 0; k < lower.length; k++) {
      polling.pass();
      ModelEntity<?> entity = k < n ? variables.get(k) : rows.get(k - n);
      lower[k] = Range.lowerOf(entity);
      upper[k] = Range.upperOf(entity);
      written[2 * k] = entity.getLowerLimit();
      written[2 * k + 1] = entity.getUpperLimit();
      if (entity instanceof Expression row && row.isGeneratedObjective()) {
        // limitObjective() makes the only rows that have a constant.
        double constant = constantOf(row, n, polling);
        lower[k] -= constant;
        upper[k] -= constant;
      }
      if (lower[k] == Double.POSITIVE_INFINITY || upper[k] == Double.NEGATIVE_INFINITY) {
        throw overflow("A limit of '" + entity.getName() + "'");
      }
    }
    int coordinates = n + linear.size();
    List<QuadraticRow> quadratic = new ArrayList<>();
    for (int k = coordinates; k < lower.length; k++) {
      quadratic.add(quadraticRowOf(rows.get(k - n), lower[k], upper[k], variables, polling));
    }
    Problem problem =
        new Problem(
            hessianOf(objective, variables, sign, polling),
            costOf(objective, variables, sign),
            sign * constantOf(objective, n, polling),
            matrixOf(linear, variables, polling),
            Arrays.copyOf(lower, coordinates),
            Arrays.copyOf(upper, coordinates),
            Integrality.of(model),
            Arrays.copyOf(written, 2 * coordinates),
            Switches.NONE,
            QuadraticRows.of(quadratic, n));
    return new Translation(problem, sign, objective, variables, rows);
  }

  /** The variable or expression behind a coordinate. */
  public ModelEntity<?> entity(int coordinate) {
    int n = variables.size();
    return coordinate < n ? variables.get(coordinate) : rows.get(coordinate - n);
  }

  @Override
  public String name(int coordinate) {
    return entity(coordinate).getName();
  }

  @Override
  public BigDecimal objectiveAt(double[] x) {
    return exactly(objective, x);
  }

  @Override
  public BigDecimal rowAt(int row, double[] x) {
    return exactly(rows.get(row), x);
  }

  @Override
  public @Nullable BigDecimal rowLimit(int row, boolean isUpper) {
    return isUpper ? rows.get(row).getUpperLimit() : rows.get(row).getLowerLimit();
  }

  @Override
  public void forEachTerm(Terms terms) {
    forEachTerm(objective, terms);
  }

  @Override
  public void forEachTerm(int quadraticRow, Terms terms) {
    forEachTerm(rows.get(problem.rows() + quadraticRow), terms);
  }

  private static void forEachTerm(Expression expression, Terms terms) {
    expression
        .getLinearEntrySet()
        .forEach(term -> terms.accept(term.getKey().index, -1, term.getValue()));
    expression
        .getQuadraticEntrySet()
        .forEach(term -> terms.accept(term.getKey().row, term.getKey().column, term.getValue()));
  }

  private static BigDecimal exactly(Expression expression, double[] x) {
    BigDecimal[] decimals = new BigDecimal[x.length];
    return expression.evaluate(
        new Access1D<BigDecimal>() {
          @Override
          public BigDecimal get(long index) {
            int j = (int) index;
            if (decimals[j] == null) {
              decimals[j] = x[j] == 0 ? BigDecimal.ZERO : BigDecimal.valueOf(x[j]);
            }
            return decimals[j];
          }

          @Override
          public double doubleValue(int index) {
            return x[index];
          }

          @Override
          public int size() {
            return x.length;
          }
        });
  }

  /** The given point, or else the variables' values with NaN where unset; null if none is set. */
  public double @Nullable [] startFrom(@Nullable Access1D<?> given) {
    return startFrom(given, variables);
  }

  static double @Nullable [] startFrom(@Nullable Access1D<?> given, List<Variable> variables) {
    if (given != null && given.size() == variables.size()) {
      return given.toRawCopy1D();
    }
    double[] start = new double[variables.size()];
    boolean any = false;
    for (int j = 0; j < start.length; j++) {
      Variable variable = variables.get(j);
      double value = variable.isValueSet() ? variable.getValue().doubleValue() : Double.NaN;
      start[j] = Double.isFinite(value) ? value : Double.NaN;
      any |= Double.isFinite(value) && !variable.isEqualityConstraint();
    }
    return any ? start : null;
  }

  /** Whether an expression has a limit that is not merely a way to write infinity. */
  static boolean isLimited(Expression expression) {
    return Range.lowerOf(expression) > Double.NEGATIVE_INFINITY
        || Range.upperOf(expression) < Double.POSITIVE_INFINITY;
  }

  /** Includes rows that presolve marked redundant: after an edit they may no longer be. */
  static List<Expression> rowsOf(ExpressionsBasedModel model) {
    List<Expression> rows = new ArrayList<>();
    for (Expression expression : model.getExpressions()) {
      if (isLimited(expression)) {
        rows.add(expression);
      }
    }
    rows.sort(
        Comparator.comparing(Expression::isAnyQuadraticFactorNonZero)
            .thenComparing(Comparator.naturalOrder()));
    return rows;
  }

  private static QuadraticRow quadraticRowOf(
      Expression row, double lower, double upper, List<Variable> variables, Polling polling) {
    String owner = "Constraint '" + row.getName() + "'";
    return QuadraticRow.of(
        terms ->
            forEachTerm(
                row,
                (i, j, decimal) -> {
                  polling.pass();
                  known(Math.max(i, j), variables, owner);
                  double value = decimal.doubleValue();
                  if (!Double.isFinite(2 * value)) {
                    throw overflow(
                        owner + ": a coefficient of '" + variables.get(i).getName() + "'");
                  }
                  terms.accept(i, j, value);
                }),
        lower,
        upper);
  }

  /** A factor v on (i, j) means v·xᵢ·xⱼ, so it adds v to both Qᵢⱼ and Qⱼᵢ. */
  private static SparseMatrix hessianOf(
      Expression objective, List<Variable> variables, double sign, Polling polling) {
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    for (Map.Entry<IntRowColumn, BigDecimal> term : objective.getQuadraticEntrySet()) {
      polling.pass();
      int i = known(term.getKey().row, variables, "The objective");
      int j = known(term.getKey().column, variables, "The objective");
      double value = sign * term.getValue().doubleValue();
      if (!Double.isFinite(2 * value)) {
        throw overflow(
            "The objective's coefficient of '%s' * '%s'"
                .formatted(variables.get(i).getName(), variables.get(j).getName()));
      }
      hessian.add(i, j, value);
      hessian.add(j, i, value);
    }
    return hessian.build(variables.size(), variables.size());
  }

  private static double[] costOf(Expression objective, List<Variable> variables, double sign) {
    double[] cost = new double[variables.size()];
    for (Map.Entry<IntIndex, BigDecimal> term : objective.getLinearEntrySet()) {
      int j = known(term.getKey().index, variables, "The objective");
      cost[j] = sign * term.getValue().doubleValue();
      if (!Double.isFinite(cost[j])) {
        throw overflow("The objective's coefficient of '" + variables.get(j).getName() + "'");
      }
    }
    return cost;
  }

  /** The constant has no accessor, so it is read as the value at the origin. */
  private static double constantOf(Expression objective, int variables, Polling polling) {
    double constant = objective.evaluate(new Origin(variables, polling)).doubleValue();
    if (!Double.isFinite(constant)) {
      throw overflow("The objective's constant");
    }
    return constant;
  }

  private static SparseMatrix matrixOf(
      List<Expression> rows, List<Variable> variables, Polling polling) {
    SparseMatrix.Builder matrix = new SparseMatrix.Builder();
    for (int i = 0; i < rows.size(); i++) {
      String owner = "Constraint '" + rows.get(i).getName() + "'";
      for (Map.Entry<IntIndex, BigDecimal> term : rows.get(i).getLinearEntrySet()) {
        polling.pass();
        int j = known(term.getKey().index, variables, owner);
        double value = term.getValue().doubleValue();
        if (!Double.isFinite(value)) {
          throw overflow(owner + ": the coefficient of '" + variables.get(j).getName() + "'");
        }
        matrix.add(i, j, value);
      }
    }
    return withDecimals(matrix.build(rows.size(), variables.size()), rows);
  }

  private static SparseMatrix withDecimals(SparseMatrix matrix, List<Expression> rows) {
    BigDecimal[] written = new BigDecimal[matrix.entries()];
    for (int i = 0; i < matrix.rows(); i++) {
      for (Map.Entry<IntIndex, BigDecimal> term : rows.get(i).getLinearEntrySet()) {
        int at = matrix.find(i, term.getKey().index);
        if (at >= 0) {
          written[at] = term.getValue();
        }
      }
    }
    return matrix.withWritten(written);
  }

  private static int known(int index, List<Variable> variables, String owner) {
    if (index >= variables.size()) {
      throw new IllegalArgumentException(owner + " uses a variable of another model");
    }
    return index;
  }

  private static IllegalArgumentException overflow(String subject) {
    return new IllegalArgumentException(subject + " is too large for double precision");
  }

  /** The zero vector. Reading it polls, which makes an evaluation stoppable. */
  private record Origin(int size, Polling polling) implements Access1D<BigDecimal> {
    @Override
    public BigDecimal get(long index) {
      polling.pass();
      return BigDecimal.ZERO;
    }

    @Override
    public double doubleValue(int index) {
      return 0;
    }
  }
}
