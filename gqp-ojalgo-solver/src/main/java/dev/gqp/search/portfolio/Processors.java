package dev.gqp.search.portfolio;

import org.jspecify.annotations.Nullable;

/**
 * What a search may run on.
 *
 * @param threads the most in this process, the caller's included
 * @param remote takes the place of all but the caller's
 */
public record Processors(int threads, @Nullable Remote remote) {
  public static final Processors ONE = new Processors(1, null);
}
