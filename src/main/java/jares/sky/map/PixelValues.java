package jares.sky.map;

import jares.base.InputException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A map's values in single precision, NaN where there is none. They are held in pages: one of a
 * single value takes no room, and one of whole numbers up to 255 a byte a pixel. So a footprint or
 * a partial map at nside 8192 needs a small part of the 3.2 GB of a dense one. Once filled, it may
 * be read by any number of threads.
 */
final class PixelValues {
  private static final int PAGE_BITS = 10;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final double UNSEEN = -1.6375e30;

  /** Each a float[], a byte[], or null for a page whose value is in {@link #constants}. */
  private Object[] pages = new Object[0];

  private float[] constants = new float[0];

  float get(int pixel) {
    int page = pixel >> PAGE_BITS;
    if (page >= pages.length) {
      return Float.NaN;
    }
    Object content = pages[page];
    if (content instanceof float[] floats) {
      return floats[pixel & (PAGE - 1)];
    }
    return content instanceof byte[] bytes ? bytes[pixel & (PAGE - 1)] & 0xff : constants[page];
  }

  /** Pixels may come in any order. HEALPix's UNSEEN and the infinities are stored as NaN. */
  void set(int pixel, double value, Path source) {
    boolean missing = !Double.isFinite(value) || Math.abs(value - UNSEEN) < -1e-4 * UNSEEN;
    if (!missing && Math.abs(value) > Float.MAX_VALUE) {
      throw new InputException(
          source + ": pixel " + pixel + " is " + value + ", beyond single precision; rescale it");
    }
    int page = pixel >> PAGE_BITS;
    float[] floats = writable(page);
    floats[pixel & (PAGE - 1)] = missing ? Float.NaN : (float) value;
    if ((pixel & (PAGE - 1)) == PAGE - 1) {
      compact(page, floats);
    }
  }

  private float[] writable(int page) {
    if (page >= pages.length) {
      int known = pages.length;
      pages = Arrays.copyOf(pages, Math.max(page + 1, 2 * known));
      constants = Arrays.copyOf(constants, pages.length);
      Arrays.fill(constants, known, constants.length, Float.NaN);
    }
    if (pages[page] instanceof float[] floats) {
      return floats;
    }
    float[] floats = new float[PAGE];
    for (int i = 0; i < PAGE; i++) {
      floats[i] = get(page * PAGE + i);
    }
    pages[page] = floats;
    return floats;
  }

  private void compact(int page, float[] floats) {
    boolean constant = true;
    boolean small = true;
    byte[] bytes = new byte[PAGE];
    for (int i = 0; i < PAGE && (constant || small); i++) {
      bytes[i] = (byte) floats[i];
      constant &= Float.compare(floats[i], floats[0]) == 0;
      small &= (bytes[i] & 0xff) == floats[i];
    }
    constants[page] = floats[0];
    pages[page] = constant ? null : small ? bytes : floats;
  }
}
