package dev.gqp.campaign;

import dev.gqp.campaign.Hunt.Writing;
import dev.gqp.generator.Trait;
import dev.gqp.oracle.Truth;
import dev.gqp.program.LpText;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The campaign's command line. */
@Command(
    name = "campaign",
    sortOptions = false,
    description = {
      "Solves seeded random models and judges every claim. Exits with 1 after any fault.",
      "Each finding starts with the options that replay it; add --medium if it was given."
    })
public final class Campaign implements Callable<Integer> {

  private static final int MODELS_PER_PROGRESS_LINE = 10_000;
  private static final int ROUNDS_PER_COSTLY_MODEL = 8;

  @Option(names = "--from", description = "The first seed (default: ${DEFAULT-VALUE}).")
  long from;

  @Option(names = "--count", description = "Models, one a seed (default: ${DEFAULT-VALUE}).")
  long count = 1000;

  @Option(names = "--seed", description = "Replay one seed, and print its model as an LP file.")
  @Nullable Long replayed;

  @Option(names = "--trait", split = ",", description = "Taken in turn: ${COMPLETION-CANDIDATES}.")
  List<Trait> traits = List.of();

  @Option(names = "--part", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
  List<Part> parts = List.of();

  @Option(names = "--one-part", description = "Give each model one of the parts, by its seed.")
  boolean onePart;

  @Option(names = "--writing", description = "Only one of ${COMPLETION-CANDIDATES}.")
  @Nullable Writing writing;

  @Option(names = "--medium", description = "10 to 30 variables, too many for the oracle.")
  boolean medium;

  @Option(
      names = "--limit",
      description = "Work a solve, in nominal seconds (default: ${DEFAULT-VALUE}).")
  double seconds = 2;

  @Option(
      names = "--show",
      description = "Lines for each part and kind (default: ${DEFAULT-VALUE}).")
  long shown = 5;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  private Campaign() {}

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Campaign()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws InterruptedException {
    List<Trait> drawn =
        (traits.isEmpty() ? turns() : traits)
            .stream().filter(trait -> !medium || trait.isFamily() || trait.isPlanted()).toList();
    if (drawn.isEmpty()) {
      System.err.println("--medium needs a family, such as GENERAL, or a planted trait");
      return CommandLine.ExitCode.USAGE;
    }
    Hunt hunt =
        new Hunt(
            parts.isEmpty() ? List.of(Part.values()) : parts,
            writing == null ? Set.of(Writing.values()) : Set.of(writing),
            medium,
            Duration.ofNanos((long) (seconds * 1e9)),
            onePart);
    Tally tally = new Tally();
    long models = replayed == null ? count : 1;
    for (long done = 1; done <= models; done++) {
      long seed = replayed == null ? from + done - 1 : replayed;
      show(hunt.run(drawn.get(Math.floorMod(seed, drawn.size())), seed), tally);
      if (done % MODELS_PER_PROGRESS_LINE == 0 && done < models) {
        System.out.println(done + " models so far: " + tally);
      }
    }
    if (replayed == null) {
      tally.print(System.out);
      System.out.println(models + " models: " + tally);
    }
    return tally.hasFault() ? 1 : 0;
  }

  private static List<Trait> turns() {
    List<Trait> turns = new ArrayList<>();
    for (int round = 0; round < ROUNDS_PER_COSTLY_MODEL; round++) {
      for (Trait trait : Trait.values()) {
        if (round == 0 || !trait.isCostly()) {
          turns.add(trait);
        }
      }
    }
    return turns;
  }

  private void show(List<Trial> trials, Tally tally) {
    String lastModel = "";
    for (Trial trial : trials) {
      long alike = tally.add(trial);
      if (replayed != null) {
        String model = LpText.of(trial.sample().program());
        if (!model.equals(lastModel)) {
          System.out.print(describe(trial.sample().truth()) + model);
        }
        lastModel = model;
        System.out.println("\\ " + trial + describe(trial.answer()));
      } else if (!trial.finding().kind().isRight() && alike <= shown) {
        System.out.println(trial);
      }
    }
  }

  private static String describe(Truth truth) {
    return ("\\ truth: " + truth.verdict() + " " + truth.value())
        + (" near " + Arrays.toString(truth.landmark()))
        + (", " + truth.isolated().size() + " isolated, continuum " + truth.continuum() + "\n");
  }

  private static String describe(@Nullable Answer answer) {
    if (answer == null) {
      return "";
    }
    StringBuilder text = new StringBuilder("\n\\   ");
    text.append(answer.status() + " " + answer.objective() + ", bound " + answer.bound());
    text.append(", at " + Arrays.toString(answer.point()));
    if (answer.ray() != null) {
      text.append(", ray " + Arrays.toString(answer.ray()));
    }
    if (answer.duals() != null) {
      text.append(", duals of the variables and rows " + Arrays.toString(answer.duals()));
    }
    if (answer.optima() != null) {
      answer
          .optima()
          .forEach(
              o ->
                  text.append(
                      "\n\\   "
                          + (o.isolated() ? "isolated " : "face ")
                          + Arrays.toString(o.point())));
    }
    return text.toString();
  }
}
