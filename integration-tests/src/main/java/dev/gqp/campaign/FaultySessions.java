package dev.gqp.campaign;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.ortools.LpSession;
import dev.gqp.ortools.LpStatus;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Real LP sessions that go wrong at a given rate, and that are counted until they are closed. */
public final class FaultySessions implements Supplier<LpSession> {

  /** What goes wrong. */
  public enum Fault {
    FAILED,
    FALSE_INFEASIBLE,
    FALSE_UNBOUNDED,
    GARBAGE_DUALS,
    EXCEPTION
  }

  /** What {@link Fault#EXCEPTION} throws. */
  public static final class Crash extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Supplier<LpSession> real = new LpSessions();
  private final Set<LpSession> open = ConcurrentHashMap.newKeySet();
  private final AtomicLong injected = new AtomicLong();
  private final Fault fault;
  private final double rate;
  private final Random random;

  public FaultySessions(Fault fault, double rate, long seed) {
    this.fault = fault;
    this.rate = rate;
    random = new Random(seed);
  }

  /** Sessions that are only counted. */
  public static FaultySessions sound() {
    return new FaultySessions(Fault.FAILED, 0, 0);
  }

  public int unclosed() {
    return open.size();
  }

  public long injected() {
    return injected.get();
  }

  @Override
  public LpSession get() {
    LpSession session = real.get();
    open.add(session);
    return (LpSession)
        Proxy.newProxyInstance(
            LpSession.class.getClassLoader(),
            new Class<?>[] {LpSession.class},
            (proxy, method, arguments) -> call(session, method, arguments));
  }

  private @Nullable Object call(LpSession session, Method method, Object @Nullable [] arguments)
      throws Throwable {
    Object result;
    try {
      result = method.invoke(session, arguments);
    } catch (InvocationTargetException thrown) {
      throw thrown.getTargetException();
    }
    String target = fault == Fault.GARBAGE_DUALS ? "duals" : "solve";
    if (method.getName().equals("close")) {
      open.remove(session);
    } else if (method.getName().equals(target) && random.nextDouble() < rate) {
      injected.incrementAndGet();
      return corrupt(result);
    }
    return result;
  }

  private Object corrupt(Object result) {
    return switch (fault) {
      case FAILED -> LpStatus.FAILED;
      case FALSE_INFEASIBLE -> LpStatus.INFEASIBLE;
      case FALSE_UNBOUNDED -> LpStatus.UNBOUNDED;
      case GARBAGE_DUALS -> Arrays.stream((double[]) result).map(this::garble).toArray();
      case EXCEPTION -> throw new Crash();
    };
  }

  private double garble(double dual) {
    double[] garbage = {dual, dual, 0, -dual, 1.5 * dual, random.nextGaussian(), 1e9, Double.NaN};
    return garbage[random.nextInt(garbage.length)];
  }
}
