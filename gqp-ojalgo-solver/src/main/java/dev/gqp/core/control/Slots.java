package dev.gqp.core.control;

/**
 * What a cluster offers to a long step that can become several nodes.
 *
 * @param count the tasks that it runs at once
 * @param overhead what a task costs beside its own work
 */
public record Slots(int count, long overhead) {
  public static final Slots NONE = new Slots(0, 0);
}
