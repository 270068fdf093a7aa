package dev.gqp.ojalgo.model;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/**
 * A variable or row that gqp-formats made to state a switch: a semi-continuous variable, an ordered
 * set or an indicator. Its name says so, and no report shows it.
 *
 * @param owner the name under which the user knows the switch
 * @param binary for a row with a big-M, the variable that turns it on; else −1
 * @param on the value that does so
 */
public record Helper(String owner, int binary, int on) {
  private static final String PREFIX = "gqp: ";
  private static final Pattern NAME =
      Pattern.compile(PREFIX + "\\d+(?: while (\\d{1,9})=([01]))? of (.*)", Pattern.DOTALL);

  /** Null for the user's own variables and rows. */
  public static @Nullable Helper of(String name) {
    Matcher parts = name.startsWith(PREFIX) ? NAME.matcher(name) : null;
    if (parts == null || !parts.matches()) {
      return null;
    }
    return parts.group(1) == null
        ? new Helper(parts.group(3), -1, 0)
        : new Helper(
            parts.group(3), Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  public static boolean isOne(String name) {
    return of(name) != null;
  }

  /**
   * Refuses a model that was loosened until an M no longer covers it. Only gqp-formats knows what
   * the Ms rest on, and any one of its helper rows supplies its objection for all.
   */
  public static void refuseOutgrown(ExpressionsBasedModel model) {
    for (Expression row : model.getExpressions()) {
      if (row instanceof Supplier<?> reader && isOne(row.getName())) {
        if (reader.get() instanceof Optional<?> objection && objection.isPresent()) {
          throw new IllegalArgumentException("The model cannot be solved: " + objection.get());
        }
        return;
      }
    }
  }
}
