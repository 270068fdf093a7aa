package dev.gqp.cli.compare;

import dev.gqp.cli.compare.Claim.State;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a claim from the solution and the statistics that SCIP's executable writes. */
final class ScipAnswer {
  private static final double INFINITY = 1e20;
  private static final String STATUS = "solution status: ";
  private static final Pattern VALUE = Pattern.compile("x(\\d{1,9})\\s+(\\S+).*");
  private static final Pattern BOUND = Pattern.compile("(?m)^ +Dual Bound +: *([-+]\\d\\S*)");

  // The text has hundredths of a second. The JSON, from SCIP 10 on, has microseconds.
  private static final List<Pattern> SOLVING_TIME =
      List.of(
          Pattern.compile("\"solving_time\": *([\\d.]+)"),
          Pattern.compile("(?m)^ +solving +: *([\\d.]+)"));
  private static final List<Pattern> FIRST_TIME =
      List.of(
          Pattern.compile("\"first_solution_time\": *([\\d.]+)"),
          Pattern.compile("(?m)^ +First Solution +:.* ([\\d.]+) seconds"));

  private ScipAnswer() {}

  /** The statistics are the text, and the JSON if there is any. */
  static Claim read(Program program, List<String> solution, String statistics) throws IOException {
    double seconds = find(SOLVING_TIME, statistics);
    if (solution.size() < 2 || !solution.get(0).startsWith(STATUS) || Double.isNaN(seconds)) {
      throw new IOException("it states no status or no time");
    }
    String status = solution.get(0).substring(STATUS.length()).strip();
    double[] point = point(solution, program.data().columns().size());
    return switch (status) {
      case "infeasible" -> Claim.none(State.INFEASIBLE, seconds, "");
      case "unbounded" -> Claim.none(State.UNBOUNDED, seconds, "");
      case "infeasible or unbounded" -> Claim.none(State.FAILED, seconds, status);
      case "unknown" -> throw new IOException("its status is unknown");
      default ->
          new Claim(
              state(status, point != null),
              point,
              null,
              // SCIP's own value counts any slack in the inequality that holds the objective.
              point == null ? Double.NaN : program.objective(point),
              bound(statistics),
              seconds,
              List.of(),
              find(FIRST_TIME, statistics),
              isOptimal(status) || status.equals("time limit reached") ? "" : status);
    };
  }

  private static State state(String status, boolean hasPoint) {
    if (isOptimal(status)) {
      return State.OPTIMAL;
    }
    return hasPoint ? State.FEASIBLE : State.FAILED;
  }

  private static boolean isOptimal(String status) {
    return status.equals("optimal solution found") || status.equals("gap limit reached");
  }

  /** SCIP leaves out zeros, and lists variables of its own. */
  private static double @Nullable [] point(List<String> solution, int variables)
      throws IOException {
    if (!solution.get(1).startsWith("objective value:")) {
      return null;
    }
    double[] point = new double[variables];
    for (String line : solution) {
      Matcher value = VALUE.matcher(line);
      if (value.matches()) {
        int j = Integer.parseInt(value.group(1));
        if (j >= variables) {
          throw new IOException("the model has no variable x" + j);
        }
        point[j] = number(value.group(2));
      }
    }
    return point;
  }

  private static double bound(String statistics) throws IOException {
    double bound = find(List.of(BOUND), statistics);
    return Math.abs(bound) >= INFINITY ? Math.copySign(Double.POSITIVE_INFINITY, bound) : bound;
  }

  /** The number in the first pattern that occurs, or NaN. */
  private static double find(List<Pattern> patterns, String text) throws IOException {
    for (Pattern pattern : patterns) {
      Matcher found = pattern.matcher(text);
      if (found.find()) {
        return number(found.group(1));
      }
    }
    return Double.NaN;
  }

  private static double number(String text) throws IOException {
    try {
      return Double.parseDouble(text.replace("infinity", Double.toString(INFINITY)));
    } catch (NumberFormatException e) {
      throw new IOException("'" + text + "' is not a number", e);
    }
  }
}
