package dev.gqp.formats;

import java.util.List;
import java.util.Set;

/**
 * What a file said and an ojAlgo model cannot hold, with what the reader added in its place.
 *
 * @param rowOrder the names of the file's rows, indicators included
 * @param helpers the indices of the helper binaries
 * @param constant the index of the variable that carries the objective constant, or -1
 */
record Origin(
    List<String> rowOrder,
    Disjunctions switches,
    Set<Integer> helpers,
    List<HelperRow> helperRows,
    int constant) {

  /** The origin of a model that no reader made. */
  static final Origin CODE =
      new Origin(
          List.of(), new Disjunctions(List.of(), List.of(), List.of()), Set.of(), List.of(), -1);
}
