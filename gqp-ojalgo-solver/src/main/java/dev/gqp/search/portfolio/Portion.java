package dev.gqp.search.portfolio;

/** What one task on a cluster gets: some open nodes, and the time after which it begins no more. */
public record Portion(int nodes, long nanos) {}
