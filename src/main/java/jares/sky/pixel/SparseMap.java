package jares.sky.pixel;

import jares.sky.NestedGrid;

/**
 * A HealSparse map: a block of fine pixels for each coarse pixel that is covered.
 *
 * @param shift a block has 2^shift pixels
 * @param blocks for each coarse pixel, its block in {@code values}; 0 if it is not covered
 * @param uncovered the value there
 */
public record SparseMap(
    NestedGrid grid, int shift, int[] blocks, PixelValues values, double uncovered)
    implements NestedPixels {
  @Override
  public double at(double x, double y, double z) {
    long pixel = grid.pixel(x, y, z);
    int block = blocks[(int) (pixel >> shift)];
    return block == 0 ? uncovered : values.get(place(block, pixel));
  }

  @Override
  public ValueCensus census(long from, long to) {
    ValueCensus census = new ValueCensus();
    for (long start = from; start < to; ) {
      long end = Math.min(to, ((start >> shift) + 1) << shift);
      int block = blocks[(int) (start >> shift)];
      if (block == 0) {
        census.add(uncovered, end - start);
      } else {
        values.addTo(census, place(block, start), place(block, start) + end - start);
      }
      start = end;
    }
    return census;
  }

  private long place(int block, long pixel) {
    return ((long) block << shift) + (pixel & ((1L << shift) - 1));
  }
}
