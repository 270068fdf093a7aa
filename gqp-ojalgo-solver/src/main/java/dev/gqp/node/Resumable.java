package dev.gqp.node;

/** The state of a long computation on one node, whose bound does not rise until the end. */
public interface Resumable extends WarmStart {}
