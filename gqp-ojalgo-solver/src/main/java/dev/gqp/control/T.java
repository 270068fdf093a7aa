package dev.gqp.control;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** TEMPORARY tuning knobs. */
@SuppressWarnings("MutablePublicArray")
public final class T {
  public static final boolean LOG = Boolean.getBoolean("log");
  public static final boolean LOG2 = Boolean.getBoolean("log2");
  public static final long[] WORK = {0};
  private static final Map<String, Double> M = new ConcurrentHashMap<>();

  public static double d(String k, double v) {
    return M.computeIfAbsent(k, x -> Double.parseDouble(System.getProperty(k, "" + v)));
  }
}
