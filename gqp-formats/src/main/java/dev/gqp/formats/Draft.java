package dev.gqp.formats;

import dev.gqp.formats.Disjunctions.Condition;
import dev.gqp.formats.Disjunctions.Indicator;
import dev.gqp.formats.Disjunctions.Semi;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Variable;

/** The model as far as a reader has got, in the terms that all formats share. */
final class Draft {

  /** A named quantity between two limits. */
  static class Range {
    final String name;
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;

    /** The line that last said something about the limits. */
    int line;

    Range(String name, int line) {
      this.name = name;
      this.line = line;
    }
  }

  /** A variable. It is nonnegative until the file says otherwise. */
  static final class Column extends Range {
    final int index;
    boolean integer;
    boolean binary;

    /** Whether the column may also be 0, outside its limits. */
    boolean semi;

    boolean lowerGiven;
    boolean upperGiven;
    @Nullable BigDecimal start;

    private Column(String name, int line, int index) {
      super(name, line);
      this.index = index;
      lower = 0;
    }

    void setLower(double value, int line) {
      lower = value;
      lowerGiven = true;
      this.line = line;
    }

    void setUpper(double value, int line) {
      upper = value;
      upperGiven = true;
      this.line = line;
    }
  }

  /** A constraint. An empty name asks for a generated one. */
  static final class Row extends Range {
    /** The terms, whose constant is not used. */
    final Polynomial sum;

    /** When the row binds, if it is an indicator. */
    @Nullable Condition condition;

    Row(String name, int line, Polynomial sum) {
      super(name, line);
      this.sum = sum;
    }
  }

  final Polynomial objective = new Polynomial();
  final List<Row> rows = new ArrayList<>();
  final List<Column> columns = new ArrayList<>();
  final DraftSets sets;
  Sense sense = Sense.MIN;

  private final Map<String, Column> columnsByName = new HashMap<>();
  private final Lines lines;

  Draft(Lines lines) {
    this.lines = lines;
    sets = new DraftSets(columns, lines);
  }

  boolean hasColumn(String name) {
    return columnsByName.containsKey(name);
  }

  /** The column of this name, created on first mention. */
  Column column(String name) {
    Column column = columnsByName.get(name);
    if (column == null) {
      column = new Column(name, lines.number(), columns.size());
      columnsByName.put(name, column);
      columns.add(column);
    }
    return column;
  }

  /** As {@link #column}, at a place where a new name may well be a misspelling. */
  Column expectedColumn(String name, int line) {
    if (!hasColumn(name)) {
      lines.warn(line, Lines.quote(name) + " first appears here; read as a new variable");
    }
    return column(name);
  }

  ModelFile build() throws ModelFileException {
    if (columns.isEmpty()) {
      throw lines.error(0, "the model is empty: it has no variables");
    }
    var model = new ExpressionsBasedModel();
    var switches = new Disjunctions(new ArrayList<>(), sets.build(), new ArrayList<>());
    for (Column column : columns) {
      settleLimits(column);
      if (column.semi) {
        admitZero(column, switches.semis());
      }
      addVariable(model, column);
    }
    Set<String> taken = new HashSet<>();
    rows.forEach(row -> taken.add(row.name));
    Set<String> rowNames = new LinkedHashSet<>();
    for (Row row : rows) {
      String name = nameOf(row, rowNames, taken);
      rowNames.add(name);
      if (row.condition == null) {
        Expression expression = model.newExpression(name);
        setTerms(expression, row.sum, row.line);
        setLimits(expression, row);
      } else {
        switches.indicators().add(indicator(name, row, row.condition));
      }
    }
    Set<Integer> helpers = Set.of();
    List<HelperRow> helperRows = List.of();
    if (!switches.isEmpty()) {
      var reformulation =
          new Reformulation(model, lines, new Premises(model, switches.indicators()));
      reformulation.add(switches, new ImpliedBounds(model, linearRows(), switches.indicators()));
      helpers = reformulation.helpers;
      helperRows = reformulation.helperRows;
    }
    int constant = objective.constant.signum() == 0 ? -1 : model.countVariables();
    addObjective(model, model.newExpression(unused("objective", taken)).weight(1));
    List<String> names = columns.stream().map(column -> column.name).toList();
    var origin = new Origin(List.copyOf(rowNames), switches, helpers, helperRows, constant);
    return new ModelFile(model, sense, names, lines.warnings(), origin);
  }

  private void settleLimits(Column column) {
    if (column.binary) {
      column.lower = Math.max(column.lower, 0);
      column.upper = Math.min(column.upper, 1);
    } else if (column.upper < 0 && !column.lowerGiven) {
      column.lower = Double.NEGATIVE_INFINITY;
      lines.warn(
          column.line,
          Lines.quote(column.name)
              + " has a negative upper bound and no lower bound; its lower bound is read as -inf");
    }
  }

  /** Widens the limits to take in 0, and notes the gap that this leaves, if any. */
  private void admitZero(Column column, List<Semi> semis) throws ModelFileException {
    checkLimits(column.name, column);
    String subject = "the range of the semi-continuous " + Lines.quote(column.name);
    if (column.lower > column.upper) {
      lines.warn(column.line, subject + " is empty, so it can only be 0");
      column.lower = 0;
      column.upper = 0;
    } else if (column.lower <= 0 && column.upper >= 0) {
      lines.warn(column.line, subject + " holds 0, so it is an ordinary variable");
    } else {
      semis.add(new Semi(column.index, column.lower, column.upper, column.line));
      column.lower = Math.min(column.lower, 0);
      column.upper = Math.max(column.upper, 0);
    }
  }

  private void addVariable(ExpressionsBasedModel model, Column column) throws ModelFileException {
    Variable variable = model.newVariable(column.name).integer(column.integer || column.binary);
    setLimits(variable, column);
    if (column.start != null) {
      variable.setValue(column.start);
    }
  }

  /** ojAlgo keeps one expression a name, so a repeated name gets a suffix. */
  private String nameOf(Row row, Set<String> earlier, Set<String> taken) {
    int number = earlier.size() + 1;
    String name = row.name;
    if (name.isEmpty()) {
      name = unused("c" + number, taken);
    } else if (earlier.contains(name)) {
      name = unused(name + "_" + number, taken);
      lines.warn(
          row.line, "a second row " + Lines.quote(row.name) + " is kept as " + Lines.quote(name));
    }
    return name;
  }

  private Indicator indicator(String name, Row row, Condition condition) throws ModelFileException {
    if (row.sum.isQuadratic()) {
      throw lines.error(
          row.line,
          "an indicator on the quadratic row %s is not supported; define a variable as its products, and use that"
              .formatted(Lines.quote(name)));
    }
    Column binary = columns.get(condition.binary());
    if (!(binary.integer || binary.binary) || binary.lower < 0 || binary.upper > 1) {
      throw lines.error(
          row.line,
          "the indicator %s depends on %s, which is not binary"
              .formatted(Lines.quote(name), Lines.quote(binary.name)));
    }
    checkLimits(name, row);
    for (BigDecimal factor : row.sum.linear.values()) {
      finite(factor, row.line);
    }
    return new Indicator(name, condition, row.sum.linear, row.lower, row.upper, row.line);
  }

  /** The rows that bounds may rest on. The linear part of a quadratic row implies nothing. */
  private List<Inequality> linearRows() {
    return rows.stream()
        .filter(row -> row.condition == null && !row.sum.isQuadratic())
        .flatMap(
            row ->
                Inequality.sides(row.sum.linear, Numbers.limit(row.lower), Numbers.limit(row.upper))
                    .stream())
        .toList();
  }

  private void addObjective(ExpressionsBasedModel model, Expression target)
      throws ModelFileException {
    setTerms(target, objective, 0);
    if (objective.constant.signum() != 0) {
      Variable one = model.newVariable(unused("constant", new HashSet<>(columnsByName.keySet())));
      target.set(one.level(1), finite(objective.constant, 0));
    }
  }

  private void setTerms(Expression target, Polynomial sum, int line) throws ModelFileException {
    for (Map.Entry<Integer, BigDecimal> term : sum.linear.entrySet()) {
      target.set(term.getKey().intValue(), finite(term.getValue(), line));
    }
    for (Map.Entry<Polynomial.Pair, BigDecimal> term : sum.quadratic.entrySet()) {
      target.set(term.getKey().first(), term.getKey().second(), finite(term.getValue(), line));
    }
  }

  private void checkLimits(String name, Range range) throws ModelFileException {
    if (range.lower >= FileLimits.INFINITY || range.upper <= -FileLimits.INFINITY) {
      throw lines.error(
          range.line, Lines.quote(name) + " has a lower limit of +inf or an upper limit of -inf");
    }
  }

  private void setLimits(ModelEntity<?> target, Range range) throws ModelFileException {
    checkLimits(target.getName(), range);
    if (range.lower > -FileLimits.INFINITY) {
      target.lower(range.lower);
    }
    if (range.upper < FileLimits.INFINITY) {
      target.upper(range.upper);
    }
  }

  private BigDecimal finite(BigDecimal value, int line) throws ModelFileException {
    if (value.precision() - value.scale() > 300 && Double.isInfinite(value.doubleValue())) {
      throw lines.error(line, "terms add up to a coefficient too large for double precision");
    }
    return value;
  }

  /** The wish, with a suffix if it is taken. The result is taken from then on. */
  static String unused(String wish, Set<String> taken) {
    String name = wish;
    for (int suffix = 2; !taken.add(name); suffix++) {
      name = wish + "_" + suffix;
    }
    return name;
  }
}
