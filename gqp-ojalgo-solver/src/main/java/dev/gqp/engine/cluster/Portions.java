package dev.gqp.engine.cluster;

import dev.gqp.search.portfolio.Portion;

/**
 * Sizes the tasks. While nodes are scarce a task is short, so that its children soon reach idle
 * workers. With plenty it is long, so that its overhead counts for little.
 */
public final class Portions {
  /** A search stays with the driver for this many of the shortest tasks. */
  public static final int SOLO_GRAINS = 2;

  private static final int LONGEST_GRAINS = 100;

  /** A task's share of the time so far. It limits what the last tasks, or a stop, can waste. */
  private static final double LONGEST_SHARE = 0.3;

  /** The driver can serve this many running tasks of the shortest kind. */
  private static final int SERVED_TASKS = 10;

  private static final int MOST_NODES = 4096;

  private final long grainNanos;

  /** The nodes that fill a task. */
  private double batch = 1;

  public Portions(long grainNanos) {
    this.grainNanos = grainNanos;
  }

  /** Where the driver cannot keep all slots busy, it shares the nodes among fewer, larger tasks. */
  public Portion next(int open, int slots, int busy, long elapsedNanos) {
    double plenty = (double) open / Math.min(slots, 2 * (busy + 1));
    double nanos =
        Math.min(Math.min(plenty, LONGEST_GRAINS) * grainNanos, LONGEST_SHARE * elapsedNanos);
    return new Portion(
        (int) Math.max(1, Math.min(plenty, batch)),
        Math.max(grainNanos * Math.max(SERVED_TASKS, busy) / SERVED_TASKS, (long) nanos));
  }

  /** A task that closes its nodes early asks for larger ones. */
  public void record(Portion given, boolean closedAll) {
    batch =
        closedAll
            ? Math.min(Math.max(batch, 2 * given.nodes()), MOST_NODES)
            : Math.max(1, batch / 2);
  }
}
