package dev.gqp.benchmark;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.QuadraticSimplex;
import dev.gqp.convex.simplex.SessionSolver;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.numeric.Cholesky;
import dev.gqp.core.numeric.Packed;
import dev.gqp.core.numeric.PositivePart;
import dev.gqp.core.problem.Problem;
import dev.gqp.generator.Trait;
import dev.gqp.ojalgo.model.Translation;
import java.io.IOException;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The hand-written kernels, each beside the library routine that it replaces. Arguments go to JMH.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class Kernels {
  @Param({"30", "125"})
  public int size;

  private final SplittableRandom random = new SplittableRandom(1);
  private double[] packed;
  private double[] projection;
  private double[][] definite;
  private R064Store indefiniteStore;
  private R064Store definiteStore;
  private PositivePart positivePart;
  private Eigenvalue<Double> libraryEigen;
  private org.ojalgo.matrix.decomposition.Cholesky<Double> libraryCholesky;
  private Problem problem;
  private LinearSolver dense;
  private LinearSolver session;

  public static void main(String[] arguments) throws IOException {
    org.openjdk.jmh.Main.main(arguments);
  }

  /** About a fifth of the eigenvalues are positive, as in the semidefinite bound's iterates. */
  @Setup
  public void prepare() {
    packed = new double[Packed.length(size)];
    projection = new double[packed.length];
    double[][] indefinite = new double[size][size];
    definite = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = random.nextGaussian() - (i == j ? Math.sqrt(size) : 0);
        packed[Packed.index(i, j)] = entry;
        indefinite[i][j] = entry;
        indefinite[j][i] = entry;
        definite[i][j] = i == j ? size : entry;
        definite[j][i] = definite[i][j];
      }
    }
    indefiniteStore = R064Store.FACTORY.copy(RawStore.wrap(indefinite));
    definiteStore = R064Store.FACTORY.copy(RawStore.wrap(definite));
    positivePart = new PositivePart(size, new double[0][]);
    libraryEigen = Eigenvalue.R064.make(size, true);
    libraryCholesky = org.ojalgo.matrix.decomposition.Cholesky.R064.make(definiteStore);

    problem =
        Translation.of(Trait.GENERAL.draw(1, size).toModel(), Optimisation.Sense.MIN).problem();
    Run run = new Run((faces, hasPoint) -> false, new LpSessions());
    Effort effort = new Effort(run, () -> false);
    dense = new QuadraticSimplex(problem.matrix(), effort);
    session = new SessionSolver(problem.matrix(), effort);
  }

  @TearDown
  public void close() {
    session.close();
  }

  @Benchmark
  public double[] eigenOwn() {
    positivePart.project(packed, projection);
    return projection;
  }

  @Benchmark
  public Object eigenOjAlgo() {
    libraryEigen.decompose(indefiniteStore);
    return libraryEigen.getV();
  }

  @Benchmark
  public Object choleskyOwn() {
    return Objects.requireNonNull(Cholesky.of(definite, work -> {}));
  }

  @Benchmark
  public boolean choleskyOjAlgo() {
    return libraryCholesky.decompose(definiteStore);
  }

  @Benchmark
  public Solution lpOwn() {
    return resolveWithOneRangeHalved(dense);
  }

  @Benchmark
  public Solution lpGlop() {
    return resolveWithOneRangeHalved(session);
  }

  private Solution resolveWithOneRangeHalved(LinearSolver solver) {
    double[] upper = problem.upper().clone();
    int j = random.nextInt(size);
    upper[j] = (problem.lower()[j] + upper[j]) / 2;
    return solver.minimise(problem.cost(), problem.lower(), upper);
  }
}
