package dev.gqp.benchmark;

import dev.gqp.engine.cluster.Portions;
import dev.gqp.search.portfolio.Portion;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;

/**
 * Replays the trees of some model files on simulated clusters, with the real sizing of tasks. The
 * driver handles one task at a time, and both it and the workers take the lowest bound first.
 */
public final class ClusterSimulation {
  private static final Duration LIMIT = Duration.ofMinutes(10);
  private static final int[] WORKERS = {2, 16, 64, 256, 1024};

  // In nanoseconds: the default shortest task, and what gqp-spark's Overheads measures. All the
  // driver's processor time is taken to be serial, and its bytes cost what a checkpoint's do.
  private static final long GRAIN = 200_000_000;
  private static final long DRIVER = 14_500_000;
  private static final long ROUND_TRIP = 18_400_000 - DRIVER;
  private static final double TRIP_PER_BYTE = 4;
  private static final double DRIVER_PER_BYTE = 5;

  private record Flight(long arrival, Portion portion, Queue<RecordedTree> left) {}

  private final int workers;
  private final Portions portions = new Portions(GRAIN);
  private final Queue<RecordedTree> open = frontier();
  private final Queue<Flight> flights =
      new PriorityQueue<>(Comparator.comparingLong(Flight::arrival));
  private long now;

  private ClusterSimulation(int workers) {
    this.workers = workers;
  }

  public static void main(String[] files) throws IOException {
    for (String file : files) {
      print(file, RecordedTree.of(Path.of(file), LIMIT));
    }
  }

  static void print(String name, RecordedTree tree) {
    double total = (double) tree.totalNanos();
    System.out.printf(
        Locale.ROOT,
        "%s: %d nodes, %.1f s, root %.1f s%n",
        name,
        tree.nodes().size(),
        total / 1e9,
        tree.nanos / 1e9);
    for (int workers : WORKERS) {
      double speedUp = total / new ClusterSimulation(workers).nanosFor(tree);
      System.out.printf(
          Locale.ROOT,
          "%6d workers: speed-up %.1f, efficiency %.0f%%%n",
          workers,
          speedUp,
          100 * speedUp / workers);
    }
  }

  private long nanosFor(RecordedTree root) {
    open.add(root);
    now = work(open, Portions.SOLO_GRAINS * GRAIN);
    long began = now;
    while (!open.isEmpty() || !flights.isEmpty()) {
      if (!open.isEmpty()
          && flights.size() < workers
          && (flights.isEmpty() || flights.element().arrival > now)) {
        dispatch(portions.next(open.size(), workers, flights.size(), now - began));
      } else {
        land(flights.remove());
      }
    }
    return now;
  }

  private void dispatch(Portion portion) {
    Queue<RecordedTree> share = frontier();
    Stream.generate(open::remove).limit(portion.nodes()).forEach(share::add);
    long sent = bytesOf(share);
    now += DRIVER + (long) (DRIVER_PER_BYTE * sent);
    long worked = work(share, portion.nanos());
    long trip = ROUND_TRIP + (long) (TRIP_PER_BYTE * (sent + bytesOf(share)));
    flights.add(new Flight(now + worked + trip, portion, share));
  }

  private void land(Flight flight) {
    now = Math.max(now, flight.arrival) + (long) (DRIVER_PER_BYTE * bytesOf(flight.left));
    portions.record(flight.portion, flight.left.isEmpty());
    open.addAll(flight.left);
  }

  /** Solves nodes until the time is up, and returns the time that this took. */
  private static long work(Queue<RecordedTree> nodes, long nanos) {
    long spent = 0;
    while (!nodes.isEmpty() && spent < nanos) {
      RecordedTree node = nodes.remove();
      spent += node.nanos;
      nodes.addAll(node.children);
    }
    return spent;
  }

  private static long bytesOf(Queue<RecordedTree> nodes) {
    return nodes.stream().mapToLong(node -> node.bytes).sum();
  }

  private static Queue<RecordedTree> frontier() {
    return new PriorityQueue<>(Comparator.comparingDouble(node -> node.bound));
  }
}
