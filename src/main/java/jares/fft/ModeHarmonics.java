package jares.fft;

import jares.fft.lines.ComplexRows;

/**
 * Five real functions of a wave vector's direction, with sum_j y_j(a) y_j(b) = L2(a . b). They take
 * a Nyquist frequency as 0, which keeps the field real. Its arrays are laid out as a part of a
 * slice.
 */
final class ModeHarmonics {
  static final int COUNT = 5;
  private static final double ROOT_3 = Math.sqrt(3);

  /** Added to kx, in h/Mpc, so that a vector with no direction has that of x. */
  private static final double TILT = 1e-12;

  private final ModeLayout layout;
  private final float[] kx;
  private final float[] ky;

  ModeHarmonics(ModeLayout layout) {
    this.layout = layout;
    ComplexRows slice = layout.newSlice();
    kx = slice.tabulate((row, column) -> layout.directed(0, row) + TILT);
    ky = slice.tabulate((row, column) -> layout.directed(1, column));
  }

  /** y_j times the squared length of a vector: the coefficients of xx, yy, zz, yz, xz and xy. */
  static double[] asQuadratic(int j) {
    return switch (j) {
      case 0 -> new double[] {-0.5, -0.5, 1, 0, 0, 0};
      case 1 -> new double[] {0, 0, 0, 0, ROOT_3, 0};
      case 2 -> new double[] {0, 0, 0, ROOT_3, 0, 0};
      case 3 -> new double[] {0, 0, 0, 0, 0, ROOT_3};
      default -> new double[] {ROOT_3 / 2, -ROOT_3 / 2, 0, 0, 0, 0};
    };
  }

  /**
   * Multiplies values by a quadratic in u and v, with the coefficients of 1, u, v, uu, uv and vv.
   */
  static void multiplyByQuadratic(double[] c, float[] u, float[] v, float[] values) {
    float one = (float) c[0];
    float ofU = (float) c[1];
    float ofV = (float) c[2];
    float ofUu = (float) c[3];
    float ofUv = (float) c[4];
    float ofVv = (float) c[5];
    for (int i = 0; i < u.length; i++) {
      values[i] *= one + u[i] * (ofU + ofUu * u[i] + ofUv * v[i]) + v[i] * (ofV + ofVv * v[i]);
    }
  }

  float[] alongX() {
    return kx;
  }

  /** Sets out to 1 / k^2. */
  void setInverseSquares(int slice, float[] out) {
    float kz = (float) layout.directed(2, slice);
    float[] u = kx;
    float[] v = ky;
    for (int i = 0; i < u.length; i++) {
      out[i] = 1 / (u[i] * u[i] + v[i] * v[i] + kz * kz);
    }
  }

  /** Sets out to y_j. */
  void set(int j, int slice, float[] out) {
    double[] c = asQuadratic(j);
    double kz = layout.directed(2, slice);
    setInverseSquares(slice, out);
    multiplyByQuadratic(
        new double[] {c[2] * kz * kz, c[4] * kz, c[3] * kz, c[0], c[5], c[1]}, kx, ky, out);
  }
}
