package dev.gqp.node;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A region as a bound divides it, so that threads, checkpoints and clusters can take the parts.
 *
 * @param closed the bound on all that no part covers
 */
public record Division(List<Part> parts, double closed) {
  /** A child of the region. */
  public record Part(Consumer<Region> decision, double bound, @Nullable WarmStart warm) {}
}
