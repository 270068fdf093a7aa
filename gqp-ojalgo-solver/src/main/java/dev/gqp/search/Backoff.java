package dev.gqp.search;

/** Runs an optional step less often while it keeps failing. */
final class Backoff {
  private final int longestPause;
  private int pause;
  private int waited;

  Backoff(int longestPause) {
    this.longestPause = longestPause;
  }

  /** Whether to run the step this time. */
  boolean isDue() {
    return waited++ >= pause;
  }

  void record(boolean succeeded) {
    pause = succeeded ? 0 : Math.min(pause + 1 + pause / 4, longestPause);
    waited = 0;
  }
}
