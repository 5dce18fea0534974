package jares.fft;

import jares.base.Vectors;

/**
 * Five real functions of a wave vector's direction, with sum_j y_j(a) y_j(b) = L2(a . b). They are
 * 0 at the origin, and must be given no weight at a Nyquist frequency.
 */
final class ModeHarmonics {
  static final int COUNT = 5;

  private static final double ROOT_3 = Math.sqrt(3);

  private final ModeLayout layout;

  private final double[] ky;

  ModeHarmonics(ModeLayout layout) {
    this.layout = layout;
    ky = layout.alongY();
  }

  /**
   * y_j times the squared length of a vector with this x: the coefficients of 1, y, z, yy, yz and
   * zz.
   */
  static double[] asQuadratic(int j, double x) {
    return switch (j) {
      case 0 -> new double[] {-x * x / 2, 0, 0, -0.5, 0, 1};
      case 1 -> new double[] {0, 0, ROOT_3 * x, 0, 0, 0};
      case 2 -> new double[] {0, 0, 0, 0, ROOT_3, 0};
      case 3 -> new double[] {0, ROOT_3 * x, 0, 0, 0, 0};
      default -> new double[] {ROOT_3 * x * x / 2, 0, 0, -ROOT_3 / 2, 0, 0};
    };
  }

  /** Adds a slice, times y_j, to another. */
  void add(int slice, int j, double[][] rows, double[][] sum) {
    double[] factor = new double[ky.length];
    double kz = layout.alongZ(slice);
    for (int row = 0; row < rows.length; row += 2) {
      double kx = layout.alongX(row);
      fill(asQuadratic(j, kx), kx, kz, factor);
      Vectors.addProduct(factor, rows[row], sum[row], ky.length);
      Vectors.addProduct(factor, rows[row + 1], sum[row + 1], ky.length);
    }
  }

  private void fill(double[] c, double kx, double kz, double[] factor) {
    double constant = c[0] + kz * (c[2] + c[5] * kz);
    double linear = c[1] + c[4] * kz;
    double square = c[3];
    double across = kx * kx + kz * kz + Double.MIN_NORMAL;
    double[] k = ky;
    for (int i = 0; i < k.length; i++) {
      factor[i] = (constant + k[i] * (linear + square * k[i])) / (across + k[i] * k[i]);
    }
  }
}
