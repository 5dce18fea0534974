package jares.parallel;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;

/**
 * Rows of complex floats, each of which is a word. They lie anywhere in other arrays.
 *
 * @param re for each row, the array that holds its real parts
 * @param starts where in its two arrays each row begins
 */
public record FloatRows(float[][] re, float[][] im, int[] starts, int width) implements Rows {
  /** Each row must then be {@link #set}. */
  public static FloatRows unset(int rows, int width) {
    return new FloatRows(new float[rows][], new float[rows][], new int[rows], width);
  }

  public void set(int row, float[] real, float[] imaginary, int start) {
    re[row] = real;
    im[row] = imaginary;
    starts[row] = start;
  }

  /** Copies all rows, end to end, into two arrays. */
  public void read(float[] real, float[] imaginary) {
    for (int row = 0; row < starts.length; row++) {
      System.arraycopy(re[row], starts[row], real, row * width, width);
      System.arraycopy(im[row], starts[row], imaginary, row * width, width);
    }
  }

  /** Copies them back. */
  public void write(float[] real, float[] imaginary) {
    for (int row = 0; row < starts.length; row++) {
      System.arraycopy(real, row * width, re[row], starts[row], width);
      System.arraycopy(imaginary, row * width, im[row], starts[row], width);
    }
  }

  /** In a message, the real parts of each run come before its imaginary parts. */
  @Override
  public void copy(long start, int words, ByteBuffer message, boolean packs) {
    FloatBuffer numbers = message.asFloatBuffer();
    forEachRun(
        start,
        words,
        (row, column, count) -> {
          int at = starts[row] + column;
          if (packs) {
            numbers.put(re[row], at, count).put(im[row], at, count);
          } else {
            numbers.get(re[row], at, count).get(im[row], at, count);
          }
        });
  }

  @Override
  public Object[] arrays() {
    return new Object[] {re, im, starts};
  }

  @Override
  public void trade(int row, Object[] theirs, boolean gives, boolean takes) {
    int at = ((int[]) theirs[2])[row];
    for (int part = 0; part < 2; part++) {
      float[] own = (part == 0 ? re : im)[row];
      float[] other = ((float[][]) theirs[part])[row];
      float[] given = Arrays.copyOfRange(own, starts[row], starts[row] + width);
      if (takes) {
        System.arraycopy(other, at, own, starts[row], width);
      }
      if (gives) {
        System.arraycopy(given, 0, other, at, width);
      }
    }
  }
}
