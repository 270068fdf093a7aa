package dev.gqp.oracle;

/** The function ½zᵀHz of z = (y₁ … yₖ, M, 1), held as the rows of the symmetric H. */
record Quadratic(Form[] rows) {

  int unknowns() {
    return rows.length - 2;
  }

  Rational entry(int row, int column) {
    return rows[row].factors()[column];
  }

  Quadratic substitute(int unknown, Form value) {
    Form removed = rows[unknown].substitute(unknown, value);
    Form[] rest = new Form[rows.length - 1];
    for (int i = 0; i < rest.length; i++) {
      rest[i] =
          rows[i < unknown ? i : i + 1]
              .substitute(unknown, value)
              .plus(value.factors()[i], removed);
    }
    return new Quadratic(rest);
  }

  /** Whether a function of no y changes with M. */
  boolean dependsOnM() {
    return !entry(0, 0).isZero() || !entry(0, 1).isZero();
  }

  /** The sign of the difference of two functions of no y: the highest power of M decides. */
  int compare(Quadratic other) {
    int sign = entry(0, 0).minus(other.entry(0, 0)).signum();
    if (sign == 0) {
      sign = entry(0, 1).minus(other.entry(0, 1)).signum();
    }
    return sign != 0 ? sign : entry(1, 1).minus(other.entry(1, 1)).signum();
  }

  /** Whether dᵀHd = 0 for every M, where d = to − from. */
  boolean isStraightBetween(Form[] from, Form[] to) {
    Rational square = Rational.ZERO;
    Rational cross = Rational.ZERO;
    Rational constant = Rational.ZERO;
    Form[] step = new Form[from.length];
    for (int i = 0; i < step.length; i++) {
      step[i] = to[i].plus(Rational.ONE.negate(), from[i]);
    }
    for (int i = 0; i < step.length; i++) {
      for (int j = 0; j < step.length; j++) {
        Form weighted = step[i].times(entry(i, j));
        square = square.plus(weighted.perM().times(step[j].perM()));
        cross = cross.plus(weighted.perM().times(step[j].constant()));
        constant = constant.plus(weighted.constant().times(step[j].constant()));
      }
    }
    return square.isZero() && cross.isZero() && constant.isZero();
  }
}
