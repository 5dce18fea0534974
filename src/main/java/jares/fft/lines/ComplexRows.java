package jares.fft.lines;

import jares.base.VectorModule;
import java.util.Arrays;

/** Rows of complex numbers, whose real and imaginary parts lie alike in two arrays. */
public record ComplexRows(float[] re, float[] im, int width) {
  /** All 0. The arrays have room for a vector that begins in the last row and ends past it. */
  public static ComplexRows of(int rows, int width) {
    int length = rows * width + VectorModule.MOST_LANES;
    return new ComplexRows(new float[length], new float[length], width);
  }

  /** The numbers in all rows. */
  public int size() {
    return re.length - VectorModule.MOST_LANES;
  }

  /** The real parts for 0, and the imaginary ones for 1. */
  public float[] part(int part) {
    return part == 0 ? re : im;
  }

  /** Clears rows {@code from} to {@code to - 1}. */
  public void clear(int from, int to) {
    Arrays.fill(re, from * width, to * width, 0);
    Arrays.fill(im, from * width, to * width, 0);
  }

  public void clear() {
    clear(0, size() / width);
  }

  /** The same memory with the parts exchanged, in which a forward transform is an inverse one. */
  ComplexRows swapped() {
    return new ComplexRows(im, re, width);
  }
}
