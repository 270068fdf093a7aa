package dev.gqp.formats;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.structure.Structure1D.IntIndex;

/**
 * A row that the reader added for a switch. The solver does not depend on this module, so it asks
 * such a row, as a {@link Supplier}, whether an edit has outgrown any M of the model.
 */
final class HelperRow extends Expression implements Supplier<Optional<String>> {
  private final Premises premises;
  private Map<IntIndex, BigDecimal> terms = Map.of();
  private @Nullable BigDecimal lower;
  private @Nullable BigDecimal upper;

  HelperRow(String name, ExpressionsBasedModel model, Premises premises) {
    super(name, model);
    this.premises = premises;
  }

  /** The reason why the model cannot be solved as it stands, if there is one. */
  @Override
  public Optional<String> get() {
    return premises.objection();
  }

  /** Notes the row as the reader leaves it. */
  void seal() {
    terms =
        getLinearEntrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    lower = getLowerLimit();
    upper = getUpperLimit();
  }

  /** Whether the model still has this row, with the meaning that the reader gave it. */
  @SuppressWarnings("ReferenceEquality") // A row of the same name replaces it.
  boolean isIntactIn(ExpressionsBasedModel model) {
    return model.getExpression(getName()) == this
        && !isAnyQuadraticFactorNonZero()
        && getLinearKeySet().equals(terms.keySet())
        && terms.entrySet().stream().allMatch(t -> get(t.getKey()).compareTo(t.getValue()) == 0)
        && isSame(lower, getLowerLimit(), -1)
        && isSame(upper, getUpperLimit(), 1);
  }

  /** ojAlgo's {@code copy()} rounds a row in integers inwards, to a value that it can take. */
  private boolean isSame(@Nullable BigDecimal was, @Nullable BigDecimal now, int outwards) {
    if (was == null || now == null) {
      return was == null && now == null;
    } else if (was.compareTo(now) == 0) {
      return true;
    }
    BigDecimal step = terms.values().stream().reduce(BigDecimal.ZERO, HelperRow::gcd);
    return isLinearAndAllInteger()
        && was.compareTo(now) == outwards
        && was.subtract(now).abs().compareTo(step) < 0
        && now.remainder(step).signum() == 0;
  }

  private static BigDecimal gcd(BigDecimal a, BigDecimal b) {
    return b.signum() == 0 ? a.abs() : gcd(b, a.remainder(b));
  }
}
