package dev.gqp.campaign;

import dev.gqp.campaign.Finding.Kind;
import dev.gqp.core.control.Status;
import dev.gqp.generator.Puzzle;
import dev.gqp.generator.Rewriting;
import dev.gqp.generator.Trait;
import dev.gqp.program.Program;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Solves generated programs in several ways and judges the answers.
 *
 * @param medium whether programs have 10 to 30 variables, too many for the oracle
 * @param limit for each solve
 * @param onePart whether each writing of a program gets just one of the parts that suit it
 */
public record Hunt(
    List<Part> parts, Set<Writing> writings, boolean medium, Duration limit, boolean onePart) {
  public Hunt(List<Part> parts, Set<Writing> writings, boolean medium, Duration limit) {
    this(parts, writings, medium, limit, false);
  }

  /** One in this many rewritten programs is solved on two threads. */
  private static final int THREADED = 3;

  private static final int FRAMES_SHOWN = 6;

  /** Each program is solved as it was drawn, and once more after a random rewriting. */
  public enum Writing {
    DRAWN,
    REWRITTEN
  }

  /** A solve before it is judged: an answer, or else what went wrong. */
  private record Solve(Part part, @Nullable Answer answer, Finding mishap) {}

  /** Every solve of one program. */
  public List<Trial> run(Trait trait, long seed) throws InterruptedException {
    Puzzle puzzle = medium ? trait.medium(seed) : trait.puzzle(seed);
    Sample drawn = usesPeers(trait) ? withPeer(puzzle.program()) : Sample.of(trait, puzzle);
    List<Trial> trials = new ArrayList<>();
    if (writings.contains(Writing.DRAWN)) {
      trials.addAll(run(trait, seed, drawn, Set.of(), 1));
    }
    if (writings.contains(Writing.REWRITTEN)) {
      Set<Rewriting.Step> steps = trait.steps(seed);
      Sample rewritten = drawn.rewritten(new Rewriting(drawn.program(), steps, seed));
      int threads = new SplittableRandom(~seed).nextInt(THREADED) == 0 ? 2 : 1;
      trials.addAll(run(trait, seed, rewritten, steps, threads));
    }
    return trials;
  }

  private boolean usesPeers(Trait trait) {
    return medium ? trait.isFamily() : trait.needsPeers();
  }

  private Sample withPeer(Program program) {
    return Peers.startingFrom(program, Scip.point(program, limit));
  }

  private List<Trial> run(
      Trait trait, long seed, Sample sample, Set<Rewriting.Step> steps, int threads)
      throws InterruptedException {
    boolean peers = usesPeers(trait);
    List<Solve> solves = new ArrayList<>();
    List<Part> suited = parts.stream().filter(part -> part.suits(trait, sample, peers)).toList();
    if (onePart && !suited.isEmpty()) {
      suited =
          List.of(suited.get(new SplittableRandom(2 * seed + steps.size()).nextInt(suited.size())));
    }
    for (Part part : suited) {
      solves.add(solve(part, trait, sample, threads, seed));
    }
    Sample known = peers ? bestOf(sample, solves) : withAnyPoint(sample, solves);
    return solves.stream()
        .map(
            s ->
                new Trial(
                    trait, seed, steps, s.part, threads, known, s.answer, judge(s, known, peers)))
        .toList();
  }

  private Solve solve(Part part, Trait trait, Sample sample, int threads, long seed)
      throws InterruptedException {
    Attempt attempt = new Attempt(sample.program(), threads, limit);
    try {
      return new Solve(
          part,
          Watchdog.call(() -> part.solve(attempt, trait, sample.truth(), seed), limit),
          Finding.RIGHT);
    } catch (ExecutionException thrown) {
      Throwable cause = Objects.requireNonNull(thrown.getCause());
      return new Solve(
          part,
          null,
          cause instanceof Witness.CutOff
              ? new Finding(Kind.LOST_MINIMISER, String.valueOf(cause.getMessage()))
              : new Finding(Kind.EXCEPTION, describe(cause)));
    } catch (TimeoutException hang) {
      return new Solve(part, null, new Finding(Kind.HANG, describe(hang)));
    }
  }

  private static Sample bestOf(Sample sample, List<Solve> solves) {
    Sample best = sample;
    for (Solve solve : solves) {
      best = solve.answer == null ? best : Peers.improve(best, solve.answer.point());
    }
    return best;
  }

  /** A point that one part finds within the tolerance refutes another's INFEASIBLE. */
  private static Sample withAnyPoint(Sample sample, List<Solve> solves) {
    Sample known = sample;
    for (Solve solve : solves) {
      known = solve.answer == null ? known : known.knowing(solve.answer.point());
    }
    return known;
  }

  private Finding judge(Solve solve, Sample sample, boolean peers) {
    Answer answer = solve.answer;
    if (answer == null) {
      return solve.mishap;
    }
    Finding finding = new Judge(sample, !peers).judge(answer);
    if (solve.part.listsOptima() && answer.status() == Status.OPTIMAL && answer.optima() == null) {
      return finding.or(new Finding(Kind.UNDECIDED, "the list of optima is not complete"));
    }
    return finding.kind().isFault() || solve.part.owesProof(medium) ? finding : Finding.RIGHT;
  }

  private static String describe(Throwable thrown) {
    return Arrays.stream(thrown.getStackTrace())
        .limit(FRAMES_SHOWN)
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
        .collect(Collectors.joining(" < ", thrown + " at ", ""));
  }
}
