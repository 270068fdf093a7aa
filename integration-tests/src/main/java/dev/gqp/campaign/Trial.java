package dev.gqp.campaign;

import dev.gqp.generator.Rewriting;
import dev.gqp.generator.Trait;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One solve of the campaign, and its verdict.
 *
 * @param steps how the program was rewritten; empty when it was solved as drawn
 * @param answer null when the solve threw or hung
 */
public record Trial(
    Trait trait,
    long seed,
    Set<Rewriting.Step> steps,
    Part part,
    int threads,
    Sample sample,
    @Nullable Answer answer,
    Finding finding) {

  /** The options that replay this solve, then what was found. */
  @Override
  public String toString() {
    String writing = steps.isEmpty() ? "DRAWN" : "REWRITTEN";
    return ("--seed " + seed + " --trait " + trait + " --part " + part + " --writing " + writing)
        + (" # n=" + sample.program().size() + " threads=" + threads + " " + steps + " " + finding);
  }
}
