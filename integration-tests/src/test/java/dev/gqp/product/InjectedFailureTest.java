package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.campaign.Answer;
import dev.gqp.campaign.Attempt;
import dev.gqp.campaign.FaultySessions;
import dev.gqp.campaign.FaultySessions.Fault;
import dev.gqp.campaign.Finding;
import dev.gqp.campaign.Judge;
import dev.gqp.campaign.Saboteur;
import dev.gqp.campaign.Sample;
import dev.gqp.core.control.Counts;
import dev.gqp.core.control.Status;
import dev.gqp.core.control.Supervisor;
import dev.gqp.generator.Trait;
import dev.gqp.ojalgo.Listener;
import dev.gqp.ojalgo.Progress;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.Strategy;
import dev.gqp.search.portfolio.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever fails during a solve, nothing false is claimed and no thread or session is left. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InjectedFailureTest {

  private static final Duration LIMIT = Duration.ofMillis(200);
  private static final List<Double> RATES = List.of(0.1, 0.5, 1.0);
  private static final List<Long> POLLS =
      Stream.iterate(1L, poll -> poll < 1000, poll -> poll + 1 + poll / 3).toList();

  private static final List<Sample> BOUNDED =
      Stream.of(Trait.GENERAL, Trait.BILINEAR, Trait.CONCAVE, Trait.MIXED)
          .map(trait -> Sample.exact(trait.draw(3, 6)))
          .toList();

  /** The last three are for the bounds that suit none of the others. */
  private static final List<Sample> ALL =
      Stream.of(
              BOUNDED.stream(),
              Stream.of(
                      Trait.OPEN, Trait.COPOSITIVE, Trait.FLAT_RAYS, Trait.EMPTY, Trait.DEGENERATE)
                  .map(trait -> Sample.exact(trait.draw(3, 4))),
              Stream.of(
                      Trait.CUT.draw(3, 6),
                      Trait.SIMPLEX.draw(3, 6),
                      Trait.QUADRATIC_INTEGERS.draw(1, 10))
                  .map(Sample::exact))
          .flatMap(samples -> samples)
          .toList();

  private Set<Thread> before;

  @BeforeEach
  void noteThreads() {
    before = Thread.getAllStackTraces().keySet();
  }

  @AfterEach
  void noThreadIsLeft() throws InterruptedException {
    Set<Thread> started = new HashSet<>(Thread.getAllStackTraces().keySet());
    started.removeAll(before);
    started.removeIf(thread -> thread.getName().startsWith("junit"));
    for (Thread thread : started) {
      thread.join(Duration.ofMinutes(1).toMillis());
      assertFalse(thread.isAlive(), thread::getName);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "EXCEPTION", mode = EnumSource.Mode.EXCLUDE)
  void linearProgramsGoWrong(Fault fault) {
    long injected = 0;
    for (Method method : List.of(Method.PLAIN, Method.OUTER_BOUND)) {
      for (double rate : RATES) {
        for (Run run : runs(method)) {
          FaultySessions sessions = new FaultySessions(fault, rate, run.attempt.threads());
          run.assertNothingFalse(
              run.attempt.engine(method, Saboteur.idle(LIMIT), sessions),
              method + " at rate " + rate);
          injected += sessions.injected();
        }
      }
    }
    assertTrue(injected > 0);
  }

  @Test
  void linearProgramThrows() {
    int crashes = 0;
    for (Method method : List.of(Method.PLAIN, Method.OUTER_BOUND)) {
      for (Run run : runs(method)) {
        FaultySessions sessions = new FaultySessions(Fault.EXCEPTION, 0.3, 1);
        try {
          run.assertNothingFalse(
              run.attempt.engine(method, Saboteur.idle(LIMIT), sessions), method);
        } catch (FaultySessions.Crash expected) {
          crashes++;
        }
      }
    }
    assertTrue(crashes > 0);
  }

  @Test
  void factorisationsBreakDown() {
    long rejections = 0;
    for (Method method : Method.values()) {
      for (double rate : RATES) {
        for (Run run : runs(method)) {
          Saboteur saboteur = Saboteur.rejecting(LIMIT.dividedBy(4), rate, run.attempt.threads());
          run.assertNothingFalse(
              run.attempt.engine(method, saboteur, FaultySessions.sound()),
              method + " at rate " + rate);
          rejections += saboteur.rejections();
        }
      }
    }
    assertTrue(rejections > 0);
  }

  @ParameterizedTest
  @EnumSource
  void stoppedAtAnyPoll(Method method) {
    List<Status> ends = new ArrayList<>();
    for (Run run : runs(method)) {
      for (long poll : POLLS) {
        Answer answer =
            run.attempt.engine(method, Saboteur.stopping(LIMIT, poll), FaultySessions.sound());
        run.assertNothingFalse(answer, "poll " + poll);
        ends.add(answer.status());
      }
    }
    assertTrue(ends.contains(Status.STOPPED));
  }

  @ParameterizedTest
  @EnumSource
  void interruptedAtAnyPoll(Strategy strategy) {
    Thread caller = Thread.currentThread();
    List<Status> ends = new ArrayList<>();
    for (Run run : runs(BOUNDED)) {
      for (long poll : POLLS) {
        Trigger trigger = new Trigger(poll, caller::interrupt);
        Answer answer = run.attempt.solve(run.settings(strategy, trigger));
        assertEquals(trigger.fired(), Thread.interrupted(), "The interrupt flag must stay set");
        run.assertNothingFalse(answer, "poll " + poll);
        ends.add(answer.status());
      }
    }
    assertTrue(ends.contains(Status.STOPPED));
  }

  @ParameterizedTest
  @EnumSource
  void listenerThrowsAtAnyCall(Strategy strategy) {
    RuntimeException failure = new UnsupportedOperationException("from the listener");
    for (Run run : runs(BOUNDED)) {
      for (long call : POLLS) {
        Trigger trigger =
            new Trigger(
                call,
                () -> {
                  throw failure;
                });
        try {
          run.assertNothingFalse(
              run.attempt.solve(run.settings(strategy, trigger)), "call " + call);
          assertFalse(trigger.fired(), "The listener's exception was swallowed");
        } catch (UnsupportedOperationException thrown) {
          assertSame(failure, thrown);
        }
      }
    }
  }

  /** The first point comes before any tree, by steps that only the plain method leaves out. */
  @ParameterizedTest
  @EnumSource(names = {"AUTOMATIC", "PLAIN"})
  void supervisorThrowsOnAnIncumbent(Method method) {
    Supervisor thrower =
        new Supervisor() {
          @Override
          public boolean shouldStop(long faces, boolean hasPoint) {
            return false;
          }

          @Override
          public void onIncumbent(double[] point, double objective, double bound, Counts counts) {
            throw new UnsupportedOperationException();
          }
        };
    for (Run run : runs(BOUNDED)) {
      assertThrows(
          UnsupportedOperationException.class,
          () -> run.attempt.engine(method, thrower, FaultySessions.sound()));
    }
  }

  /** The runs in which this method is not replaced by the automatic choice. */
  private static List<Run> runs(Method method) {
    List<Sample> suited =
        ALL.stream().filter(one -> new Attempt(one.program(), 1, LIMIT).reaches(method)).toList();
    assertFalse(suited.isEmpty(), method + " runs on no sample");
    return runs(suited);
  }

  private static List<Run> runs(List<Sample> samples) {
    return samples.stream()
        .flatMap(
            sample ->
                Stream.of(1, 2)
                    .map(threads -> new Run(sample, new Attempt(sample.program(), threads, LIMIT))))
        .toList();
  }

  private record Run(Sample sample, Attempt attempt) {

    Settings settings(Strategy strategy, Listener listener) {
      return attempt.settings().withStrategy(strategy).withListener(listener);
    }

    void assertNothingFalse(Answer answer, Object when) {
      Finding finding = new Judge(sample).judge(answer);
      assertFalse(
          finding.kind().isFault(),
          () ->
              "sample "
                  + ALL.indexOf(sample)
                  + ", "
                  + attempt.threads()
                  + " threads, "
                  + when
                  + ": "
                  + finding);
    }
  }

  /** Acts on the given call to the listener, whichever kind of call that is. */
  private static final class Trigger implements Listener {
    private final AtomicLong remaining;
    private final Runnable action;

    Trigger(long call, Runnable action) {
      remaining = new AtomicLong(call);
      this.action = action;
    }

    boolean fired() {
      return remaining.get() <= 0;
    }

    @Override
    public boolean shouldStop() {
      count();
      return false;
    }

    @Override
    public void onIncumbent(Progress progress, double[] point) {
      count();
    }

    @Override
    public void onFinish(Report report) {
      count();
    }

    private void count() {
      if (remaining.decrementAndGet() == 0) {
        action.run();
      }
    }
  }
}
