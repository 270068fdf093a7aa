package dev.gqp.ojalgo;

import java.util.Arrays;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/** Turns an ojAlgo that is too old into a clear error, in place of a linkage error in a solve. */
final class OjAlgoVersion {
  private static final String NEEDED = "57.0.0";

  /** Goes by a method that came with that version, since a merged jar has lost its manifest. */
  private static final boolean RECENT =
      Arrays.stream(ExpressionsBasedModel.class.getMethods())
          .anyMatch(method -> method.getName().equals("getConfigurator"));

  private OjAlgoVersion() {}

  static void require() {
    if (!RECENT) {
      throw new IllegalStateException(
          "gqp needs ojAlgo " + NEEDED + " or later, but an older one is on the class path");
    }
  }
}
