package dev.gqp.formats;

import dev.gqp.formats.Disjunctions.Indicator;
import dev.gqp.formats.Disjunctions.Semi;
import dev.gqp.formats.Listing.Column;
import dev.gqp.formats.Listing.Limits;
import dev.gqp.formats.Listing.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.structure.Access1D;

/** Lists a model as it now is, with a file's switches in place of their helpers. */
final class ModelLister {
  private static final int HIDDEN = -1;

  /** The formats state twice a quadratic coefficient, which must still be a double. */
  private static final double MAX_PRODUCT_FACTOR = Double.MAX_VALUE / 2;

  private final ExpressionsBasedModel model;
  private final Origin origin;
  private final Remarks remarks;
  private final boolean integersHold;
  private final Access1D<BigDecimal> zero;

  /** The column of each variable. A file's own variables come first, so they keep their index. */
  private final int[] columnOf;

  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  private ModelLister(ModelFile file, Remarks remarks) {
    model = file.model();
    origin = file.origin();
    this.remarks = remarks;
    integersHold = integersHold(model);
    columnOf = new int[model.countVariables()];
    zero = Access1D.wrap(Collections.nCopies(columnOf.length, BigDecimal.ZERO));
  }

  static Listing list(ModelFile file, Remarks remarks) throws ModelFileException {
    var lister = new ModelLister(file, remarks);
    lister.listColumns();
    lister.checkSwitches();
    lister.checkBareHelpers();
    lister.listRows();
    Polynomial objective = lister.terms(file.model().objective(), "the objective");
    return new Listing(
        file.sense(), objective, lister.columns, lister.rows, file.origin().switches().sets());
  }

  /**
   * After {@code relax(true)} variables still say that they are integer. Only one that is not fixed
   * reveals the truth, so if all are fixed, one is freed for a moment. Copying the model instead
   * would round the limits of its rows.
   */
  private static boolean integersHold(ExpressionsBasedModel model) {
    if (model.isAnyVariableDeclaredInteger()) {
      return model.isAnyVariableInteger();
    }
    for (Variable x : model.getVariables()) {
      if (x.isInteger()) {
        BigDecimal level = x.getLowerLimit();
        x.lower(null);
        boolean hold = model.isAnyVariableInteger();
        x.lower(level);
        return hold;
      }
    }
    return false;
  }

  private void listColumns() throws ModelFileException {
    for (int j = 0; j < columnOf.length; j++) {
      Variable x = model.getVariable(j);
      Limits limits = limits(x, BigDecimal.ZERO);
      if (origin.helpers().contains(j) || (j == origin.constant() && limits.isPoint())) {
        columnOf[j] = HIDDEN;
      } else {
        columnOf[j] = columns.size();
        columns.add(new Column(x.getName(), limits, integersHold && x.isInteger(), false));
      }
    }
    if (columns.isEmpty()) {
      throw remarks.refusal("the model has no variables");
    }
    for (Semi semi : origin.switches().semis()) {
      restore(semi);
    }
  }

  /**
   * Gives a column its range back. In the model its bounds are 0 and the far end of that range. A
   * looser far end is the range's new one, and tighter bounds become a row.
   */
  private void restore(Semi semi) throws ModelFileException {
    Column now = columns.get(semi.column());
    int away = semi.lower() > 0 ? 1 : -1;
    BigDecimal nearEnd = BigDecimal.valueOf(away > 0 ? semi.lower() : semi.upper());
    BigDecimal farEnd = Numbers.limit(away > 0 ? semi.upper() : semi.lower());
    BigDecimal nearBound = away > 0 ? now.limits().lower() : now.limits().upper();
    BigDecimal farBound = away > 0 ? now.limits().upper() : now.limits().lower();
    String subject = "the semi-continuous " + Lines.quote(now.name());
    if (nearBound == null || nearBound.signum() == -away) {
      throw remarks.refusal(
          subject + " has a bound on the other side of 0 from its range, which no switch allows");
    } else if (nearBound.signum() == away && nearEnd.compareTo(nearBound) == away) {
      remarks.warn(
          "the bound %s only keeps %s from 0; its range still begins at %s"
              .formatted(nearBound.toPlainString(), subject, nearEnd.toPlainString()));
    }
    if (farEnd != null && (farBound == null || farBound.compareTo(farEnd) == away)) {
      farEnd = farBound;
    }
    var range = away > 0 ? new Limits(nearEnd, farEnd) : new Limits(farEnd, nearEnd);
    columns.set(semi.column(), new Column(now.name(), range, now.integer(), true));
    if (nearBound.signum() != 0 || !isSame(farBound, farEnd)) {
      var alone = new Polynomial();
      alone.add(semi.column(), BigDecimal.ONE);
      rows.add(new Row(now.name() + "_bounds", alone, now.limits(), null));
    }
  }

  private static boolean isSame(@Nullable BigDecimal a, @Nullable BigDecimal b) {
    return a == null ? b == null : b != null && a.compareTo(b) == 0;
  }

  private void checkSwitches() throws ModelFileException {
    boolean intact =
        origin.helpers().stream().allMatch(j -> integersHold && model.getVariable(j).isInteger())
            && origin.helperRows().stream()
                .allMatch(row -> model.getExpression(row.getName()) != null)
            && origin.switches().indicators().stream()
                .allMatch(row -> canIndicate(columns.get(row.condition().binary())));
    if (!intact) {
      throw remarks.refusal(
          "its switches were relaxed or taken apart after reading; write model() instead");
    }
    for (HelperRow row : origin.helperRows()) {
      if (!row.isIntactIn(model)) {
        throw changed(row);
      }
    }
    for (int j : origin.helpers()) {
      if (!model.getVariable(j).isBinary()) {
        throw changed(model.getVariable(j));
      }
    }
  }

  /** Without its {@link ModelFile}, a model is written with its helpers and their Ms. */
  private void checkBareHelpers() throws ModelFileException {
    for (Expression row : model.getExpressions()) {
      if (row instanceof HelperRow helper && origin.helperRows().isEmpty()) {
        Optional<String> objection = helper.get();
        if (objection.isPresent()) {
          throw remarks.refusal(objection.get());
        }
        return;
      }
    }
  }

  private ModelFileException changed(ModelEntity<?> helper) {
    return remarks.refusal(
        "the helper %s was changed by an edit or by ojAlgo's presolve, and no switch says that; write model() instead"
            .formatted(Lines.quote(helper.getName())));
  }

  private static boolean canIndicate(Column column) {
    BigDecimal lower = column.limits().lower();
    BigDecimal upper = column.limits().upper();
    return column.integer()
        && lower != null
        && upper != null
        && lower.signum() >= 0
        && upper.compareTo(BigDecimal.ONE) <= 0;
  }

  private void listRows() throws ModelFileException {
    Set<String> helperRows =
        origin.helperRows().stream().map(HelperRow::getName).collect(Collectors.toSet());
    for (Expression row : model.getExpressions()) {
      if (helperRows.contains(row.getName()) || (row.isObjective() && !row.isConstraint())) {
        continue;
      }
      Polynomial terms = terms(row, "row " + Lines.quote(row.getName()));
      rows.add(new Row(row.getName(), terms, limits(row, terms.constant), null));
      terms.constant = BigDecimal.ZERO;
    }
    for (Indicator row : origin.switches().indicators()) {
      var terms = new Polynomial();
      row.terms().forEach(terms::add);
      var limits = new Limits(Numbers.limit(row.lower()), Numbers.limit(row.upper()));
      rows.add(new Row(row.name(), terms, limits, row.condition()));
    }
    sortRows();
  }

  /** ojAlgo keeps no order, so rows that no file gave go by name, with c9 before c10. */
  private void sortRows() {
    Map<String, Integer> places = new HashMap<>();
    origin.rowOrder().forEach(name -> places.put(name, places.size()));
    rows.sort(
        Comparator.comparingInt((Row row) -> places.getOrDefault(row.name(), places.size()))
            .thenComparing(row -> withoutLastDigits(row.name()))
            .thenComparingInt(row -> row.name().length())
            .thenComparing(Row::name));
  }

  private static String withoutLastDigits(String name) {
    int end = name.length();
    while (end > 0 && Character.isDigit(name.charAt(end - 1))) {
      end--;
    }
    return name.substring(0, end);
  }

  /** The terms in the columns' order, with mirrored products summed. */
  private Polynomial terms(Expression sum, String place) throws ModelFileException {
    var terms = new Polynomial();
    // The constant has no accessor.
    terms.constant = sum.evaluate(zero);
    for (var key : sum.getLinearKeySet().stream().sorted().toList()) {
      if (key.index == origin.constant() && columnOf[key.index] == HIDDEN) {
        BigDecimal value = Objects.requireNonNull(model.getVariable(key).getLowerLimit());
        terms.constant = terms.constant.add(sum.get(key).multiply(value));
      } else {
        terms.add(column(key.index, place), sum.get(key));
      }
    }
    for (var key : sum.getQuadraticKeySet().stream().sorted().toList()) {
      terms.add(column(key.row, place), column(key.column, place), sum.get(key));
    }
    terms.quadratic.values().removeIf(value -> value.signum() == 0);
    if (Double.isInfinite(terms.constant.doubleValue())
        || terms.linear.values().stream().anyMatch(value -> exceeds(value, Double.MAX_VALUE))
        || terms.quadratic.values().stream()
            .anyMatch(value -> exceeds(value, MAX_PRODUCT_FACTOR))) {
      throw remarks.refusal(place + " has a coefficient too large for double precision");
    }
    return terms;
  }

  private static boolean exceeds(BigDecimal value, double limit) {
    return value.precision() - value.scale() > 300 && Math.abs(value.doubleValue()) > limit;
  }

  private int column(int variable, String place) throws ModelFileException {
    if (columnOf[variable] == HIDDEN) {
      String name = Lines.quote(model.getVariable(variable).getName());
      throw remarks.refusal(
          place + " uses " + name + ", which the reader added; write model() instead");
    }
    return columnOf[variable];
  }

  private Limits limits(ModelEntity<?> entity, BigDecimal constant) throws ModelFileException {
    return new Limits(
        limit(entity, entity.getLowerLimit(), constant, -1),
        limit(entity, entity.getUpperLimit(), constant, 1));
  }

  private @Nullable BigDecimal limit(
      ModelEntity<?> entity, @Nullable BigDecimal given, BigDecimal constant, int outwards)
      throws ModelFileException {
    if (given == null) {
      return null;
    }
    BigDecimal limit = given.subtract(constant);
    double reach = outwards * limit.doubleValue();
    if (reach <= -FileLimits.INFINITY) {
      throw remarks.refusal(
          Lines.quote(entity.getName())
              + " must be at least 1e20 in size, which in a file means infinity");
    }
    return reach < FileLimits.INFINITY ? limit : null;
  }
}
