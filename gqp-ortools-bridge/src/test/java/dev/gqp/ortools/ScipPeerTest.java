package dev.gqp.ortools;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPQuadraticConstraint;
import dev.gqp.ortools.ScipPeer.Answer;
import dev.gqp.ortools.ScipPeer.Claim;
import dev.gqp.ortools.ScipPeer.Column;
import dev.gqp.ortools.ScipPeer.Model;
import dev.gqp.ortools.ScipPeer.Product;
import dev.gqp.ortools.ScipPeer.Row;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScipPeerTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** x + 3xy − y² for x in [−1, 2] and a whole y in [−2, 1]. The product comes in two parts. */
  private static Model saddle(boolean maximise, Row... rows) {
    return new Model(
        maximise,
        List.of(new Column(-1, 2, false, 1), new Column(-2, 1, true, 0)),
        List.of(rows),
        List.of(new Product(0, 1, 1), new Product(1, 0, 2), new Product(1, 1, -1)));
  }

  private static Answer solve(Model model) {
    return ScipPeer.solve(model, 600, 1e-6, 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"false, -Infinity, 0", "true, 0, Infinity"})
  void productsGoInAsAnInequality(boolean maximise, double lower, double upper) {
    MPModelProto proto = ScipPeer.translate(saddle(maximise));
    assertFalse(proto.hasQuadraticObjective());
    MPQuadraticConstraint row = proto.getGeneralConstraint(0).getQuadraticConstraint();
    assertEquals(lower, row.getLowerBound());
    assertEquals(upper, row.getUpperBound());
  }

  @ParameterizedTest
  @CsvSource({"false, -14, 2, -2", "true, 7, 2, 1"})
  void theAnswerIsInTheModelsOwnTerms(boolean maximise, double value, double x, double y) {
    Answer answer = solve(saddle(maximise));
    assertEquals(Claim.OPTIMAL, answer.claim());
    assertArrayEquals(new double[] {x, y}, answer.point(), 1e-5);
    assertEquals(value, answer.objective(), 1e-4);
    assertEquals(value, answer.bound(), 1e-4);
  }

  /** The row is x + xy + y² between the limits. */
  @ParameterizedTest
  @CsvSource({"3, Infinity, -9, 1, -2", "-Infinity, 0.5, -5, -1, 1", "4, 4, -4, 0, -2"})
  void aRowMayHaveProducts(double lower, double upper, double value, double x, double y) {
    List<Product> products = List.of(new Product(0, 1, 1), new Product(1, 1, 1));
    Answer answer =
        solve(saddle(false, new Row(lower, upper, new int[] {0}, new double[] {1}, products)));
    assertEquals(Claim.OPTIMAL, answer.claim());
    assertArrayEquals(new double[] {x, y}, answer.point(), 1e-5);
    assertEquals(value, answer.objective(), 1e-4);
  }

  @Test
  void aNodeLimitEndsTheSearchBeforeItsProof() {
    int n = 12;
    Random random = new Random(1);
    List<Product> products =
        IntStream.range(0, n * n)
            .mapToObj(k -> new Product(k / n, k % n, random.nextInt(-9, 10)))
            .toList();
    Model box =
        new Model(false, Collections.nCopies(n, new Column(-1, 1, false, 0)), List.of(), products);
    assertEquals(Claim.FEASIBLE, ScipPeer.solve(box, 600, 1, 1e-6, 1e-9).claim());
    assertEquals(Claim.OPTIMAL, solve(box).claim());
  }

  @Test
  void anInfeasibleModelHasNoPoint() {
    Answer answer =
        solve(saddle(false, new Row(4, INFINITY, new int[] {0, 1}, new double[] {1, 1})));
    assertEquals(Claim.INFEASIBLE, answer.claim());
    assertNull(answer.point());
  }

  @ParameterizedTest
  @CsvSource({"false, -1", "true, 1"})
  void anUnboundedModelIsCalledSo(boolean maximise, double cost) {
    List<Column> columns =
        List.of(new Column(-1, 2, false, 0), new Column(0, INFINITY, false, cost));
    Model model = new Model(maximise, columns, List.of(), List.of(new Product(0, 0, cost)));
    assertEquals(Claim.UNBOUNDED, solve(model).claim());
  }

  /** The new variable is free, and must not be what makes a model unbounded. */
  @ParameterizedTest
  @CsvSource({"false, 1", "true, -1"})
  void aFreeVariableMayHaveAnOptimum(boolean maximise, double sign) {
    List<Column> columns = List.of(new Column(-INFINITY, INFINITY, false, -4 * sign));
    Answer answer =
        solve(new Model(maximise, columns, List.of(), List.of(new Product(0, 0, sign))));
    assertEquals(Claim.OPTIMAL, answer.claim());
    assertEquals(-4 * sign, answer.objective(), 1e-4);
  }
}
