package dev.gqp.convex.session;

import dev.gqp.ortools.GlopSession;
import dev.gqp.ortools.LpSession;
import dev.gqp.ortools.Natives;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Opens the LP sessions of one solve, from any thread, and remembers which solver they use. */
public final class LpSessions implements Supplier<LpSession> {
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  private volatile boolean opened;
  private volatile boolean fellBack;

  @Override
  public LpSession get() {
    opened = true;
    Optional<String> failure = Natives.failure();
    if (failure.isEmpty()) {
      return new GlopSession();
    }
    fellBack = true;
    if (!WARNED.getAndSet(true)) {
      System.getLogger("dev.gqp")
          .log(
              System.Logger.Level.WARNING,
              "OR-Tools cannot be loaded, so gqp uses ojAlgo's slower LP solver: " + failure.get());
    }
    return new OjAlgoSession();
  }

  public boolean anyOpened() {
    return opened;
  }

  public boolean fellBack() {
    return fellBack;
  }
}
