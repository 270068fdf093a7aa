package dev.gqp.ortools;

/** Waiting for the bridge's helper threads. */
final class Threads {

  private Threads() {}

  /** Joins a thread whether or not the caller is interrupted, and keeps the caller's flag. */
  static void awaitEnd(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException interruption) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
