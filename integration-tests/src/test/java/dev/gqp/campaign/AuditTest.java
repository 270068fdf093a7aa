package dev.gqp.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.campaign.Finding.Kind;
import dev.gqp.core.problem.Problem;
import dev.gqp.generator.Trait;
import dev.gqp.node.Node;
import dev.gqp.search.portfolio.Method;
import dev.gqp.search.tree.Auditor;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Both tests without heuristics must pass a sound search, and fail one with a faulty step. */
class AuditTest {

  private static final Duration LIMIT = Duration.ofMinutes(1);
  private static final int FACES = 10_000;
  private static final Sample SAMPLE = Sample.exact(Trait.BINARY.draw(1, 10));

  /** Changes the children of each step before the audit sees them, as an invalid rule would. */
  private record Faulty(Audit audit, UnaryOperator<List<Node>> fault) implements Auditor {
    @Override
    public boolean shouldStop(long faces, boolean hasPoint) {
      return audit.shouldStop(faces, hasPoint);
    }

    @Override
    public double onSearch(Problem problem, double[] start) {
      return audit.onSearch(problem, start);
    }

    @Override
    public List<Node> onStep(Node node, List<Node> children, double leafBound) {
      return audit.onStep(node, fault.apply(children), leafBound);
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyTreeIsFollowedAndKeepsNoPoint(Method method) {
    Audit audit = Audit.following(FACES, LIMIT);
    Sample sample =
        switch (method) {
          case PROJECTION, SUPPORT_BOUND -> Sample.exact(Trait.SIMPLEX.draw(3, 6));
          case OUTER_BOUND -> Sample.exact(Trait.QUADRATIC_INTEGERS.draw(1, 10));
          case CONIC_BOUND -> Sample.exact(Trait.ON_OFF.draw(1, 8));
          default -> SAMPLE;
        };
    Answer answer = solve(sample, method, audit);
    assertTrue(audit.ran(method));
    assertTrue(audit.steps() > 0);
    assertNull(answer.point());
    assertFalse(new Judge(sample).judge(answer).kind().isFault());
  }

  @Test
  void aMethodThatDoesNotSuitIsSeenNotToRun() {
    Attempt attempt = new Attempt(SAMPLE.program(), 1, LIMIT);
    assertTrue(attempt.reaches(Method.PACKING_BOUND));
    assertFalse(attempt.reaches(Method.CONIC_BOUND));
    assertThrows(IllegalStateException.class, () -> attempt.engine(Method.CONIC_BOUND));
  }

  @Test
  void aPlantedIncumbentExposesLostChildren() {
    assertEquals(Kind.UNDECIDED, kind(solve(Method.PLAIN, Audit.planting(FACES, LIMIT))));
    Faulty faulty = new Faulty(Audit.planting(FACES, LIMIT), children -> List.of());
    assertTrue(kind(solve(Method.PLAIN, faulty)).isFault());
  }

  @Test
  void followingStopsAtTheStepThatLosesTheMinimiser() {
    double tooHigh = 1e6;
    List<UnaryOperator<List<Node>>> faults =
        List.of(
            children -> List.of(),
            children -> children.stream().map(child -> child.withBound(tooHigh)).toList());
    for (UnaryOperator<List<Node>> fault : faults) {
      Audit audit = Audit.following(FACES, LIMIT);
      assertThrows(Witness.CutOff.class, () -> solve(Method.PLAIN, new Faulty(audit, fault)));
      assertEquals(1, audit.steps());
    }
  }

  private static Answer solve(Method method, Auditor auditor) {
    return solve(SAMPLE, method, auditor);
  }

  private static Answer solve(Sample sample, Method method, Auditor auditor) {
    return new Attempt(sample.program(), 1, LIMIT)
        .audit(method, sample.truth().landmark(), auditor);
  }

  private static Kind kind(Answer answer) {
    return new Judge(SAMPLE).judge(answer).kind();
  }
}
