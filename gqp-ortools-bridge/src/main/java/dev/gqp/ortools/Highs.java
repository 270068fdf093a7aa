package dev.gqp.ortools;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proposes points of mixed-integer linear programs. It calls HiGHS directly, since OR-Tools' own
 * interface can neither interrupt it nor limit anything but its seconds and nodes.
 */
public final class Highs {

  // From highs_c_api.h.
  private static final int BY_ROWS = 2;
  private static final int MINIMISE = 1;
  private static final int MIP_INTERRUPT = 6;
  private static final int FEASIBLE = 2;
  private static final int OPTIMAL = 7;
  private static final int INFEASIBLE = 8;

  /** HiGHS refuses coefficients from here on. */
  private static final double LARGEST = 1e15;

  /**
   * Minimise cᵀx with limits on (x, Ax), for a matrix in compressed rows.
   *
   * @param integer 1 for each integer variable, and 0 for the others
   */
  public record Model(
      double[] cost,
      double[] lower,
      double[] upper,
      int[] integer,
      int[] start,
      int[] column,
      double[] value) {}

  /**
   * When to stop.
   *
   * @param gap an absolute one
   * @param stop is given the simplex iterations so far, a few times in each node and round of cuts
   * @param seconds for the stretches in which HiGHS does not ask
   */
  public record Limits(double gap, int points, LongPredicate stop, double seconds) {}

  /** The best point, and whether the search ran to its end. */
  public record Answer(double @Nullable [] point, boolean complete) {}

  private record Binding(HighsLibrary library, NativeOutput output) {}

  private static final class Loaded {
    static final @Nullable Binding BINDING = load();
  }

  private Highs() {}

  /** To be asked once {@link Natives} are ready. */
  public static boolean isAvailable() {
    return Loaded.BINDING != null;
  }

  /** OR-Tools has loaded it already, so the system finds it by its name alone. */
  private static @Nullable Binding load() {
    try {
      FunctionMapper names = (library, method) -> "Highs_" + method.getName();
      String name = Platform.isMac() ? "@rpath/libhighs.1.dylib" : "libhighs.so.1";
      return Platform.isWindows()
          ? null
          : new Binding(
              Native.load(name, HighsLibrary.class, Map.of(Library.OPTION_FUNCTION_MAPPER, names)),
              new NativeOutput());
    } catch (RuntimeException | LinkageError missing) {
      return null;
    }
  }

  /** Takes values for the integers to start from, if there are any. */
  public static Answer solve(Model model, double @Nullable [] start, int seed, Limits limits) {
    Binding binding = Loaded.BINDING;
    if (binding == null || !isUsable(model)) {
      return new Answer(null, false);
    }
    HighsLibrary library = binding.library;
    Pointer highs = library.create();
    binding.output.mute();
    try {
      configure(library, highs, seed, limits);
      return library.getSizeofHighsInt(highs) == Integer.BYTES && pass(library, highs, model, start)
          ? run(library, highs, model.cost.length, limits.stop)
          : new Answer(null, false);
    } finally {
      binding.output.restore();
      library.destroy(highs);
    }
  }

  private static boolean isUsable(Model model) {
    return DoubleStream.concat(DoubleStream.of(model.cost), DoubleStream.of(model.value))
            .allMatch(entry -> Math.abs(entry) < LARGEST)
        && IntStream.range(0, model.lower.length)
            .allMatch(
                k ->
                    model.lower[k] <= model.upper[k]
                        && model.lower[k] < LARGEST
                        && model.upper[k] > -LARGEST);
  }

  private static void configure(HighsLibrary library, Pointer highs, int seed, Limits limits) {
    library.setBoolOptionValue(highs, "output_flag", 0);
    library.setIntOptionValue(highs, "threads", 1);
    library.setIntOptionValue(highs, "random_seed", seed);
    library.setIntOptionValue(highs, "mip_max_improving_sols", limits.points);
    library.setDoubleOptionValue(highs, "mip_abs_gap", limits.gap);
    library.setDoubleOptionValue(highs, "time_limit", Math.max(0, limits.seconds));
    // Points are wanted, and no proof: no trial branchings, restarts or symmetries.
    library.setDoubleOptionValue(highs, "mip_heuristic_effort", 0.3);
    library.setIntOptionValue(highs, "mip_pscost_minreliable", 0);
    library.setBoolOptionValue(highs, "mip_allow_restart", 0);
    library.setBoolOptionValue(highs, "mip_detect_symmetry", 0);
    // Its own searches of neighbourhoods take most of its time, and never ask whether to stop.
    for (String search : List.of("rins", "rens", "root_reduced_cost")) {
      library.setBoolOptionValue(highs, "mip_heuristic_run_" + search, 0);
    }
  }

  private static boolean pass(
      HighsLibrary library, Pointer highs, Model model, double @Nullable [] start) {
    int n = model.cost.length;
    int m = model.lower.length - n;
    int status =
        library.passMip(
            highs,
            n,
            m,
            model.start[m],
            BY_ROWS,
            MINIMISE,
            0,
            model.cost,
            model.lower,
            model.upper,
            Arrays.copyOfRange(model.lower, n, n + m),
            Arrays.copyOfRange(model.upper, n, n + m),
            model.start,
            model.column,
            model.value,
            model.integer);
    if (status >= 0 && start != null) {
      int[] given = IntStream.range(0, start.length).filter(j -> model.integer[j] == 1).toArray();
      library.setSparseSolution(
          highs, given.length, given, IntStream.of(given).mapToDouble(j -> start[j]).toArray());
    }
    return status >= 0;
  }

  private static Answer run(HighsLibrary library, Pointer highs, int columns, LongPredicate stop) {
    CompletableFuture<Void> failure = new CompletableFuture<>();
    HighsLibrary.Poll poll =
        (kind, message, out, in, data) -> {
          Pointer iterations = library.getCallbackDataOutItem(out, "mip_total_lp_iterations");
          try {
            in.setInt(
                0,
                failure.isDone() || stop.test(iterations == null ? 0 : iterations.getLong(0))
                    ? 1
                    : 0);
          } catch (RuntimeException | Error thrown) {
            failure.completeExceptionally(thrown);
            in.setInt(0, 1);
          }
        };
    library.setCallback(highs, poll, null);
    library.startCallback(highs, MIP_INTERRUPT);
    try {
      library.run(highs);
    } finally {
      Reference.reachabilityFence(poll);
    }
    Throwable thrown = failure.handle((none, cause) -> cause).getNow(null);
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    int[] found = {0};
    double[] point = new double[columns];
    library.getIntInfoValue(highs, "primal_solution_status", found);
    int status = library.getModelStatus(highs);
    return new Answer(
        found[0] == FEASIBLE && library.getSolution(highs, point, null, null, null) >= 0
            ? point
            : null,
        status == OPTIMAL || status == INFEASIBLE);
  }
}
