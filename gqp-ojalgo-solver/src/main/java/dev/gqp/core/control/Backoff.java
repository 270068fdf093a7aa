package dev.gqp.core.control;

/** Runs an optional step less often while it keeps failing. */
public final class Backoff {
  private final int longestPause;
  private int pause;
  private int waited;

  public Backoff(int longestPause) {
    this.longestPause = longestPause;
  }

  /** Whether to run the step this time. */
  public boolean isDue() {
    return waited++ >= pause;
  }

  public void record(boolean succeeded) {
    pause = succeeded ? 0 : Math.min(pause + 1 + pause / 4, longestPause);
    waited = 0;
  }
}
