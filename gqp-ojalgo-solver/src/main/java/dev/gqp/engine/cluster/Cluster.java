package dev.gqp.engine.cluster;

import java.util.concurrent.Future;

/**
 * An engine that takes bytes to a {@link TaskRunner} and brings its answer back. A task has no side
 * effects, so the engine may retry or duplicate it.
 */
public interface Cluster {
  /** How many tasks can run at once, as of now. It is asked often. */
  int slots();

  /** The shortest task that is worth its overhead. */
  long grainNanos();

  /** Begins one search, whose runners are all made from these bytes. */
  Session open(byte[] assignment);

  /** The tasks of one search. */
  interface Session extends AutoCloseable {
    Future<byte[]> submit(byte[] task);

    @Override
    void close();
  }
}
