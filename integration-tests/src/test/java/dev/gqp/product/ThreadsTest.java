package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.campaign.Attempt;
import dev.gqp.campaign.Finding;
import dev.gqp.campaign.Judge;
import dev.gqp.campaign.Sample;
import dev.gqp.generator.Trait;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.ojalgo.Strategy;
import dev.gqp.program.Program;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;

@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ThreadsTest {

  private static final List<Trait> FAMILIES =
      Arrays.stream(Trait.values())
          .filter(trait -> trait.isFamily() && !trait.hasQuadraticRows())
          .toList();

  /** The limit is on faces, since one on time would itself make runs differ. */
  @ParameterizedTest
  @EnumSource(from = "GENERAL", to = "LINEAR_COMPLEMENTARITY")
  void oneThreadRepeatsItselfExactly(Trait trait) {
    Program program = trait.draw(1, 24);
    List<String> runs = new ArrayList<>();
    for (int run = 0; run < 3; run++) {
      ExpressionsBasedModel model = program.toModel();
      model.options.iterations_abort = 200;
      Report report = SolverGQP.solve(model, program.sense(), Settings.DEFAULT.withThreads(1));
      List<Long> work = List.of(report.faces(), report.linearPrograms(), report.convexPrograms());
      runs.add(
          report.state()
              + " "
              + report.bound()
              + " "
              + work
              + report.point().map(Arrays::toString));
    }
    assertEquals(List.of(runs.get(0), runs.get(0), runs.get(0)), runs);
  }

  @Test
  void concurrentCallersEachGetTheirOwnAnswer() throws InterruptedException, ExecutionException {
    List<Callable<Finding>> calls = new ArrayList<>();
    for (int seed = 0; seed < 400; seed++) {
      Sample sample = Sample.exact(FAMILIES.get(seed % FAMILIES.size()).small(seed));
      Attempt attempt = new Attempt(sample.program(), 1 + seed % 2, Duration.ofMinutes(1));
      Settings settings =
          attempt.settings().withStrategy(seed % 3 == 0 ? Strategy.PLAIN : Strategy.BOUNDED);
      calls.add(() -> new Judge(sample).judge(attempt.solve(settings)));
    }
    ExecutorService callers = Executors.newFixedThreadPool(8);
    try {
      List<Future<Finding>> findings = callers.invokeAll(calls);
      for (int seed = 0; seed < findings.size(); seed++) {
        Finding finding = findings.get(seed).get();
        assertTrue(finding.kind().isRight(), "seed " + seed + ": " + finding);
      }
    } finally {
      callers.shutdownNow();
    }
  }
}
