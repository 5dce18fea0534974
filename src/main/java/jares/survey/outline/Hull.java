package jares.survey.outline;

import jares.base.InputException;
import jares.base.Text;
import jares.grid.Axis;
import jares.grid.Box;
import jares.sky.Rotation;
import java.util.stream.IntStream;

/** The least and the greatest x, y and z of a region, in Mpc/h. */
public record Hull(double[] low, double[] high) {
  /** Between the survey and its periodic images: in Mpc/h, and in voxels. */
  private static final double LEAST_GAP = 100;

  private static final double GAP_VOXELS = 3;

  private static final int MOST_CELLS = 32768;

  public static Hull empty() {
    double most = Double.POSITIVE_INFINITY;
    return new Hull(new double[] {most, most, most}, new double[] {-most, -most, -most});
  }

  public boolean isEmpty() {
    return !(low[0] <= high[0]);
  }

  /** That of some points, x, y and z of each in turn, on turned axes. */
  static Hull of(double[] points, Rotation turn) {
    Hull hull = empty();
    for (int a = 0; a < 3; a++) {
      double[] axis = turn.matrix()[a];
      double least = hull.low[a];
      double most = hull.high[a];
      for (int i = 0; i < points.length; i += 3) {
        double along = axis[0] * points[i] + axis[1] * points[i + 1] + axis[2] * points[i + 2];
        least = along < least ? along : least;
        most = along > most ? along : most;
      }
      hull.low[a] = least;
      hull.high[a] = most;
    }
    return hull;
  }

  /** Widens it to hold a point. */
  public void include(double... point) {
    for (int a = 0; a < point.length; a++) {
      low[a] = Math.min(low[a], point[a]);
      high[a] = Math.max(high[a], point[a]);
    }
  }

  /**
   * The smallest box around it that leaves the gap, and has even sides made of 2, 3 and 5. The
   * voxels' faces are at multiples of their size, so they stay where they are if the survey
   * changes.
   */
  public Box boxOf(double voxelSize) {
    double longest = IntStream.range(0, 3).mapToDouble(a -> high[a] - low[a]).max().orElseThrow();
    double gap = gap(voxelSize);
    if ((longest + gap) / voxelSize > MOST_CELLS) {
      throw new InputException(
          "[system] voxel_size = %.4g would need over %d voxels along a survey of %.0f Mpc/h; give it in Mpc/h, and see to zmax",
          voxelSize, MOST_CELLS, longest);
    }
    Axis[] axes = new Axis[3];
    for (int a = 0; a < axes.length; a++) {
      int least = (int) Math.ceil((high[a] - low[a] + gap) / voxelSize);
      int cells = quickCells(least);
      double first = Math.rint((low[a] + high[a]) / (2 * voxelSize) - cells / 2.0);
      axes[a] = axisOf(cells, voxelSize, (first + 0.5) * voxelSize);
    }
    return new Box(axes[0], axes[1], axes[2]);
  }

  /** Its sides, with a voxel to spare, so that a thin region has a volume. */
  double[] sides(double voxelSize) {
    return IntStream.range(0, 3).mapToDouble(a -> high[a] - low[a] + voxelSize).toArray();
  }

  static double gap(double voxelSize) {
    return Math.max(LEAST_GAP, GAP_VOXELS * voxelSize);
  }

  /** The corner is rounded as it is printed, so that the printed keys give the same box. */
  static Axis axisOf(int cells, double voxelSize, double corner) {
    return new Axis(cells, cells * voxelSize, Double.parseDouble(Text.format("%.8g", corner)));
  }

  /** Whether a length is made of 2, 3 and 5. */
  /** The fewest cells, but at least so many, that are quick to transform. */
  public static int quickCells(int least) {
    return IntStream.iterate(least + least % 2, n -> n + 2)
        .filter(Hull::isSmooth)
        .findFirst()
        .orElseThrow();
  }

  private static boolean isSmooth(int cells) {
    int rest = cells;
    for (int factor : new int[] {2, 3, 5}) {
      while (rest % factor == 0) {
        rest /= factor;
      }
    }
    return rest == 1;
  }
}
