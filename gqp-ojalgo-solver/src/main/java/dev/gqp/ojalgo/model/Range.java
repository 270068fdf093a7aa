package dev.gqp.ojalgo.model;

import dev.gqp.core.numeric.Tolerances;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.ojalgo.function.constant.BigMath;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Variable;

/** Reads the limits of a variable or expression as doubles, infinite where there is none. */
final class Range {

  private Range() {}

  static double lowerOf(ModelEntity<?> entity) {
    return limit(entity, entity.getLowerLimit(), BigMath.VERY_NEGATIVE);
  }

  static double upperOf(ModelEntity<?> entity) {
    return limit(entity, entity.getUpperLimit(), BigMath.VERY_POSITIVE);
  }

  /** ojAlgo turns a boxed infinity into the end of the range of long, given as {@code boxed}. */
  private static double limit(ModelEntity<?> entity, @Nullable BigDecimal exact, BigDecimal boxed) {
    int side = boxed.signum();
    double absent = side * Double.POSITIVE_INFINITY;
    if (exact == null || exact.compareTo(boxed) == 0) {
      return absent;
    }
    double limit = exact.doubleValue();
    if (side * limit >= Tolerances.ABSENT_LIMIT) {
      return absent;
    }
    // Where doubles skip whole numbers, the nearest one could cut some of them off.
    boolean cutsOff =
        entity instanceof Variable variable
            && variable.isInteger()
            && Double.isFinite(limit)
            && Math.abs(limit) >= Tolerances.EXACT_INTEGERS
            && exact.compareTo(new BigDecimal(limit)) == side;
    return cutsOff ? Math.nextAfter(limit, absent) : limit;
  }
}
