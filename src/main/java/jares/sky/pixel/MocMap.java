package jares.sky.pixel;

import jares.sky.NestedGrid;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A multi-order coverage map: 1 in some ranges of NESTED pixels, and 0 elsewhere.
 *
 * @param grid the coarsest in which the ranges are whole pixels
 * @param edges rising; each range's first pixel, then the first one after it
 */
public record MocMap(NestedGrid grid, long[] edges) implements NestedPixels {
  /** The union of ranges of the deepest pixels, in any order. Sorts its arguments. */
  static MocMap union(long[] starts, long[] ends) {
    Arrays.sort(starts);
    Arrays.sort(ends);
    LongStream.Builder merged = LongStream.builder();
    for (int i = 0; i < starts.length; i++) {
      if (i == 0 || starts[i] > ends[i - 1]) {
        merged.add(starts[i]);
      }
      if (i == starts.length - 1 || starts[i + 1] > ends[i]) {
        merged.add(ends[i]);
      }
    }
    long[] edges = merged.build().toArray();
    long allBits = Arrays.stream(edges).reduce(0, (a, b) -> a | b);
    int spare = Math.min(NestedGrid.DEEPEST, Long.numberOfTrailingZeros(allBits) / 2);
    Arrays.setAll(edges, i -> edges[i] >> (2 * spare));
    return new MocMap(new NestedGrid(NestedGrid.DEEPEST - spare), edges);
  }

  @Override
  public double at(double x, double y, double z) {
    return edgesUpTo(grid.pixel(x, y, z)) % 2;
  }

  @Override
  public ValueCensus census(long from, long to) {
    ValueCensus census = new ValueCensus();
    long start = from;
    for (int next = edgesUpTo(from); start < to; next++) {
      long end = next < edges.length ? Math.min(to, edges[next]) : to;
      census.add(next % 2, end - start);
      start = end;
    }
    return census;
  }

  private int edgesUpTo(long pixel) {
    int found = Arrays.binarySearch(edges, pixel);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
