package jares.sky.pixel;

import jares.base.InputException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A map's values in single precision, NaN where there is none. They are held in pages: one of a
 * single value takes no room, one of two values a bit a pixel, and one of whole numbers up to 255 a
 * byte a pixel. So a footprint or a partial map at nside 8192 needs a small part of the 3.2 GB of a
 * dense one. Once filled, it may be read by any number of threads.
 */
public final class PixelValues {
  private static final int PAGE_BITS = 10;
  static final int PAGE = 1 << PAGE_BITS;
  private static final double UNSEEN = -1.6375e30;

  /** A page whose pixels have its first one's value, or the other where their bit is set. */
  private record TwoValues(long[] bits, float other) {}

  /**
   * Each a float[], a byte[], TwoValues, or null for a page whose value is in {@link #constants}.
   */
  private Object[] pages = new Object[0];

  private float[] constants = new float[0];

  public float get(long pixel) {
    int page = (int) (pixel >> PAGE_BITS);
    int at = (int) pixel & (PAGE - 1);
    if (page >= pages.length) {
      return Float.NaN;
    }
    Object content = pages[page];
    if (content instanceof float[] floats) {
      return floats[at];
    }
    if (content instanceof TwoValues two && (two.bits()[at >> 6] >>> at & 1) != 0) {
      return two.other();
    }
    return content instanceof byte[] bytes ? bytes[at] & 0xff : constants[page];
  }

  /** Adds the pixels from one up to but not including another. */
  public void addTo(ValueCensus census, long from, long to) {
    for (long start = from; start < to; ) {
      int page = (int) (start >> PAGE_BITS);
      long end = Math.min(to, (page + 1L) << PAGE_BITS);
      if (page >= pages.length || pages[page] == null) {
        census.add(get(start), end - start);
      } else if (pages[page] instanceof TwoValues two && end - start == PAGE) {
        int others = Arrays.stream(two.bits()).mapToInt(Long::bitCount).sum();
        census.add(two.other(), others);
        census.add(constants[page], PAGE - others);
      } else {
        for (long pixel = start; pixel < end; pixel++) {
          census.add(get(pixel), 1);
        }
      }
      start = end;
    }
  }

  /** Whether the heap could hold even the list of so many pixels' pages. */
  static boolean canList(long pixels) {
    return pixels >> PAGE_BITS < Math.min(1 << 29, Runtime.getRuntime().maxMemory() / 32);
  }

  /** Pixels may come in any order. HEALPix's UNSEEN and the infinities are stored as NaN. */
  void set(long pixel, double value, Path source) {
    boolean missing = !Double.isFinite(value) || Math.abs(value - UNSEEN) < -1e-4 * UNSEEN;
    if (!missing && Math.abs(value) > Float.MAX_VALUE) {
      throw new InputException(
          source + ": pixel " + pixel + " is " + value + ", beyond single precision; rescale it");
    }
    int page = (int) (pixel >> PAGE_BITS);
    float[] floats = writable(page);
    floats[(int) pixel & (PAGE - 1)] = missing ? Float.NaN : (float) value;
    if ((pixel & (PAGE - 1)) == PAGE - 1) {
      compact(page, floats);
    }
  }

  /** Sets a whole page to 0 and 1, from bits that count from the lowest of the first word. */
  void setBits(int page, long[] bits) {
    grow(page);
    boolean first = (bits[0] & 1) != 0;
    long[] others = new long[bits.length];
    long any = 0;
    for (int i = 0; i < bits.length; i++) {
      others[i] = first ? ~bits[i] : bits[i];
      any |= others[i];
    }
    constants[page] = first ? 1 : 0;
    pages[page] = any == 0 ? null : new TwoValues(others, first ? 0 : 1);
  }

  private void grow(int page) {
    if (page >= pages.length) {
      int known = pages.length;
      pages = Arrays.copyOf(pages, Math.max(page + 1, 2 * known));
      constants = Arrays.copyOf(constants, pages.length);
      Arrays.fill(constants, known, constants.length, Float.NaN);
    }
  }

  private float[] writable(int page) {
    grow(page);
    if (pages[page] instanceof float[] floats) {
      return floats;
    }
    float[] floats = new float[PAGE];
    Arrays.fill(floats, constants[page]);
    for (int i = 0; i < PAGE && pages[page] != null; i++) {
      floats[i] = get((long) page * PAGE + i);
    }
    pages[page] = floats;
    return floats;
  }

  private void compact(int page, float[] floats) {
    constants[page] = floats[0];
    long[] bits = new long[PAGE / Long.SIZE];
    float other = floats[0];
    for (int i = 0; i < PAGE; i++) {
      if (!same(floats[i], floats[0])) {
        if (!same(floats[i], other) && !same(other, floats[0])) {
          pages[page] = bytesIfExact(floats);
          return;
        }
        other = floats[i];
        bits[i >> 6] |= 1L << i;
      }
    }
    pages[page] = same(other, floats[0]) ? null : new TwoValues(bits, other);
  }

  private static boolean same(float a, float b) {
    return Float.floatToRawIntBits(a) == Float.floatToRawIntBits(b);
  }

  private static Object bytesIfExact(float[] floats) {
    byte[] bytes = new byte[PAGE];
    for (int i = 0; i < PAGE; i++) {
      bytes[i] = (byte) floats[i];
      if ((bytes[i] & 0xff) != floats[i]) {
        return floats;
      }
    }
    return bytes;
  }
}
