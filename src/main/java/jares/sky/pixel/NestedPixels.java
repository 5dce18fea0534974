package jares.sky.pixel;

import jares.sky.NestedGrid;
import jares.sky.SkyFunction;

/** A map that can sum stretches of NESTED pixels without visiting those that it leaves out. */
public interface NestedPixels extends SkyFunction {
  NestedGrid grid();

  /** The pixels from one up to but not including another. */
  ValueCensus census(long from, long to);

  default ValueCensus census() {
    return census(0, grid().pixels());
  }
}
