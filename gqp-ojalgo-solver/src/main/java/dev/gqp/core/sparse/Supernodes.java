package dev.gqp.core.sparse;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The pattern of a factor L, as runs of columns that share their rows (Liu, Ng and Peyton, 1993).
 * Rows and columns are numbered in the order of elimination.
 *
 * @param order the matrix's index of each
 * @param first the first column of each supernode, and the end
 * @param rows of each supernode, rising and starting with its own columns
 * @param rowCount the entries of each row of L, without the diagonal
 * @param columnCount the same for each column
 */
record Supernodes(int[] order, int[] first, int[][] rows, int[] rowCount, int[] columnCount) {
  /** A wider one would waste its upper triangle, and outgrow the cache. */
  private static final int MAX_WIDTH = 48;

  /** A column joins a supernode if no more than this share of the result is zeros. */
  private static final double ZERO_SHARE = 0.15;

  /** Takes the positions off the diagonal, in one triangle. Null if L would be too large. */
  static @Nullable Supernodes of(int size, int[] row, int[] column, Effort effort) {
    int[][] graph = graph(size, row, column);
    int[] order =
        MinimumDegree.order(Stream.of(graph).map(int[]::clone).toArray(int[][]::new), effort);
    int[] visits = postorder(eliminationTree(earlier(graph, order)));
    int[] sorted = IntStream.of(visits).map(k -> order[k]).toArray();
    int[][] earlier = earlier(graph, sorted);
    int[] parent = eliminationTree(earlier);
    effort.spend(60L * row.length + 200L * size);

    int[] rowCount = new int[size];
    int[] columnCount = new int[size];
    int[] reach = new int[size];
    int[] seen = new int[size];
    long entries = 0;
    for (int i = 0; i < size && entries <= Limits.factorEntries(); i++) {
      rowCount[i] = rowOfFactor(i, earlier[i], parent, seen, reach);
      for (int k = 0; k < rowCount[i]; k++) {
        columnCount[reach[k]]++;
      }
      entries += rowCount[i];
      effort.spend(6L * rowCount[i]);
    }
    if (entries > Limits.factorEntries()) {
      return null;
    }
    int[] first = partition(parent, columnCount);
    return new Supernodes(
        sorted, first, rowsOf(first, earlier, parent, columnCount), rowCount, columnCount);
  }

  int count() {
    return rows.length;
  }

  private static int[][] graph(int size, int[] row, int[] column) {
    int[] count = new int[size];
    for (int at = 0; at < row.length; at++) {
      count[row[at]]++;
      count[column[at]]++;
    }
    int[][] graph = new int[size][];
    Arrays.setAll(graph, i -> new int[count[i]]);
    for (int at = 0; at < row.length; at++) {
      graph[row[at]][--count[row[at]]] = column[at];
      graph[column[at]][--count[column[at]]] = row[at];
    }
    for (int i = 0; i < size; i++) {
      int kept = 0;
      for (int j : graph[i]) {
        graph[i][kept] = j;
        kept += count[j] == i + 1 ? 0 : 1;
        count[j] = i + 1;
      }
      graph[i] = kept == graph[i].length ? graph[i] : Arrays.copyOf(graph[i], kept);
    }
    return graph;
  }

  static int[] inverse(int[] order) {
    int[] place = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      place[order[k]] = k;
    }
    return place;
  }

  /** For each node in an order, the neighbours that come before it. */
  private static int[][] earlier(int[][] graph, int[] order) {
    int[] place = inverse(order);
    int[] found = new int[order.length];
    int[][] earlier = new int[order.length][];
    for (int k = 0; k < order.length; k++) {
      int count = 0;
      for (int j : graph[order[k]]) {
        found[count] = place[j];
        count += place[j] < k ? 1 : 0;
      }
      earlier[k] = Arrays.copyOf(found, count);
    }
    return earlier;
  }

  /** The parent of each column, or the order for a root. */
  private static int[] eliminationTree(int[][] earlier) {
    int size = earlier.length;
    int[] parent = new int[size];
    Arrays.fill(parent, size);
    int[] ancestor = parent.clone();
    for (int i = 0; i < size; i++) {
      for (int start : earlier[i]) {
        for (int j = start; j < i; ) {
          int above = ancestor[j];
          ancestor[j] = i;
          parent[j] = above == size ? i : parent[j];
          j = above;
        }
      }
    }
    return parent;
  }

  /** The nodes with each subtree in one run, its root last. */
  private static int[] postorder(int[] parent) {
    int size = parent.length;
    int[] descendants = new int[size + 1];
    for (int j = 0; j < size; j++) {
      descendants[parent[j]] += descendants[j] + 1;
    }
    int[] end = new int[size + 1];
    end[size] = size;
    int[] visits = new int[size];
    for (int j = size - 1; j >= 0; j--) {
      end[j] = end[parent[j]] - 1;
      visits[end[j]] = j;
      end[parent[j]] -= descendants[j] + 1;
    }
    return visits;
  }

  /** Lists the columns of row i of L, which lie on the tree's paths from those of the matrix. */
  private static int rowOfFactor(int i, int[] columns, int[] parent, int[] seen, int[] reach) {
    int count = 0;
    for (int start : columns) {
      for (int j = start; j < i && seen[j] != i; j = parent[j]) {
        seen[j] = i;
        reach[count++] = j;
      }
    }
    return count;
  }

  private static int[] partition(int[] parent, int[] columnCount) {
    IntStream.Builder first = IntStream.builder();
    long zeros = 0;
    for (int j = 0, width = 0; j < parent.length; j++, width++) {
      zeros += j == 0 ? 0 : (long) width * (columnCount[j] + 1 - columnCount[j - 1]);
      if (j == 0
          || parent[j - 1] != j
          || width == MAX_WIDTH
          || zeros > ZERO_SHARE * (width + 1) * (columnCount[j] + width / 2.0)) {
        first.add(j);
        width = 0;
        zeros = 0;
      }
    }
    return first.add(parent.length).build().toArray();
  }

  /** Below its own columns, a supernode has the rows of its last one. */
  private static int[][] rowsOf(int[] first, int[][] earlier, int[] parent, int[] columnCount) {
    int size = parent.length;
    int[][] rows = new int[first.length - 1][];
    int[] owner = new int[size];
    int[] filled = new int[rows.length];
    int[] above = new int[rows.length];
    for (int s = 0; s < rows.length; s++) {
      rows[s] = new int[first[s + 1] - first[s] + columnCount[first[s + 1] - 1]];
      for (int j = first[s]; j < first[s + 1]; j++) {
        owner[j] = s;
        rows[s][filled[s]++] = j;
      }
      above[s] = parent[first[s + 1] - 1];
    }
    for (int i = 0; i < size; i++) {
      for (int start : earlier[i]) {
        for (int s = owner[start]; rows[s][filled[s] - 1] < i; s = owner[above[s]]) {
          rows[s][filled[s]++] = i;
        }
      }
    }
    return rows;
  }
}
