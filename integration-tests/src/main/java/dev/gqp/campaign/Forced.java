package dev.gqp.campaign;

import dev.gqp.core.control.Supervisor;
import dev.gqp.search.portfolio.Method;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A supervisor that notes whether a forced method ran. It does not if the solve ends before any
 * tree, or if it does not suit the model as presolved.
 */
public abstract class Forced implements Supervisor {

  private final Set<String> suited = ConcurrentHashMap.newKeySet();
  private volatile boolean reachedTrees;

  @Override
  public final void onForced(String method, boolean suits) {
    reachedTrees = true;
    if (suits) {
      suited.add(method);
    }
  }

  /** The automatic choice forces nothing, so it always runs. */
  public final boolean ran(Method method) {
    return method == Method.AUTOMATIC || suited.contains(method.name());
  }

  final boolean reachedTrees() {
    return reachedTrees;
  }
}
