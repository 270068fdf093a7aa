package dev.gqp.relax.cut;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gqp.relax.cut.CutPool.Aged;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CutPoolTest {
  private static final int MOST_IDLE = 2;

  @Test
  void agreesWithAMapOfAges() {
    SplittableRandom random = new SplittableRandom(1);
    CutPool<Long> pool = new CutPool<>(Long::longValue, cut -> MOST_IDLE);
    Map<Long, Integer> ages = new LinkedHashMap<>();
    for (int round = 0; round < 50; round++) {
      for (long cut : random.longs(100, -300, 300).toArray()) {
        assertEquals(ages.putIfAbsent(cut, 0) == null, pool.add(cut));
      }
      int divisor = random.nextInt(2, 6);
      pool.age(k -> pool.get(k) % divisor != 0);
      ages.replaceAll((cut, age) -> cut % divisor != 0 ? age + 1 : 0);
      ages.values().removeIf(age -> age >= MOST_IDLE);
      List<Aged<Long>> before = pool.all();
      if (round % 2 == 0) {
        assertEquals(IntStream.of(pool.dropIdle()).mapToObj(before::get).toList(), pool.all());
      } else {
        pool.replace(pool.lively());
      }
      assertEquals(
          ages.entrySet().stream().map(one -> new Aged<>(one.getKey(), one.getValue())).toList(),
          pool.all());
      IntStream.range(0, pool.size()).forEach(k -> assertEquals(k, pool.indexOf(pool.get(k))));
    }
  }

  @Test
  void theDeepestCutsAreThoseThatASortPutsFirst() {
    for (int wanted = 0; wanted < 120; wanted += 7) {
      int[] depths = new SplittableRandom(wanted).ints(100, -5, 30).toArray();
      DeepestCuts<Integer> deepest = new DeepestCuts<>(wanted, 0);
      IntStream.range(0, depths.length).forEach(k -> deepest.offer(k, depths[k]));
      assertEquals(
          IntStream.range(0, depths.length)
              .filter(k -> depths[k] > 0)
              .boxed()
              .sorted(Comparator.comparingInt(k -> -depths[k]))
              .limit(wanted)
              .toList(),
          deepest.cuts());
    }
  }
}
