package dev.gqp.oracle;

import java.util.Arrays;

/**
 * A linear form in (y₁ … yₖ, M, 1), where M stands for a number larger than any that matters. With
 * no y it is the number a·M + b.
 */
record Form(Rational[] factors) {

  static Form zero(int unknowns) {
    Rational[] factors = new Rational[unknowns + 2];
    Arrays.fill(factors, Rational.ZERO);
    return new Form(factors);
  }

  int unknowns() {
    return factors.length - 2;
  }

  Rational perM() {
    return factors[unknowns()];
  }

  Rational constant() {
    return factors[unknowns() + 1];
  }

  /** The first y that the form depends on, or −1. */
  int pivot() {
    for (int i = 0; i < unknowns(); i++) {
      if (!factors[i].isZero()) {
        return i;
      }
    }
    return -1;
  }

  /** The sign of a form that depends on no y. */
  int signum() {
    return perM().isZero() ? constant().signum() : perM().signum();
  }

  Form times(Rational scale) {
    Rational[] scaled = new Rational[factors.length];
    Arrays.setAll(scaled, i -> factors[i].times(scale));
    return new Form(scaled);
  }

  /** This form plus a multiple of another. */
  Form plus(Rational scale, Form other) {
    if (scale.isZero()) {
      return this;
    }
    Rational[] sum = new Rational[factors.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = factors[i].plus(scale.times(other.factors[i]));
    }
    return new Form(sum);
  }

  /** The value of one y where this form is zero, in terms of the others. */
  Form solvedFor(int unknown) {
    return without(unknown).times(factors[unknown].reciprocal().negate());
  }

  Form substitute(int unknown, Form value) {
    return without(unknown).plus(factors[unknown], value);
  }

  /** The number this form takes when each y is the given number. */
  Form at(Form[] point) {
    Rational perM = perM();
    Rational constant = constant();
    for (int i = 0; i < point.length; i++) {
      perM = perM.plus(factors[i].times(point[i].perM()));
      constant = constant.plus(factors[i].times(point[i].constant()));
    }
    return new Form(new Rational[] {perM, constant});
  }

  private Form without(int unknown) {
    Rational[] rest = Arrays.copyOf(factors, factors.length - 1);
    System.arraycopy(factors, unknown + 1, rest, unknown, rest.length - unknown);
    return new Form(rest);
  }
}
