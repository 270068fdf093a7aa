package dev.gqp.generator;

import dev.gqp.program.Program;

/**
 * A program to solve, and the one that the oracle is asked about.
 *
 * @param reference has the same variables, and the optimum that is expected of the program
 */
public record Puzzle(Program program, Program reference) {

  static Puzzle of(Program program) {
    return new Puzzle(program, program);
  }
}
