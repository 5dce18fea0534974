package jares.fft;

import jares.base.Vectors;
import java.util.Arrays;

/**
 * The pass along x of a {@link QuadrupoleFft}. With g = p / k^2, a slice of p becomes three:
 *
 * <pre>g,   kx g,   Dxx = (3 kx^2 - k^2) g / 2</pre>
 *
 * The first holds p itself between the passes. An instance serves one thread.
 */
final class QuadrupoleSlices {
  static final int COUNT = 3;

  private final ModeLayout layout;
  private final LineFft alongX;
  private final double[] kySquared;
  private final double[] inverse;

  QuadrupoleSlices(ModeLayout layout, boolean batched) {
    this.layout = layout;
    alongX = LineFft.of(layout.box().n0(), batched);
    kySquared = Arrays.stream(layout.alongY()).map(k -> k * k).toArray();
    inverse = new double[kySquared.length];
  }

  void inverse(int slice, double[][][] three) {
    int columns = columns(slice);
    for (int row = 0; row < three[0].length; row++) {
      double kx = layout.alongX(row);
      if (row % 2 == 0) {
        setInverseSquares(kx, layout.alongZ(slice), columns);
      }
      double[] g = three[0][row];
      Vectors.scale(-0.5, g, three[2][row], columns);
      Vectors.multiply(inverse, g, g, columns);
      Vectors.scale(kx, g, three[1][row], columns);
      Vectors.combine(1, three[2][row], 1.5 * kx * kx, g, three[2][row], columns);
      for (double[][] rows : three) {
        Arrays.fill(rows[row], columns, inverse.length, 0);
      }
    }
    for (double[][] rows : three) {
      alongX.inverse(rows, 0, columns);
    }
  }

  /** The adjoint. */
  void forward(int slice, double[][][] three) {
    int columns = columns(slice);
    for (double[][] rows : three) {
      alongX.forward(rows, 0, columns);
    }
    for (int row = 0; row < three[0].length; row++) {
      double kx = layout.alongX(row);
      if (row % 2 == 0) {
        setInverseSquares(kx, layout.alongZ(slice), columns);
      }
      gather(kx, three[0][row], three[1][row], three[2][row], columns);
      Arrays.fill(three[0][row], columns, inverse.length, 0);
    }
  }

  private void gather(double kx, double[] g, double[] linear, double[] xx, int columns) {
    double square = 1.5 * kx * kx;
    double[] scale = inverse;
    for (int i = 0; i < columns; i++) {
      g[i] = scale[i] * (g[i] + kx * linear[i] + square * xx[i]) - 0.5 * xx[i];
    }
  }

  /** The lines along x that have a mode below the Nyquist wave number. */
  private int columns(int slice) {
    double room = Math.pow(layout.box().nyquist(), 2) - Math.pow(layout.alongZ(slice), 2);
    int columns = 0;
    while (columns < kySquared.length && kySquared[columns] < room) {
      columns++;
    }
    return columns;
  }

  private void setInverseSquares(double kx, double kz, int columns) {
    double across = kx * kx + kz * kz;
    double[] along = kySquared;
    double[] out = inverse;
    for (int i = 0; i < columns; i++) {
      out[i] = 1 / (across + along[i]);
    }
    if (across == 0) {
      out[0] = 0;
    }
  }
}
