package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.campaign.Audit;
import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.engine.Engine;
import dev.gqp.engine.Outcome;
import dev.gqp.formats.ModelFile;
import dev.gqp.formats.ModelFiles;
import dev.gqp.ojalgo.Optimum;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.model.Translation;
import dev.gqp.search.portfolio.Method;
import dev.gqp.search.portfolio.Request;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** Runs the two tests without heuristics on a model file, for each of the engine's methods. */
final class Audits {

  private static final double GAP = 1e-6;

  /** What slack in the point's rows may be worth, as a share of the objective's terms. */
  private static final double SLACK = 1e-9;

  private final ExactProblem problem;
  private final long mostFaces;
  private final Duration limit;
  private final Set<Method> ran = EnumSet.noneOf(Method.class);

  /** The limits are for each method. */
  Audits(KnownAnswer known, long mostFaces, Duration limit) throws IOException {
    ModelFile read = ModelFiles.read(known.file());
    problem = Translation.of(read.model(), read.sense()).exact();
    this.mostFaces = mostFaces;
    this.limit = limit;
  }

  /** An isolated optimum lies on a face of least dimension. */
  static Optional<double[]> minimiser(Report listing) {
    return listing.optima().stream().filter(Optimum::isolated).map(Optimum::point).findFirst();
  }

  /** Any feasible point will do: no bound may pass its value. */
  void plant(double[] point) {
    double value = problem.objective().valueAt(point);
    double highest = value + SLACK * (1 + problem.objective().estimateAt(point).terms());
    for (Method method : Method.values()) {
      double bound = solve(method, point, Audit.planting(mostFaces, limit)).bound();
      assertTrue(bound <= highest, method + " proves " + bound + " beside a point worth " + value);
    }
  }

  void follow(double[] minimiser) {
    for (Method method : Method.values()) {
      assertDoesNotThrow(
          () -> solve(method, minimiser, Audit.following(mostFaces, limit)), method::toString);
    }
  }

  /** The methods that were audited. The others do not suit the model, or it needs no tree. */
  Set<Method> ran() {
    return ran;
  }

  private Outcome solve(Method method, double[] start, Audit audit) {
    Outcome outcome =
        Engine.solve(
            problem, new Request(method, GAP, 1, 0, start, audit.only(method), new LpSessions()));
    if (audit.ran(method)) {
      ran.add(method);
    }
    return outcome;
  }
}
