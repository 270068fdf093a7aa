package dev.gqp.search.portfolio;

import dev.gqp.core.control.Slots;
import dev.gqp.search.tree.SearchState;

/** Processors outside this process, which take the place of further threads. */
public interface Remote {
  /** The work of a search after which they are worth their start. */
  long soloWork();

  Slots slots();

  /** Has nodes solved until the search is over, and ends it on leaving for any other reason. */
  void serve(SearchState state, Forest forest, Runnable onProgress);
}
