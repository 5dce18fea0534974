package jares.sky.pixel;

import jares.sky.Healpix;
import java.util.BitSet;

/** Watches a column's values, to tell whether they could be pixel numbers. */
final class PixelNumbers {
  static final int MOST_PIXELS = 12 * Healpix.MAX_NSIDE * Healpix.MAX_NSIDE;

  /** A column that is still distinct after so many values earns a bit for every pixel. */
  private static final int TRIAL = 1 << 10;

  private final int[] first = new int[TRIAL];
  private final BitSet seen = new BitSet();
  private boolean distinct = true;
  private boolean rising = true;
  private int count;
  private int least = Integer.MAX_VALUE;
  private int most = -1;

  /** Returns {@link #areDistinct}. */
  boolean add(double value) {
    distinct =
        distinct
            && value >= 0
            && value <= MOST_PIXELS
            && value == Math.rint(value)
            && isNew((int) value);
    if (distinct) {
      rising &= value > most;
      least = Math.min(least, (int) value);
      most = Math.max(most, (int) value);
      count++;
    }
    return distinct;
  }

  /** Whether all are whole numbers that a pixel may have, and no two are equal. */
  boolean areDistinct() {
    return distinct && count > 0;
  }

  /** Whether they are all the numbers from this one on, in any order. */
  boolean countFrom(int start) {
    return areDistinct() && least == start && most - least + 1 == count;
  }

  boolean areRising() {
    return rising;
  }

  private boolean isNew(int number) {
    if (count < TRIAL) {
      first[count] = number;
      for (int i = 0; i < count; i++) {
        if (first[i] == number) {
          return false;
        }
      }
      return true;
    }
    for (int i = 0; count == TRIAL && i < TRIAL; i++) {
      seen.set(first[i]);
    }
    boolean unseen = !seen.get(number);
    seen.set(number);
    return unseen;
  }
}
