package dev.gqp.core.control;

import dev.gqp.ortools.LpSession;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** The state of one solve that all its threads share: the counts, and whether to stop. */
public final class Run {
  private final Supervisor supervisor;
  private final Supplier<LpSession> sessions;
  private final boolean sessionsOnly;
  private final AtomicLong faces = new AtomicLong();
  private final AtomicLong linearPrograms = new AtomicLong();
  private final AtomicLong convexPrograms = new AtomicLong();
  private final AtomicLong nearMisses = new AtomicLong();
  private final Map<Object, Map<Class<?>, Object>> built = new WeakHashMap<>();
  private volatile boolean hasPoint;
  private volatile boolean stopped;

  public Run(Supervisor supervisor, Supplier<LpSession> sessions) {
    this(supervisor, sessions, false);
  }

  public Run(Supervisor supervisor, Supplier<LpSession> sessions, boolean sessionsOnly) {
    this.sessionsOnly = sessionsOnly;
    this.supervisor = supervisor;
    this.sessions = sessions;
  }

  public Supervisor supervisor() {
    return supervisor;
  }

  public LpSession openSession() {
    return sessions.get();
  }

  /** Whether even the smallest LP goes to a session. */
  public boolean usesSessionsOnly() {
    return sessionsOnly;
  }

  public void countFace() {
    faces.incrementAndGet();
  }

  public void countLinearProgram() {
    linearPrograms.incrementAndGet();
  }

  public void countConvexProgram() {
    convexPrograms.incrementAndGet();
  }

  /** Notes a region that has no exact point, but may have one within the tolerance. */
  public void countNearMiss() {
    nearMisses.incrementAndGet();
  }

  public long nearMisses() {
    return nearMisses.get();
  }

  public Counts counts() {
    return new Counts(faces.get(), linearPrograms.get(), convexPrograms.get());
  }

  /** The counts since the last call, for another process to {@link #add}. */
  public Counts takeCounts() {
    return new Counts(faces.getAndSet(0), linearPrograms.getAndSet(0), convexPrograms.getAndSet(0));
  }

  public void add(Counts counts) {
    faces.addAndGet(counts.faces());
    linearPrograms.addAndGet(counts.linearPrograms());
    convexPrograms.addAndGet(counts.convexPrograms());
  }

  public void foundPoint() {
    hasPoint = true;
  }

  /** Asks the supervisor, unless it has said yes before. */
  public boolean shouldStop() {
    if (!stopped && supervisor.shouldStop(faces.get(), hasPoint)) {
      stopped = true;
    }
    return stopped;
  }

  /** Stops the solve on an interruption that a waiting thread noticed. */
  public void stop() {
    shouldStop();
    stopped = true;
  }

  public boolean wasStopped() {
    return stopped;
  }

  public boolean rejectsFactorisation() {
    return supervisor.rejectsFactorisation();
  }

  /**
   * Builds an immutable value once for as long as its source lives. Threads that race may each
   * build it.
   *
   * @param source is compared by identity, and the value must not refer to it
   */
  public <T> T once(Object source, Class<T> type, Supplier<T> build) {
    Map<Class<?>, Object> values;
    synchronized (built) {
      values = built.computeIfAbsent(source, unused -> new ConcurrentHashMap<>());
    }
    Object value = values.get(type);
    if (value == null) {
      value = build.get();
      values.put(type, value);
    }
    return type.cast(value);
  }

  /** To be asked once it is clear that the technique applies. */
  public boolean uses(Class<?> technique) {
    return !supervisor.omits(technique.getSimpleName());
  }
}
