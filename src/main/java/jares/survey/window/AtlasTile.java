package jares.survey.window;

import java.util.Arrays;

/**
 * Averages the sky over each cell of one square of a {@link SkyAtlas}.
 *
 * @param smallHoles whether the first few points may miss what the mask cuts
 * @param cells the number of cells along a side of a face
 * @param face +x, -x, +y, -y, +z or -z; its coordinates are the other two axes, in order
 */
record AtlasTile(SurveySky sky, boolean smallHoles, int cells, int face, int firstI, int firstJ) {
  static final int SIDE = 16;

  /** Points along a cell's side: at first, and in tiles where those disagree. */
  private static final int COARSE = 2;

  private static final int FINE = 6;

  /** Templates have no holes to find, so among the fine points they take one in this many. */
  private static final int TEMPLATE_STRIDE = 11;

  /** The variance within cells, over the mask's mean square, at which COARSE points suffice. */
  private static final double SMOOTH = 1e-3;

  /** The channels of each cell, row by row; nothing if the mask is 0 throughout. */
  double[] values() {
    if (isDark()) {
      return new double[0];
    }
    double[] values = new double[SIDE * SIDE * sky.channels()];
    if (smallHoles) {
      average(FINE, TEMPLATE_STRIDE, values);
      return values;
    }
    double meanSquare = average(COARSE, 1, values);
    double squaredMeans = 0;
    for (int start = 0; start < values.length; start += sky.channels()) {
      squaredMeans += values[start] * values[start] / (SIDE * SIDE);
    }
    // Deciding cell by cell would be biased: cells whose few points all miss a hole would stop.
    if (meanSquare - squaredMeans > SMOOTH * meanSquare) {
      average(FINE, TEMPLATE_STRIDE, values);
    }
    return values;
  }

  /** Whether the mask is 0 at the corners of all cells. */
  private boolean isDark() {
    for (int i = firstI; i <= firstI + SIDE; i++) {
      for (int j = firstJ; j <= firstJ + SIDE; j++) {
        double u = 2.0 * i / cells - 1;
        double v = 2.0 * j / cells - 1;
        if (sky.completeness(x(u), y(u, v), z(v)) > 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Fills the values from {@code side} squared points a cell; returns the mask's mean square. */
  private double average(int side, int templateStride, double[] values) {
    int points = side * side;
    double step = 2.0 / cells / points;
    double[] sums = new double[sky.channels()];
    double squares = 0;
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
      int i = firstI + cell / SIDE;
      int j = firstJ + cell % SIDE;
      Arrays.fill(sums, 0);
      double maskSum = 0;
      int skip = 0;
      for (int a = 0; a < side; a++) {
        for (int b = 0; b < side; b++) {
          // A sheared grid: no two points share a row or a column.
          double u = (i * points + a * side + b + 0.5) * step - 1;
          double v = (j * points + b * side + side - a - 0.5) * step - 1;
          double mask = sky.completeness(x(u), y(u, v), z(v));
          maskSum += mask;
          squares += mask * mask;
          if (mask > 0 && skip-- == 0) {
            sky.addTo(sums, mask, x(u), y(u, v), z(v));
            skip = templateStride - 1;
          }
        }
      }
      double scale = maskSum > 0 ? maskSum / points / sums[0] : 0;
      for (int c = 0; c < sums.length; c++) {
        values[cell * sums.length + c] = scale * sums[c];
      }
    }
    return squares / (points * SIDE * SIDE);
  }

  private double x(double u) {
    return face < 2 ? depth() : u;
  }

  private double y(double u, double v) {
    return face < 2 ? u : face < 4 ? depth() : v;
  }

  private double z(double v) {
    return face < 4 ? v : depth();
  }

  private double depth() {
    return face % 2 == 0 ? 1 : -1;
  }
}
