package dev.gqp.search;

import dev.gqp.bound.ConvexBound;
import dev.gqp.bound.LiftedLpBound;
import dev.gqp.control.Effort;
import dev.gqp.control.Method;
import dev.gqp.control.Stopped;
import dev.gqp.semidefinite.SemidefiniteBound;
import java.util.EnumMap;
import java.util.Map;

/** One thread of a search. It owns its solvers, and closes them whatever happens. */
final class Worker {
  private final Context context;
  private final Race race;
  private final Effort effort;
  private final Runnable onProgress;
  private final Map<Method, Explorer> explorers = new EnumMap<>(Method.class);

  /** Calls {@code onProgress} after each dive, and when a long one raises its bound. */
  Worker(Context context, Race race, Effort effort, Runnable onProgress) {
    this.context = context;
    this.race = race;
    this.effort = effort;
    this.onProgress = onProgress;
  }

  /** Works until the race is over, and ends the race on leaving it for any other reason. */
  void run(long seed) {
    try (Heuristics heuristics = new Heuristics(context, seed, effort)) {
      for (Dive dive = race.next(); dive != null; dive = race.next()) {
        long before = effort.spent() - heuristics.spent();
        try {
          Explorer explorer =
              explorers.computeIfAbsent(
                  dive.tree.method, method -> newExplorer(method, heuristics));
          dive.run(context, explorer, effort, onProgress);
        } finally {
          race.finish(dive, effort.spent() - heuristics.spent() - before + 1);
        }
        if (!race.isOver()) {
          onProgress.run();
          if (dive.tree.method != Method.PLAIN) {
            heuristics.restart();
          }
        }
      }
    } catch (Stopped stopped) {
      // The nodes are back in their tree, and the run knows why.
    } finally {
      race.end();
      explorers.values().forEach(Explorer::close);
    }
  }

  private Explorer newExplorer(Method method, Heuristics heuristics) {
    return switch (method) {
      case PLAIN -> new PlainExplorer(context, effort);
      case LP_BOUND ->
          new BoundedExplorer(
              context, new LiftedLpBound(context.problem(), effort), heuristics, effort);
      case PROJECTION -> new ProjectionExplorer(context, effort);
      case SEMIDEFINITE_BOUND ->
          new BoundedExplorer(
              context, new SemidefiniteBound(context.problem(), effort), heuristics, effort);
      case CONVEX_BOUND, AUTOMATIC ->
          new BoundedExplorer(
              context, new ConvexBound(context.problem(), effort), heuristics, effort);
    };
  }
}
