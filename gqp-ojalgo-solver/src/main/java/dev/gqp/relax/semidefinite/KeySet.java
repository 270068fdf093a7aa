package dev.gqp.relax.semidefinite;

import java.util.Arrays;

/** Maps positive longs to positions by open addressing, since boxing every cut would dominate. */
final class KeySet {
  private static final long MIX = 0x9E3779B97F4A7C15L;

  private long[] keys = new long[256];
  private int[] positions = new int[256];
  private int count;

  /** The position of a key, or −1. */
  int get(long key) {
    int slot = slot(key);
    return keys[slot] == 0 ? -1 : positions[slot];
  }

  /** Adds a new key. */
  void put(long key, int position) {
    if (2 * ++count > keys.length) {
      long[] oldKeys = keys;
      int[] oldPositions = positions;
      keys = new long[4 * oldKeys.length];
      positions = new int[keys.length];
      for (int k = 0; k < oldKeys.length; k++) {
        if (oldKeys[k] != 0) {
          store(oldKeys[k], oldPositions[k]);
        }
      }
    }
    store(key, position);
  }

  void clear() {
    Arrays.fill(keys, 0);
    count = 0;
  }

  private void store(long key, int position) {
    int slot = slot(key);
    keys[slot] = key;
    positions[slot] = position;
  }

  private int slot(long key) {
    int slot = (int) ((key * MIX) >>> Long.numberOfLeadingZeros(keys.length - 1L));
    while (keys[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }
}
