package dev.gqp.face;

/** The state of a long computation on one node, which has paused so that other trees get a turn. */
public interface Resumable extends WarmStart {}
