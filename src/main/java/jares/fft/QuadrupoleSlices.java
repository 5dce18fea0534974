package jares.fft;

import jares.base.Floats;
import jares.fft.lines.ComplexRows;
import jares.fft.lines.LineFft;

/**
 * The pass along x of a {@link QuadrupoleFft}. With g = p / k^2, a slice of p becomes three:
 *
 * <pre>g,   kx g,   Dxx = (3 kx^2 - k^2) g / 2</pre>
 *
 * The first holds p itself between the passes. An instance serves one thread.
 */
final class QuadrupoleSlices {
  static final int COUNT = 3;

  private final ModeHarmonics harmonics;
  private final LineFft alongX;
  private final float[] factors;

  private final int columns;

  QuadrupoleSlices(ModeLayout layout, ModeHarmonics harmonics, boolean mayUseVectors) {
    columns = layout.rowLength();
    this.harmonics = harmonics;
    alongX = LineFft.of(layout.box().n0(), layout.rowLength(), mayUseVectors);
    factors = new float[layout.box().n0() * layout.rowLength()];
  }

  void inverse(int slice, ComplexRows[] three) {
    harmonics.setInverseSquares(slice, factors);
    for (int part = 0; part < 2; part++) {
      split(
          harmonics.alongX(),
          factors,
          three[0].part(part),
          three[1].part(part),
          three[2].part(part));
    }
    for (ComplexRows rows : three) {
      alongX.inverse(rows, columns);
    }
  }

  /** The adjoint. */
  void forward(int slice, ComplexRows[] three) {
    for (ComplexRows rows : three) {
      alongX.forward(rows, columns);
    }
    harmonics.setInverseSquares(slice, factors);
    for (int part = 0; part < 2; part++) {
      join(
          harmonics.alongX(),
          factors,
          three[0].part(part),
          three[1].part(part),
          three[2].part(part));
    }
  }

  /** Adds a slice, times y_j, to another. */
  void addTerm(int j, int slice, ComplexRows modes, ComplexRows sum) {
    harmonics.set(j, slice, factors);
    Floats.addProduct(factors, modes.re(), sum.re(), factors.length);
    Floats.addProduct(factors, modes.im(), sum.im(), factors.length);
  }

  private static void split(float[] kx, float[] inverse, float[] g, float[] linear, float[] xx) {
    for (int i = 0; i < inverse.length; i++) {
      float p = g[i];
      float own = inverse[i] * p;
      float once = kx[i] * own;
      g[i] = own;
      linear[i] = once;
      xx[i] = 1.5f * kx[i] * once - 0.5f * p;
    }
  }

  private static void join(float[] kx, float[] inverse, float[] g, float[] linear, float[] xx) {
    for (int i = 0; i < inverse.length; i++) {
      g[i] = inverse[i] * (g[i] + kx[i] * (linear[i] + 1.5f * kx[i] * xx[i])) - 0.5f * xx[i];
    }
  }
}
