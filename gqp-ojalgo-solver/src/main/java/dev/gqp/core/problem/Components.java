package dev.gqp.core.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Splits a symmetric matrix into its connected diagonal blocks. */
public final class Components {

  private Components() {}

  /**
   * The indices of each block, leaving out empty rows. They are in reverse breadth-first order,
   * which keeps the entries near the diagonal.
   */
  public static List<int[]> of(SparseMatrix symmetric) {
    List<int[]> blocks = new ArrayList<>();
    boolean[] seen = new boolean[symmetric.rows()];
    int[] queue = new int[symmetric.rows()];
    for (int root = 0; root < seen.length; root++) {
      if (seen[root] || symmetric.entries(root) == 0) {
        continue;
      }
      seen[root] = true;
      int tail = queue.length - 1;
      queue[tail] = root;
      for (int head = tail; head >= tail; head--) {
        int row = queue[head];
        for (int at = symmetric.start()[row]; at < symmetric.start()[row + 1]; at++) {
          int column = symmetric.column()[at];
          if (!seen[column]) {
            seen[column] = true;
            queue[--tail] = column;
          }
        }
      }
      blocks.add(Arrays.copyOfRange(queue, tail, queue.length));
    }
    return blocks;
  }

  /** For each index that is in a block, its position there. */
  public static int[] positions(List<int[]> blocks, int size) {
    int[] position = new int[size];
    for (int[] block : blocks) {
      for (int i = 0; i < block.length; i++) {
        position[block[i]] = i;
      }
    }
    return position;
  }
}
