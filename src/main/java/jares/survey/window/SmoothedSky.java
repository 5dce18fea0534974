package jares.survey.window;

import jares.sky.CubeMap;
import jares.sky.Direction;
import jares.sky.SkyCube;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Averages a {@link SurveySky} over the pixels of a cube. Structure far finer than a voxel is then
 * smoothed once, instead of once for each voxel along the line of sight.
 */
record SmoothedSky(SurveySky sky, SkyCube cube) {
  private static final int TILE_LEVEL = 4;
  private static final int TILE = 1 << TILE_LEVEL;
  private static final int FEWEST_PIXELS = 128;
  private static final int MOST_PIXELS = 4096;

  /** Along a pixel's side. */
  private static final int FEWEST_POINTS = 2;

  private static final int MOST_POINTS = 6;

  /** With pixels no wider than an angle in radians, within limits. */
  static SmoothedSky of(SurveySky sky, double pixelAngle) {
    double tiles = Math.ceil(Math.max(FEWEST_PIXELS, Math.min(MOST_PIXELS, 2 / pixelAngle)) / TILE);
    return new SmoothedSky(sky, SkyCube.ofSide(TILE * (int) tiles));
  }

  /** Its layers are those of the sky. */
  CubeMap newMap() {
    double finestDetail = sky.mask().finestDetail();
    return new CubeMap(cube, TILE_LEVEL, sky.layers(), first -> tile(first, finestDetail));
  }

  /** Equal for two that make the same map. */
  List<Object> identity() {
    return List.of(cube, sky.coverage().skyThreshold(), sky.templates());
  }

  /**
   * The pixels' corners decide how many points are taken, and are not among them. Points that chose
   * their own number would stop when they had missed the holes, and so fill them.
   *
   * @param finestDetail the width of the smallest hole that the mask can have, in radians
   */
  private float[] tile(int first, double finestDetail) {
    DoubleSummaryStatistics corners = new DoubleSummaryStatistics();
    for (int i = 0; i <= TILE; i++) {
      for (int j = 0; j <= TILE; j++) {
        Direction corner = cube.towards(first, i, j);
        corners.accept(sky.completeness(corner.x(), corner.y(), corner.z()));
      }
    }
    if (corners.getMax() == 0) {
      return new float[0];
    }
    // Between corners that agree, two points across the smallest hole are enough to find it.
    double enough = Math.max(FEWEST_POINTS, Math.ceil(2 * (2.0 / cube.side()) / finestDetail));
    return average(
        first,
        corners.getMin() == corners.getMax() ? (int) Math.min(MOST_POINTS, enough) : MOST_POINTS);
  }

  /** From {@code side} squared points a pixel. */
  private float[] average(int first, int side) {
    int points = side * side;
    // Templates have no holes to find, so they take about four of the points, on a slant.
    int templateStride = side == FEWEST_POINTS ? 1 : 2 * side - 1;
    float[] values = new float[TILE * TILE * sky.layers()];
    double[] sums = new double[sky.layers()];
    for (int pixel = 0; pixel < TILE * TILE; pixel++) {
      int row = pixel / TILE;
      Arrays.fill(sums, 0);
      double maskSum = 0;
      int skip = 0;
      for (int a = 0; a < side; a++) {
        for (int b = 0; b < side; b++) {
          // A sheared grid: no two points share a row or a column.
          Direction point =
              cube.towards(
                  first,
                  row + (a * side + b + 0.5) / points,
                  pixel % TILE + (b * side + side - a - 0.5) / points);
          double mask = sky.completeness(point.x(), point.y(), point.z());
          maskSum += mask;
          if (mask > 0 && skip-- == 0) {
            sky.addTo(sums, mask, point.x(), point.y(), point.z());
            skip = templateStride - 1;
          }
        }
      }
      double scale = maskSum > 0 ? maskSum / points / sums[0] : 0;
      for (int layer = 0; layer < sums.length; layer++) {
        values[pixel * sums.length + layer] = (float) (scale * sums[layer]);
      }
    }
    return values;
  }
}
