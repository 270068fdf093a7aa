package dev.gqp.engine.cluster;

import dev.gqp.core.control.Slots;
import dev.gqp.search.portfolio.Forest;
import dev.gqp.search.portfolio.Remote;
import dev.gqp.search.tree.SearchState;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives a cluster to the solves that one call starts on its thread. As a setting, it would make the
 * tasks' bytes a part of the API.
 */
public final class ClusterScope {
  private static final ThreadLocal<@Nullable Cluster> CURRENT = new ThreadLocal<>();

  private ClusterScope() {}

  public static <T> T call(Cluster cluster, Supplier<T> solves) {
    Cluster outer = CURRENT.get();
    CURRENT.set(cluster);
    try {
      return solves.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  public static @Nullable Remote remote() {
    Cluster cluster = CURRENT.get();
    return cluster == null
        ? null
        : new Remote() {
          @Override
          public long soloWork() {
            return Portions.SOLO_GRAINS * cluster.grainNanos();
          }

          @Override
          public Slots slots() {
            return new Slots(cluster.slots(), cluster.grainNanos());
          }

          @Override
          public void serve(SearchState state, Forest forest, Runnable onProgress) {
            new Dispatcher(cluster, state, forest).run(onProgress);
          }
        };
  }
}
