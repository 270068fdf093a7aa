package dev.gqp.ojalgo.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/**
 * Refuses special ordered sets, as far as ojAlgo leaves a trace of them. A set is no part of its
 * model: it becomes a presolver of the default environment, which keeps only the first one.
 */
final class OrderedSets {
  /** The name of the row that {@code addSpecialOrderedSet(set, min, max)} makes, with its max. */
  private static final Pattern COUNTING_ROW = Pattern.compile("SOS(\\d+)-\\[.*]", Pattern.DOTALL);

  private OrderedSets() {}

  static void refuse(ExpressionsBasedModel model) {
    Expression linked = linkedRow();
    for (Expression row : model.getExpressions()) {
      Matcher counting = COUNTING_ROW.matcher(row.getName());
      // With one member on, or two members in all, order means nothing and the row says it all.
      boolean ordered =
          counting.matches()
              ? !counting.group(1).equals("1") && row.getLinearKeySet().size() > 2
              : linked != null && isSameRow(row, linked);
      if (ordered) {
        throw new IllegalArgumentException(
            "Constraint '%s' has a special ordered set, which is not supported"
                .formatted(row.getName()));
      }
    }
  }

  /**
   * The set's presolver has no accessors, but it asks each row whether it equals the linked one.
   */
  private static @Nullable Expression linkedRow() {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Probe probe = model.newExpression("probe", Probe::new);
    probe.set(model.addVariable(), 1).upper(1);
    try {
      model.simplify();
    } catch (RuntimeException unrelated) {
      // A user's presolver may fail on a model that it was not written for.
      return probe.seen;
    }
    return probe.seen;
  }

  /** By {@code equals}, a row differs from its counterpart in a copy of the model. */
  private static boolean isSameRow(Expression row, Expression linked) {
    return row.getName().equals(linked.getName())
        && row.getLinearEntrySet().equals(linked.getLinearEntrySet());
  }

  private static final class Probe extends Expression {
    private @Nullable Expression seen;

    Probe(String name, ExpressionsBasedModel model) {
      super(name, model);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      if (other instanceof Expression row && isCalledByASet()) {
        seen = row;
      }
      return this == other;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(this);
    }

    private static boolean isCalledByASet() {
      return StackWalker.getInstance()
          .walk(frames -> frames.anyMatch(at -> at.getClassName().endsWith(".SpecialOrderedSet")));
    }
  }
}
