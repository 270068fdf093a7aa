package dev.gqp.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPGeneralConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPQuadraticConstraint;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The SCIP inside OR-Tools, as a peer for comparisons and tests. The solver never calls it. */
public final class ScipPeer {

  /** A variable and its linear cost. Absent limits are infinite. */
  public record Column(double lower, double upper, boolean integer, double cost) {}

  /** The constraint lower ≤ Σ values[k]·x[columns[k]] + Σ products ≤ upper. */
  public record Row(
      double lower, double upper, int[] columns, double[] values, List<Product> products) {

    /** A linear constraint. */
    public Row(double lower, double upper, int[] columns, double[] values) {
      this(lower, upper, columns, values, List.of());
    }
  }

  /** The term value·x[first]·x[second], with no factor ½. */
  public record Product(int first, int second, double value) {}

  /** A quadratic program. The products are the objective's. */
  public record Model(
      boolean maximise, List<Column> columns, List<Row> rows, List<Product> products) {}

  /** What SCIP claims. */
  public enum Claim {
    OPTIMAL,
    FEASIBLE,
    INFEASIBLE,
    UNBOUNDED,
    /** No point and no verdict, or "infeasible or unbounded" without saying which. */
    NOTHING
  }

  /** SCIP's answer in the model's sense. Without a point, objective and bound are NaN. */
  public record Answer(Claim claim, double @Nullable [] point, double objective, double bound) {}

  /** OR-Tools reads a limit of zero as no limit. */
  private static final double SHORTEST_LIMIT = 1e-3;

  /** SCIP's infinity. */
  private static final double INFINITY = 1e20;

  private ScipPeer() {}

  /** Solves on one thread, until the relative or the absolute gap is reached or time is up. */
  public static Answer solve(Model model, double seconds, double gap, double absoluteGap) {
    return solve(model, seconds, Long.MAX_VALUE, gap, absoluteGap);
  }

  /** Also stops after so many nodes, which unlike time gives the same answer on a busy machine. */
  public static Answer solve(
      Model model, double seconds, long nodes, double gap, double absoluteGap) {
    Natives.failure()
        .ifPresent(
            cause -> {
              throw new IllegalStateException("SCIP cannot run: " + cause);
            });
    MPModelRequest request =
        MPModelRequest.newBuilder()
            .setModel(translate(model))
            .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
            .setSolverTimeLimitSeconds(Math.max(seconds, SHORTEST_LIMIT))
            // By default SCIP takes Ctrl-C from the JVM, and answers as if its time were up.
            .setSolverSpecificParameters(
                String.join(
                    "\n",
                    "misc/catchctrlc = FALSE",
                    "limits/totalnodes = " + nodes,
                    "limits/gap = " + gap,
                    "limits/absgap = " + absoluteGap))
            .build();
    MPSolutionResponse response = MPSolver.solveWithProto(request);
    Claim claim = claim(response);
    if (claim != Claim.OPTIMAL && claim != Claim.FEASIBLE) {
      return new Answer(claim, null, Double.NaN, Double.NaN);
    }
    double[] point =
        response.getVariableValueList().stream()
            .limit(model.columns().size())
            .mapToDouble(x -> x)
            .toArray();
    double bound = response.getBestObjectiveBound();
    return new Answer(
        claim,
        point,
        objective(model, point),
        Math.abs(bound) < INFINITY ? bound : Math.copySign(Double.POSITIVE_INFINITY, bound));
  }

  /** SCIP's own value counts any slack in the inequality, so it need not be the point's. */
  private static double objective(Model model, double[] x) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += model.columns().get(j).cost() * x[j];
    }
    for (Product term : model.products()) {
      sum += term.value() * x[term.first()] * x[term.second()];
    }
    return sum;
  }

  private static Claim claim(MPSolutionResponse response) {
    return switch (response.getStatus()) {
      case MPSOLVER_OPTIMAL -> Claim.OPTIMAL;
      case MPSOLVER_FEASIBLE -> Claim.FEASIBLE;
      case MPSOLVER_UNBOUNDED -> Claim.UNBOUNDED;
      case MPSOLVER_INFEASIBLE ->
          response.getStatusStr().contains("INFORUNBD") ? Claim.NOTHING : Claim.INFEASIBLE;
      case MPSOLVER_NOT_SOLVED -> Claim.NOTHING;
      default ->
          throw new IllegalStateException(
              "SCIP answered " + response.getStatus() + " " + response.getStatusStr());
    };
  }

  static MPModelProto translate(Model model) {
    MPModelProto.Builder proto = MPModelProto.newBuilder().setMaximize(model.maximise());
    for (Column column : model.columns()) {
      proto.addVariable(
          MPVariableProto.newBuilder()
              .setLowerBound(column.lower())
              .setUpperBound(column.upper())
              .setIsInteger(column.integer())
              .setObjectiveCoefficient(column.cost()));
    }
    for (Row row : model.rows()) {
      if (row.products().isEmpty()) {
        addLinear(proto, row);
      } else {
        addQuadratic(proto, row);
      }
    }
    if (!model.products().isEmpty()) {
      addProducts(proto, model);
    }
    return proto.build();
  }

  /**
   * Moves the products into an inequality on a new last variable, as SCIP's own readers do.
   * OR-Tools would make it an equality, whose other side SCIP must then enforce for nothing.
   */
  private static void addProducts(MPModelProto.Builder proto, Model model) {
    proto.addVariable(
        MPVariableProto.newBuilder()
            .setLowerBound(Double.NEGATIVE_INFINITY)
            .setUpperBound(Double.POSITIVE_INFINITY)
            .setObjectiveCoefficient(1));
    double lower = model.maximise() ? 0 : Double.NEGATIVE_INFINITY;
    double upper = model.maximise() ? Double.POSITIVE_INFINITY : 0;
    int[] last = {model.columns().size()};
    addQuadratic(proto, new Row(lower, upper, last, new double[] {-1}, model.products()));
  }

  private static void addLinear(MPModelProto.Builder proto, Row row) {
    MPConstraintProto.Builder constraint =
        MPConstraintProto.newBuilder().setLowerBound(row.lower()).setUpperBound(row.upper());
    for (int k = 0; k < row.columns().length; k++) {
      constraint.addVarIndex(row.columns()[k]).addCoefficient(row.values()[k]);
    }
    proto.addConstraint(constraint);
  }

  private static void addQuadratic(MPModelProto.Builder proto, Row row) {
    MPQuadraticConstraint.Builder constraint =
        MPQuadraticConstraint.newBuilder().setLowerBound(row.lower()).setUpperBound(row.upper());
    for (int k = 0; k < row.columns().length; k++) {
      constraint.addVarIndex(row.columns()[k]).addCoefficient(row.values()[k]);
    }
    for (Product term : row.products()) {
      constraint
          .addQvar1Index(term.first())
          .addQvar2Index(term.second())
          .addQcoefficient(term.value());
    }
    proto.addGeneralConstraint(
        MPGeneralConstraintProto.newBuilder().setQuadraticConstraint(constraint));
  }
}
