package dev.gqp.generator;

import dev.gqp.oracle.Truth;
import dev.gqp.program.Program;
import dev.gqp.program.Program.Column;
import dev.gqp.program.Program.Entry;
import dev.gqp.program.Program.Product;
import dev.gqp.program.Program.Row;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Another way to write a program: xⱼ = scaleⱼ·y[placeⱼ] + shiftⱼ, with rows and objective
 * multiplied. All is done in exact decimals, so the truth about the original carries over.
 */
public final class Rewriting {

  /** What a rewriting may do. */
  public enum Step {
    SCALE_VARIABLES,
    SCALE_ROWS,
    SCALE_OBJECTIVE,
    PERMUTE,
    SHIFT,
    NEGATE,
    BOUNDS_AS_ROWS
  }

  private final Program original;
  private final Set<Step> steps;
  private final Dice dice;
  private final int[] place;
  private final BigDecimal[] scale;
  private final BigDecimal[] shift;
  private final BigDecimal weight;
  private final Program program;

  public Rewriting(Program original, Set<Step> steps, long seed) {
    this(original, steps, seed, Rewriting::offset);
  }

  private Rewriting(
      Program original, Set<Step> steps, long seed, BiFunction<Dice, Column, BigDecimal> offset) {
    this.original = original;
    this.steps = steps;
    dice = new Dice(seed, "rewriting");
    int n = original.size();
    place = order(n);
    scale = new BigDecimal[n];
    shift = new BigDecimal[n];
    for (int j = 0; j < n; j++) {
      Column column = original.columns().get(j);
      boolean integer = column.integer();
      scale[j] = steps.contains(Step.SCALE_VARIABLES) ? invertibleFactor(integer) : BigDecimal.ONE;
      shift[j] = steps.contains(Step.SHIFT) ? offset.apply(dice, column) : BigDecimal.ZERO;
    }
    BigDecimal size = steps.contains(Step.SCALE_OBJECTIVE) ? factor(6) : BigDecimal.ONE;
    weight = steps.contains(Step.NEGATE) ? size.negate() : size;
    program = rewrite();
  }

  /** Only moves the origin. The offset of an integer must be whole. */
  static Rewriting shifted(Program original, Function<Column, BigDecimal> offset) {
    return new Rewriting(original, Set.of(Step.SHIFT), 0, (dice, column) -> offset.apply(column));
  }

  /** One step, or a random set of them, or all. */
  public static Set<Step> someSteps(long seed) {
    Dice dice = new Dice(seed, "steps");
    Step[] all = Step.values();
    Set<Step> steps = EnumSet.of(all[dice.between(0, all.length - 1)]);
    double share = dice.oneOf(0, 0.5, 0.5, 1);
    Arrays.stream(all).filter(step -> dice.chance(share)).forEach(steps::add);
    return steps;
  }

  public Program program() {
    return program;
  }

  /** For each new variable, the change that moves the original one by 1. */
  public double[] units() {
    double[] units = ones();
    for (int j = 0; j < place.length; j++) {
      units[place[j]] = Math.abs(1 / scale[j].doubleValue());
    }
    return units;
  }

  /** Carries over what is true of the original. */
  public Truth carry(Truth truth) {
    return new Truth(
        truth.verdict(),
        truth.value() * weight.doubleValue(),
        carry(truth.landmark()),
        truth.isolated().stream().map(this::carry).toList(),
        truth.continuum());
  }

  private double[] carry(double[] x) {
    double[] y = ones();
    for (int j = 0; j < place.length; j++) {
      y[place[j]] = BigDecimal.valueOf(x[j]).subtract(shift[j]).divide(scale[j]).doubleValue();
    }
    return y;
  }

  private double[] ones() {
    double[] ones = new double[program.size()];
    Arrays.fill(ones, 1);
    return ones;
  }

  private Program rewrite() {
    BigDecimal[] slope = slopesAtShift();
    Column[] placed = new Column[place.length];
    List<Row> rows = new ArrayList<>(original.rows().stream().map(this::substitute).toList());
    BigDecimal twiceConstant = BigDecimal.ZERO;
    for (int j = 0; j < place.length; j++) {
      Column column = original.columns().get(j);
      Range range = column.range().plus(shift[j].negate()).times(BigDecimal.ONE.divide(scale[j]));
      if (steps.contains(Step.BOUNDS_AS_ROWS) && !range.equals(Range.FREE)) {
        rows.add(Row.onColumn(place[j], range));
        range = Range.FREE;
      }
      BigDecimal cost = slope[j].multiply(scale[j]).multiply(weight);
      placed[place[j]] = new Column(range, cost, column.integer());
      // f(t) = ½ tᵀ(c + ∇f(t)).
      twiceConstant = twiceConstant.add(shift[j].multiply(column.cost().add(slope[j])));
    }
    List<Column> columns = new ArrayList<>(List.of(placed));
    if (twiceConstant.signum() != 0) {
      columns.add(Column.constant(twiceConstant.multiply(weight).divide(BigDecimal.valueOf(2))));
    }
    return new Program(
        columns,
        Arrays.stream(order(rows.size())).mapToObj(rows::get).map(this::rescale).toList(),
        original.products().stream().map(p -> substitute(p, weight)).toList(),
        original.maximise() != steps.contains(Step.NEGATE));
  }

  private BigDecimal[] slopesAtShift() {
    BigDecimal[] slope = original.columns().stream().map(Column::cost).toArray(BigDecimal[]::new);
    for (Product p : original.products()) {
      slope[p.first()] = slope[p.first()].add(p.factor().multiply(shift[p.second()]));
      slope[p.second()] = slope[p.second()].add(p.factor().multiply(shift[p.first()]));
    }
    return slope;
  }

  private Product substitute(Product p, BigDecimal multiple) {
    BigDecimal scales = scale[p.first()].multiply(scale[p.second()]).multiply(multiple);
    return new Product(place[p.first()], place[p.second()], p.factor().multiply(scales));
  }

  /** g(s·y + t) = g(t) + ∇g(t)ᵀ(s·y) + the products of s·y. */
  private Row substitute(Row row) {
    Map<Integer, BigDecimal> slope = new LinkedHashMap<>();
    BigDecimal atShift = BigDecimal.ZERO;
    for (Entry entry : row.entries()) {
      slope.merge(entry.column(), entry.factor(), BigDecimal::add);
      atShift = atShift.add(entry.factor().multiply(shift[entry.column()]));
    }
    for (Product p : row.products()) {
      slope.merge(p.first(), p.factor().multiply(shift[p.second()]), BigDecimal::add);
      slope.merge(p.second(), p.factor().multiply(shift[p.first()]), BigDecimal::add);
      atShift = atShift.add(p.factor().multiply(shift[p.first()]).multiply(shift[p.second()]));
    }
    return new Row(
        slope.entrySet().stream()
            .filter(e -> e.getValue().signum() != 0)
            .map(e -> new Entry(place[e.getKey()], e.getValue().multiply(scale[e.getKey()])))
            .toList(),
        row.products().stream().map(p -> substitute(p, BigDecimal.ONE)).toList(),
        row.range().plus(atShift.negate()));
  }

  private Row rescale(Row row) {
    return steps.contains(Step.SCALE_ROWS) ? row.times(signed(factor(3))) : row;
  }

  private int[] order(int size) {
    int[] order = dice.permutation(size);
    if (!steps.contains(Step.PERMUTE)) {
      Arrays.sort(order);
    }
    return order;
  }

  /** A two-digit number between 10 to the power of ∓decades. */
  private BigDecimal factor(int decades) {
    return BigDecimal.valueOf(dice.between(10, 100), 1 - dice.between(-decades, decades - 1));
  }

  /** A factor between 1e-3 and 1e3 in size whose inverse is a decimal too; ±1 for an integer. */
  private BigDecimal invertibleFactor(boolean integer) {
    BigDecimal digits = BigDecimal.valueOf(dice.oneOf(1, 1.25, 1.6, 2, 2.5, 4, 5, 8, 10));
    return signed(integer ? BigDecimal.ONE : digits.scaleByPowerOfTen(dice.between(-3, 2)));
  }

  private static BigDecimal offset(Dice dice, Column column) {
    return BigDecimal.valueOf(dice.between(-100, 100), column.integer() ? 0 : dice.between(0, 2));
  }

  private BigDecimal signed(BigDecimal size) {
    return dice.sign() < 0 ? size.negate() : size;
  }
}
