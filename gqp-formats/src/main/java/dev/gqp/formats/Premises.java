package dev.gqp.formats;

import dev.gqp.formats.Disjunctions.Indicator;
import dev.gqp.formats.Listing.Limits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;

/** The bounds and rows that the Ms of a model rest on, to tell whether an edit has outgrown one. */
final class Premises {

  /** While its switch is off, a helper row lets the signed terms reach only {@code room}. */
  private record Claim(HelperRow row, Inequality side, BigDecimal room, String owner) {}

  private record Row(Map<Integer, BigDecimal> terms, Limits limits) {}

  private final ExpressionsBasedModel model;
  private final List<Indicator> indicators;
  private final List<Limits> bounds;
  private final Map<String, Row> rows;
  private final List<Claim> claims = new ArrayList<>();

  /** Takes a model that has no helpers yet. */
  Premises(ExpressionsBasedModel model, List<Indicator> indicators) {
    this.model = model;
    this.indicators = indicators;
    bounds = model.getVariables().stream().map(Premises::limitsOf).toList();
    rows = linearRows();
  }

  void add(HelperRow row, Inequality side, BigDecimal room, String owner) {
    claims.add(new Claim(row, side, room, owner));
  }

  /** Why a helper row would now cut off points that its switch allows, if one would. */
  Optional<String> objection() {
    Map<String, Row> now = linearRows();
    String loosened = loosened(now);
    if (loosened == null) {
      return Optional.empty();
    }
    List<Inequality> sides = new ArrayList<>();
    now.values()
        .forEach(
            row ->
                sides.addAll(Inequality.sides(row.terms, row.limits.lower(), row.limits.upper())));
    ImpliedBounds implied = new ImpliedBounds(model, sides, indicators);
    for (Indicator row : indicators) {
      Limits binary = limitsOf(model.getVariable(row.condition().binary()));
      if (!isWithin(binary, new Limits(BigDecimal.ZERO, BigDecimal.ONE))) {
        return Optional.of(
            "the indicator %s depends on a variable that is no longer binary"
                .formatted(Lines.quote(row.name())));
      }
    }
    // A helper row that the user has changed is the user's own.
    return claims.stream()
        .filter(claim -> !holds(claim, implied) && claim.row.isIntactIn(model))
        .findFirst()
        .map(
            claim ->
                "the helper rows of %s rest on limits that were loosened after reading, such as %s; write the ModelFile and read it again"
                    .formatted(Lines.quote(claim.owner), Lines.quote(loosened)));
  }

  private static boolean holds(Claim claim, ImpliedBounds implied) {
    BigDecimal sum = BigDecimal.ZERO;
    for (Map.Entry<Integer, BigDecimal> term : claim.side.terms().entrySet()) {
      BigDecimal most = implied.most(term.getKey(), claim.side.signed(term.getValue()));
      if (most == null) {
        return false;
      }
      sum = sum.add(most);
    }
    return sum.compareTo(claim.room) <= 0;
  }

  /** The name of a variable or row that may now allow more than it did. */
  private @Nullable String loosened(Map<String, Row> now) {
    for (int j = 0; j < bounds.size(); j++) {
      if (!isWithin(limitsOf(model.getVariable(j)), bounds.get(j))) {
        return model.getVariable(j).getName();
      }
    }
    for (Map.Entry<String, Row> was : rows.entrySet()) {
      Row row = now.get(was.getKey());
      if (row == null
          || !row.terms.equals(was.getValue().terms)
          || !isWithin(row.limits, was.getValue().limits)) {
        return was.getKey();
      }
    }
    return null;
  }

  /** Without those of {@code limitObjective}, whose limits include a constant. */
  private Map<String, Row> linearRows() {
    Map<String, Row> found = new LinkedHashMap<>();
    for (Expression row : model.getExpressions()) {
      if (row.isConstraint()
          && !row.isAnyQuadraticFactorNonZero()
          && !row.isGeneratedObjective()
          && !(row instanceof HelperRow)) {
        Map<Integer, BigDecimal> terms = new LinkedHashMap<>();
        row.getLinearEntrySet().forEach(term -> terms.put(term.getKey().index, term.getValue()));
        found.put(row.getName(), new Row(terms, limitsOf(row)));
      }
    }
    return found;
  }

  private static Limits limitsOf(ModelEntity<?> entity) {
    return new Limits(entity.getLowerLimit(), entity.getUpperLimit());
  }

  private static boolean isWithin(Limits inner, Limits outer) {
    return isWithin(inner.lower(), outer.lower(), -1) && isWithin(inner.upper(), outer.upper(), 1);
  }

  private static boolean isWithin(
      @Nullable BigDecimal inner, @Nullable BigDecimal outer, int outwards) {
    return outer == null || (inner != null && inner.compareTo(outer) != outwards);
  }
}
