package jares.survey.catalogue;

import jares.parallel.Communicator;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tells how many rows two streams have in common, or how often those of one repeat, in fixed
 * memory. Each row adds a sign to one counter, both chosen by its hash (Charikar, Chen and
 * Farach-Colton 2002). Sketches add up, so threads and ranks may share the rows out in any way.
 */
public final class RowSketch {
  private static final int BITS = 16;

  /** The sd of {@link #matches}, over the root of the product of each stream's own. */
  public static final double ERROR = Math.sqrt(2.0 / (1 << BITS));

  private final long[] counters = new long[1 << BITS];

  /** Rows are the same if these three numbers are. */
  public void add(long a, long b, long c) {
    long hash = mix(mix(mix(a) + b) + c);
    counters[(int) (hash >>> (Long.SIZE - BITS))] += 1 - (hash & 2);
  }

  public void add(RowSketch other) {
    Arrays.setAll(counters, i -> counters[i] + other.counters[i]);
  }

  /** Adds those of the other ranks. Collective. */
  public void share(Communicator ranks) {
    ranks.sum(counters);
  }

  /** About how many pairs of a row of each are the same. With itself, each row is such a pair. */
  public double matches(RowSketch other) {
    return IntStream.range(0, counters.length)
        .mapToDouble(i -> (double) counters[i] * (double) other.counters[i])
        .sum();
  }

  private static long mix(long value) {
    long spread = (value ^ (value >>> 32)) * 0x9e3779b97f4a7c15L;
    return spread ^ (spread >>> 29);
  }
}
