package jares.fft.modes;

import jares.base.Floats;
import jares.fft.ModeLayout;
import jares.fft.lines.ComplexRows;
import jares.grid.SubBands;
import jares.parallel.Workers;

/** Passes between values for each k bin or sub-band and values for each mode of a slice. */
public final class BinnedModes {
  /** Neighbours share a bin, and each would wait for the other's sum. So this many take turns. */
  private static final int PARTIAL_SUMS = 4;

  private final ModeLayout layout;
  private final int length;
  private final int subBands;

  /** By slice, for the rows with kx from 0 to N0 / 2. Their mirror images have the same bins. */
  private final short[][] binOf;

  private final float[][] factors;
  private final float[][] products;

  public BinnedModes(ModeLayout layout, SubBands bins, Workers workers) {
    this.layout = layout;
    this.subBands = bins.count();
    this.length = layout.rowLength();
    binOf = new short[layout.box().n2()][];
    layout.slices().forEach(workers, (worker, slice) -> binOf[slice] = keys(bins, slice));
    factors = new float[workers.count()][layout.box().n0() * length];
    products = new float[workers.count()][layout.box().n0() * length];
  }

  /** Each mode's value, laid out as a part of a slice. It lasts until the worker's next call. */
  public float[] expand(int worker, int slice, double[] ofBin) {
    float[] table = new float[subBands];
    for (int bin = 0, at = 0, parts = subBands / ofBin.length; bin < ofBin.length; bin++) {
      for (int part = 0; part < parts; part++) {
        table[at++] = (float) ofBin[bin];
      }
    }
    float[] values = factors[worker];
    short[] bins = binOf[slice];
    for (int at = 0; at < bins.length; at++) {
      values[at] = table[bins[at]];
    }
    for (int at = bins.length; at < values.length; at += length) {
      System.arraycopy(values, values.length - at, values, at, length);
    }
    return values;
  }

  /** Adds Re(conj(a) b), for the modes of the full grid, to each sub-band's sum. */
  public void addProducts(int worker, int slice, ComplexRows a, ComplexRows b, double[] sums) {
    float[] terms = products[worker];
    multiply(a.re(), b.re(), a.im(), b.im(), terms);
    for (int at = 0; at < terms.length; at += length) {
      terms[at] /= 2; // The other modes stand for their conjugates too.
      if (layout.box().n1() % 2 == 0) {
        terms[at + length - 1] /= 2;
      }
    }
    double[] partial = new double[PARTIAL_SUMS * sums.length];
    short[] bins = binOf[slice];
    for (int row = 0; row < bins.length; row += length) {
      int mirror = row == 0 ? 0 : terms.length - row;
      if (mirror == row) {
        Floats.scale(0.5f, terms, row, length);
      }
      for (int ky = 0; ky < length; ky++) {
        partial[PARTIAL_SUMS * bins[row + ky] + (ky & (PARTIAL_SUMS - 1))] +=
            terms[row + ky] + terms[mirror + ky];
      }
    }
    for (int at = 0; at < partial.length; at++) {
      sums[at / PARTIAL_SUMS] += 2 * partial[at];
    }
  }

  private static void multiply(float[] a, float[] b, float[] c, float[] d, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i] + c[i] * d[i];
    }
  }

  private short[] keys(SubBands bins, int slice) {
    short[] keys = new short[(layout.box().n0() / 2 + 1) * length];
    for (int at = 0; at < keys.length; at++) {
      keys[at] = (short) bins.of(at / length, at % length, slice);
    }
    return keys;
  }
}
