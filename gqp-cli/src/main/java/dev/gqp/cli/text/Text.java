package dev.gqp.cli.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;

/** Numbers and names as people read them, whatever the default locale. */
public final class Text {
  private static final MathContext READABLE = new MathContext(10);

  private Text() {}

  /** Ten significant digits; a dash for NaN. */
  public static String number(double value) {
    return Double.isFinite(value) ? plain(new BigDecimal(value, READABLE)) : special(value);
  }

  /** As many digits as it takes to read back the same double. */
  public static String exact(double value) {
    return Double.isFinite(value) ? plain(BigDecimal.valueOf(value)) : special(value);
  }

  /** A relative gap, to two digits. */
  public static String gap(double value) {
    return value != 0 && Double.isFinite(value) ? format("%.1e", value) : number(value);
  }

  /** {@link String#format} in the root locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a runtime dependency.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** A duration in seconds. */
  public static double seconds(Duration time) {
    return time.toNanos() / 1e9;
  }

  /** A name that cannot steer a terminal or break an XML file. */
  public static String printable(String name) {
    return name.replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", "?");
  }

  private static String plain(BigDecimal value) {
    BigDecimal digits = value.stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    return exponent >= -6 && exponent < 15
        ? digits.toPlainString()
        : digits.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  private static String special(double value) {
    if (Double.isNaN(value)) {
      return "-";
    }
    return value > 0 ? "inf" : "-inf";
  }
}
