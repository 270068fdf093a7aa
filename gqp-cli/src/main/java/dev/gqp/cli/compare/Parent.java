package dev.gqp.cli.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;

/** What a {@link Worker} tells its parent process about one job. */
final class Parent {
  private final PrintWriter out = new PrintWriter(System.out, true, UTF_8);
  private long start = System.nanoTime();

  /** Lets the parent end this process, should the worker die first. */
  void adopt(Process child) {
    send(Worker.CHILD + child.pid());
  }

  /** The solver has the model in memory, so the time to the hard stop runs. */
  void started() {
    send(Worker.STARTED);
    start = System.nanoTime();
  }

  double secondsSinceStart() {
    return Contender.secondsSince(start);
  }

  void answer(Claim claim) {
    send(Worker.ANSWER + Worker.GSON.toJson(claim));
  }

  /** On a line of its own, whatever native code has printed. */
  private void send(String message) {
    out.println("\n" + message);
  }
}
