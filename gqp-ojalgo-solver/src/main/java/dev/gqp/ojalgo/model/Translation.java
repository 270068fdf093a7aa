package dev.gqp.ojalgo.model;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Rounding;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
 * A model as a problem to minimise, with what is needed to map the answer back.
 *
 * @param rows the expression behind each row of the problem
 */
public record Translation(
    ExactProblem exact,
    Problem problem,
    double sign,
    ExpressionsBasedModel model,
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
    List<Domain> domains = domainsOf(model);
    ObjectiveSum objective = ObjectiveSum.of(model);
    Polynomial costs =
        polynomialOf(
            objective::forEachTerm,
            constantOf(objective.rest(), variables.size(), polling),
            "The objective",
            sign,
            variables,
            polling);
    List<Expression> rows = rowsOf(model);
    List<ExactRow> read = rows.stream().map(row -> rowOf(row, variables, polling)).toList();
    // Products can cancel, so only the sums tell which rows are quadratic.
    List<Integer> order =
        IntStream.range(0, rows.size())
            .boxed()
            .sorted(Comparator.comparing(i -> !read.get(i).form().isLinear()))
            .toList();
    ExactProblem exact = ExactProblem.of(domains, costs, order.stream().map(read::get).toList());
    return new Translation(
        exact,
        Rounding.ofAllRows(exact),
        sign,
        model,
        variables,
        order.stream().map(rows::get).toList());
  }

  /** The model's constraints alone, in the order of {@link #rowsOf}. */
  static ExactProblem constraintsOf(ExpressionsBasedModel model) {
    Polling never = new Polling(() -> false);
    return new ExactProblem(
        domainsOf(model),
        Polynomial.ZERO,
        rowsOf(model).stream().map(row -> rowOf(row, model.getVariables(), never)).toList());
  }

  private static List<Domain> domainsOf(ExpressionsBasedModel model) {
    boolean[] integer = Integrality.of(model);
    List<Domain> domains = new ArrayList<>();
    for (Variable variable : model.getVariables()) {
      domains.add(
          Domain.of(limitOf(variable, false), limitOf(variable, true), integer[domains.size()]));
    }
    return domains;
  }

  private static ExactRow rowOf(Expression row, List<Variable> variables, Polling polling) {
    polling.pass();
    // limitObjective() makes the only rows that have a constant.
    Polynomial value =
        polynomialOf(
            terms -> forEachTerm(row, terms),
            row.isGeneratedObjective() ? constantOf(row, variables.size(), polling) : Fraction.ZERO,
            "Constraint '" + row.getName() + "'",
            1,
            variables,
            polling);
    return ExactRow.of(value, limitOf(row, false), limitOf(row, true));
  }

  private static Fraction limitOf(ModelEntity<?> entity, boolean isUpper) {
    double limit = isUpper ? Range.upperOf(entity) : Range.lowerOf(entity);
    if (Double.isFinite(limit)) {
      return Fraction.of(isUpper ? entity.getUpperLimit() : entity.getLowerLimit());
    } else if ((limit > 0) != isUpper) {
      throw overflow("A limit of '" + entity.getName() + "'");
    }
    return Fraction.ofPrinted(limit);
  }

  private static Polynomial polynomialOf(
      Consumer<Polynomial.Terms> terms,
      Fraction constant,
      String owner,
      double sign,
      List<Variable> variables,
      Polling polling) {
    Polynomial.Builder builder = new Polynomial.Builder();
    terms.accept(
        (i, j, value) -> {
          polling.pass();
          if (Math.max(i, j) >= variables.size()) {
            throw new IllegalArgumentException(owner + " uses a variable of another model");
          }
          requireDouble(i, j, value.toDouble(), owner, variables);
          builder.add(i, j, sign < 0 ? value.negated() : value);
        });
    if (!Double.isFinite(constant.toDouble())) {
      throw overflow("The objective's constant");
    }
    Polynomial sum = builder.add(-1, -1, sign < 0 ? constant.negated() : constant).build();
    for (int t = 0; t < sum.size(); t++) {
      requireDouble(sum.first(t), sum.second(t), sum.rounded(t), owner, variables);
    }
    return sum;
  }

  private static void requireDouble(
      int i, int j, double coefficient, String owner, List<Variable> variables) {
    if (!Double.isFinite((j < 0 ? 1 : 2) * coefficient)) {
      throw overflow(
          "%s: the coefficient of '%s'%s"
              .formatted(
                  owner,
                  variables.get(i).getName(),
                  j < 0 ? "" : " * '" + variables.get(j).getName() + "'"));
    }
  }

  /** The terms as they were written: (x, y) and (y, x) are two. */
  static void forEachTerm(Expression expression, Polynomial.Terms terms) {
    for (Map.Entry<IntIndex, BigDecimal> term : expression.getLinearEntrySet()) {
      terms.accept(term.getKey().index, -1, Fraction.of(term.getValue()));
    }
    for (Map.Entry<IntRowColumn, BigDecimal> term : expression.getQuadraticEntrySet()) {
      terms.accept(term.getKey().row, term.getKey().column, Fraction.of(term.getValue()));
    }
  }

  /** The constant has no accessor, so it is read as the value at the origin. */
  static Fraction constantOf(Expression expression, int variables, Polling polling) {
    return Fraction.of(expression.evaluate(new Origin(variables, polling)));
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
  public byte[] fingerprint() {
    return Fingerprint.of(this);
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
    return inOrder(model.getExpressions().stream().filter(Translation::isLimited));
  }

  static List<Expression> inOrder(Stream<Expression> rows) {
    return rows.sorted(
            Comparator.comparing(Expression::isAnyQuadraticFactorNonZero)
                .thenComparing(Comparator.naturalOrder()))
        .toList();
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
