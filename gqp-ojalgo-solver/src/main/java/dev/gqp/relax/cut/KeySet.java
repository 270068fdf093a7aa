package dev.gqp.relax.cut;

import java.util.Arrays;

/** Maps longs to positions by open addressing, since boxing every key would dominate. */
final class KeySet {
  private static final long MIX = 0x9E3779B97F4A7C15L;

  private long[] keys = new long[64];

  /** Each position plus one, and 0 in a free slot. */
  private int[] places = new int[keys.length];

  private int count;

  /** The position of a key, or −1. */
  int get(long key) {
    return places[slot(key)] - 1;
  }

  /** Adds a key unless it is there, and tells whether it was new. */
  boolean add(long key, int position) {
    int slot = slot(key);
    if (places[slot] > 0) {
      return false;
    }
    keys[slot] = key;
    places[slot] = position + 1;
    if (2 * ++count > keys.length) {
      grow();
    }
    return true;
  }

  void clear() {
    Arrays.fill(places, 0);
    count = 0;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldPlaces = places;
    keys = new long[4 * oldKeys.length];
    places = new int[keys.length];
    count = 0;
    for (int k = 0; k < oldKeys.length; k++) {
      if (oldPlaces[k] > 0) {
        add(oldKeys[k], oldPlaces[k] - 1);
      }
    }
  }

  private int slot(long key) {
    int slot = (int) ((key * MIX) >>> Long.numberOfLeadingZeros(keys.length - 1L));
    while (places[slot] > 0 && keys[slot] != key) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }
}
