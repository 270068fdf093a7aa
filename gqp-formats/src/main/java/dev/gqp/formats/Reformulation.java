package dev.gqp.formats;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import dev.gqp.formats.Disjunctions.Condition;
import dev.gqp.formats.Disjunctions.Indicator;
import dev.gqp.formats.Disjunctions.Member;
import dev.gqp.formats.Disjunctions.OrderedSet;
import dev.gqp.formats.Disjunctions.Semi;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/**
 * States a file's switches with helper binaries and linear rows.
 *
 * <p>The solver knows helpers by their names, which match {@code gqp: \d+(?: while (\d+)=([01]))?
 * of (.*)}. The first number makes the name unique, and the last group is the switch as users know
 * it. A row with {@code while i=v} binds only while the variable with index i has the value v. Its
 * coefficient on that variable is an M, perhaps 0, that makes it idle otherwise, given the rest of
 * the model. All other helper rows hold whatever the rest of the model is.
 */
final class Reformulation {
  private static final MathContext DOUBLE_UPWARDS = new MathContext(17, RoundingMode.CEILING);
  private static final MathContext COARSELY_UPWARDS = new MathContext(4, RoundingMode.CEILING);

  /** Well above the relative error of a sum of doubles. */
  private static final double ROUNDING = 1e-13;

  /** A switch as users know it, and where the file states it. */
  private record Owner(String name, int line) {}

  final Set<Integer> helpers = new HashSet<>();
  final List<HelperRow> helperRows = new ArrayList<>();

  private final ExpressionsBasedModel model;
  private final Lines lines;
  private final Premises premises;
  private int named;

  Reformulation(ExpressionsBasedModel model, Lines lines, Premises premises) {
    this.premises = premises;
    this.model = model;
    this.lines = lines;
  }

  void add(Disjunctions switches, ImpliedBounds bounds) throws ModelFileException {
    for (Semi semi : switches.semis()) {
      add(semi, bounds);
    }
    for (OrderedSet set : switches.sets()) {
      add(set, bounds);
    }
    for (Indicator indicator : switches.indicators()) {
      add(indicator, bounds);
    }
    helperRows.forEach(HelperRow::seal);
  }

  /** The variable's own bounds are 0 and the far end of its range. */
  private void add(Semi semi, ImpliedBounds bounds) throws ModelFileException {
    Variable x = model.getVariable(semi.column());
    String kind = x.isInteger() ? " semi-integer" : " semi-continuous";
    var owner = new Owner(x.getName() + kind, semi.line());
    int on = newBinary(owner);
    int away = semi.lower() > 0 ? 1 : -1;
    Map<Integer, BigDecimal> alone = Map.of(semi.column(), ONE);
    BigDecimal nearEnd = BigDecimal.valueOf(away > 0 ? semi.lower() : semi.upper());
    addWhile(new Condition(on, 1), new Inequality(alone, -away, nearEnd), ZERO, owner);
    var off = new Inequality(alone, away, ZERO);
    addWhile(new Condition(on, 0), off, most(off, bounds, owner), owner);
  }

  /** One window of {@code type} neighbours is chosen, and the members outside it are 0. */
  private void add(OrderedSet set, ImpliedBounds bounds) throws ModelFileException {
    List<Member> members = set.members();
    int count = members.size() - set.type() + 1;
    if (count <= 1) {
      return;
    }
    var owner = new Owner(set.name(), set.line());
    List<Integer> windows = new ArrayList<>();
    Expression choice = newRow("", owner).level(1);
    for (int k = 0; k < count; k++) {
      int window = newBinary(owner);
      windows.add(window);
      choice.set(window, 1);
    }
    for (int k = 0; k < members.size(); k++) {
      List<Integer> covering =
          windows.subList(Math.max(0, k - set.type() + 1), Math.min(count, k + 1));
      var outside = new Condition(anyOf(covering, owner), 0);
      for (Inequality side : Inequality.sides(Map.of(members.get(k).column(), ONE), ZERO, ZERO)) {
        addWhile(outside, side, most(side, bounds, owner), owner);
      }
    }
  }

  /** A binary that is the sum of these, since an M may stand on only one. */
  private int anyOf(List<Integer> exclusive, Owner owner) {
    if (exclusive.size() == 1) {
      return exclusive.get(0);
    }
    int any = newBinary(owner);
    Expression sum = newRow("", owner).level(0).set(any, -1);
    for (int binary : exclusive) {
      sum.set(binary, 1);
    }
    return any;
  }

  private void add(Indicator row, ImpliedBounds bounds) throws ModelFileException {
    var owner = new Owner(row.name(), row.line());
    for (Inequality side : Inequality.sides(row)) {
      addWhile(row.condition(), side, most(side, bounds, owner), owner);
    }
  }

  /** The most that the signed terms can be at a feasible point. */
  private BigDecimal most(Inequality row, ImpliedBounds bounds, Owner owner)
      throws ModelFileException {
    BigDecimal sum = ZERO;
    for (Map.Entry<Integer, BigDecimal> term : row.terms().entrySet()) {
      BigDecimal factor = row.signed(term.getValue());
      BigDecimal most = bounds.most(term.getKey(), factor);
      if (most == null || most.doubleValue() > FileLimits.SWITCHED_TERM) {
        throw lines.error(
            owner.line(),
            "%s needs a %s %s bound on %s, and none follows from the linear rows; give one"
                .formatted(
                    Lines.quote(owner.name()),
                    most == null ? "finite" : "tighter",
                    factor.signum() > 0 ? "upper" : "lower",
                    Lines.quote(model.getVariable(term.getKey()).getName())));
      }
      sum = sum.add(most);
    }
    return sum;
  }

  /** Adds the row so that, while the condition fails, its signed terms may reach {@code most}. */
  private void addWhile(Condition wanted, Inequality row, BigDecimal most, Owner owner)
      throws ModelFileException {
    BigDecimal m = row.signed(bigM(row.signed(row.limit()), most));
    if (Math.abs(row.limit().doubleValue()) + Math.abs(m.doubleValue()) >= FileLimits.INFINITY) {
      throw lines.error(owner.line(), Lines.quote(owner.name()) + " has too large a limit");
    }
    Condition condition =
        wanted.value() == 1 && drowns(row.limit(), m) ? complement(wanted, owner) : wanted;
    HelperRow target = newRow(" while " + condition.binary() + "=" + condition.value(), owner);
    premises.add(target, row, most.max(row.signed(row.limit().add(m))), owner.name());
    row.terms().forEach((column, factor) -> target.set(column.intValue(), factor));
    target.set(condition.binary(), condition.value() == 1 ? m : m.negate());
    BigDecimal limit = condition.value() == 1 ? row.limit().add(m) : row.limit();
    if (row.sign() > 0) {
      target.upper(limit);
    } else {
      target.lower(limit);
    }
  }

  /**
   * The step from the limit up to {@code most}, with room to spare where doubles would round it.
   */
  private static BigDecimal bigM(BigDecimal limit, BigDecimal most) {
    BigDecimal step = most.subtract(limit);
    if (step.signum() <= 0) {
      return ZERO;
    } else if (limit.doubleValue() + step.doubleValue() >= most.doubleValue()) {
      return step.round(DOUBLE_UPWARDS);
    }
    BigDecimal spare = limit.abs().add(most.abs()).multiply(BigDecimal.valueOf(ROUNDING));
    return step.add(spare).round(COARSELY_UPWARDS);
  }

  /** Whether a solver that reads doubles would lose digits of the limit in {@code limit + m}. */
  private static boolean drowns(BigDecimal limit, BigDecimal m) {
    double recovered = limit.add(m).doubleValue() - m.doubleValue();
    return Math.abs(recovered - limit.doubleValue()) > ROUNDING * Math.abs(limit.doubleValue());
  }

  /** The same condition as a binary that is 0, whose rows keep their limits free of M. */
  private Condition complement(Condition on, Owner owner) {
    int off = newBinary(owner);
    newRow("", owner).level(1).set(on.binary(), 1).set(off, 1);
    return new Condition(off, 0);
  }

  private int newBinary(Owner owner) {
    int index = model.countVariables();
    model.newVariable(newName("", owner)).binary();
    helpers.add(index);
    return index;
  }

  private HelperRow newRow(String condition, Owner owner) {
    HelperRow row =
        model.newExpression(
            newName(condition, owner), (name, parent) -> new HelperRow(name, parent, premises));
    helperRows.add(row);
    return row;
  }

  private String newName(String condition, Owner owner) {
    named++;
    return "gqp: " + named + condition + " of " + owner.name();
  }
}
