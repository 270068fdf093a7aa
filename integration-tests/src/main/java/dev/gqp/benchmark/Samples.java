package dev.gqp.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Timings of one piece of work, the first half of which only warm the JVM up. */
final class Samples {
  private final List<Long> nanos = new ArrayList<>();

  void time(Runnable work) {
    long began = System.nanoTime();
    work.run();
    nanos.add(System.nanoTime() - began);
  }

  double medianMicros() {
    List<Long> warm = new ArrayList<>(nanos.subList(nanos.size() / 2, nanos.size()));
    Collections.sort(warm);
    return warm.get(warm.size() / 2) / 1e3;
  }
}
