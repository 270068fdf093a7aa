package dev.gqp.campaign;

import dev.gqp.campaign.Finding.Kind;
import dev.gqp.generator.Trait;
import java.io.PrintStream;
import java.util.EnumMap;
import java.util.Map;

/** Counts findings by kind, for each part and each trait. */
final class Tally {

  private final Map<Kind, Long> total = new EnumMap<>(Kind.class);
  private final Map<Part, Map<Kind, Long>> byPart = new EnumMap<>(Part.class);
  private final Map<Trait, Map<Kind, Long>> byTrait = new EnumMap<>(Trait.class);

  /** Returns how many findings of this kind the trial's part has had, this one included. */
  long add(Trial trial) {
    Kind kind = trial.finding().kind();
    total.merge(kind, 1L, Long::sum);
    if (!kind.isRight()) {
      byTrait
          .computeIfAbsent(trial.trait(), t -> new EnumMap<>(Kind.class))
          .merge(kind, 1L, Long::sum);
    }
    return byPart
        .computeIfAbsent(trial.part(), p -> new EnumMap<>(Kind.class))
        .merge(kind, 1L, Long::sum);
  }

  boolean hasFault() {
    return total.keySet().stream().anyMatch(Kind::isFault);
  }

  void print(PrintStream out) {
    byTrait.forEach((trait, counts) -> out.printf("trait %-22s %s%n", trait, counts));
    byPart.forEach((part, counts) -> out.printf("part  %-22s %s%n", part, counts));
  }

  @Override
  public String toString() {
    return total.toString();
  }
}
