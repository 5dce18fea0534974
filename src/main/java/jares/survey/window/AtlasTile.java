package jares.survey.window;

import java.util.Arrays;

/**
 * Averages the sky over each cell of one square of a {@link SkyAtlas}.
 *
 * @param finestDetail the width of the smallest hole that the mask can have, in radians
 * @param cells the number of cells along a side of a face
 * @param face +x, -x, +y, -y, +z or -z; its coordinates are the other two axes, in order
 */
record AtlasTile(SurveySky sky, double finestDetail, int cells, int face, int firstI, int firstJ) {
  static final int SIDE = 16;

  /** Points along a cell's side. */
  private static final int FEWEST = 2;

  private static final int MOST = 6;

  /**
   * The channels of each cell, row by row; nothing if the mask is 0 throughout. The cells' corners
   * decide how many points are taken, and are not among them. Points that chose their own number
   * would stop when they had missed the holes, and so fill them.
   */
  double[] values() {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int i = firstI; i <= firstI + SIDE; i++) {
      for (int j = firstJ; j <= firstJ + SIDE; j++) {
        double u = 2.0 * i / cells - 1;
        double v = 2.0 * j / cells - 1;
        double mask = sky.completeness(x(u), y(u, v), z(v));
        least = Math.min(least, mask);
        most = Math.max(most, mask);
      }
    }
    if (most == 0) {
      return new double[0];
    }
    // Between corners that agree, two points across the smallest hole are enough to find it.
    double enough = Math.max(FEWEST, Math.ceil(2 * (2.0 / cells) / finestDetail));
    return average(least == most ? (int) Math.min(MOST, enough) : MOST);
  }

  /** From {@code side} squared points a cell. */
  private double[] average(int side) {
    int points = side * side;
    // Templates have no holes to find, so they take about four of the points, on a slant.
    int templateStride = side == FEWEST ? 1 : 2 * side - 1;
    double step = 2.0 / cells / points;
    double[] values = new double[SIDE * SIDE * sky.channels()];
    double[] sums = new double[sky.channels()];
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
    return values;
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
