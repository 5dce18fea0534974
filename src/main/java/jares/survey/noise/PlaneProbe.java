package jares.survey.noise;

import jares.grid.Box;

/**
 * Finds a window's mean and its {@link EdgeVariance} in the voxels of one plane, from a few fixed
 * points: the corners and the centre where it is nearly linear, and one in each part elsewhere. One
 * thread.
 */
public final class PlaneProbe {
  /** The share of its mean by which a nearly linear window may bend. */
  private static final double BEND = 0.05;

  /**
   * In voxels from the centre. No two points share a coordinate, so a straight edge is seen well.
   */
  private static final double[][] POINTS = points();

  private final Box box;
  private final WindowShape shape;
  private final EdgeVariance edges;

  private final double[] side;
  private double[][] front;
  private double[][] back;
  private int plane;
  private double x;
  private final double[] parts = new double[EdgeVariance.PARTS];
  private double mean;
  private double edge;

  public PlaneProbe(Box box, WindowShape shape, EdgeVariance edges, int plane) {
    this.box = box;
    this.shape = shape;
    this.edges = edges;

    this.side = new double[] {box.x().spacing(), box.y().spacing(), box.z().spacing()};
    this.plane = plane - 1;
    front = new double[box.n1() + 1][box.n2() + 1];
    back = corners(plane, new double[box.n1() + 1][box.n2() + 1]);
    advance();
  }

  /** Moves on to the next plane, which shares half of its corners with this one. */
  public void advance() {
    x = box.x().centre(++plane);
    double[][] spare = front;
    front = back;
    back = corners(plane + 1, spare);
  }

  /** Whether the window is 0 at all of a voxel's corners. */
  public boolean isDark(int j, int k) {
    return front[j][k] + front[j][k + 1] + front[j + 1][k] + front[j + 1][k + 1] == 0
        && back[j][k] + back[j][k + 1] + back[j + 1][k] + back[j + 1][k + 1] == 0;
  }

  /** Sets {@link #mean} and {@link #edge}. */
  public void visit(int j, int k) {
    double y = box.y().corner() + j * side[1];
    double z = box.z().corner() + k * side[2];
    if (!fitsPlane(j, k, shape.at(x, y, z))) {
      sampleParts(y, z);
    }
  }

  public double mean() {
    return mean;
  }

  public double edge() {
    return edge;
  }

  private boolean fitsPlane(int j, int k, double centre) {
    double level = 0;
    double alongX = 0;
    double alongY = 0;
    double alongZ = 0;
    double squares = 0;
    for (int corner = 0; corner < 8; corner++) {
      double value = (corner < 4 ? front : back)[j + ((corner >> 1) & 1)][k + (corner & 1)];
      level += value / 8;
      alongX += (corner < 4 ? -value : value) / 4;
      alongY += ((corner & 2) == 0 ? -value : value) / 4;
      alongZ += ((corner & 1) == 0 ? -value : value) / 4;
      squares += value * value / 8;
    }
    double bend =
        squares
            - level * level
            - (alongX * alongX + alongY * alongY + alongZ * alongZ) / 4
            + (centre - level) * (centre - level);
    // A step through the middle fits a plane at the corners, but is steeper than any gradient.
    double steepest = Math.max(Math.abs(alongX), Math.max(Math.abs(alongY), Math.abs(alongZ)));
    if (!(bend < BEND * BEND * level * level && steepest < level)) {
      return false;
    }
    mean = (level + 2 * centre) / 3;
    edge = edges.ofSlopes(alongX, alongY, alongZ) / (mean * mean);
    return true;
  }

  private void sampleParts(double y, double z) {
    double sum = 0;
    for (int part = 0; part < parts.length; part++) {
      double[] point = POINTS[part];
      parts[part] =
          shape.at(x + point[0] * side[0], y + point[1] * side[1], z + point[2] * side[2]);
      sum += parts[part];
    }
    mean = sum / parts.length;
    double scale = 1 / sum;
    for (int part = 0; part < parts.length; part++) {
      parts[part] = (parts[part] - mean) * scale;
    }
    edge = sum > 0 ? edges.of(parts) : 0;
  }

  /** Fills in and returns the window at the corners that are before a plane. */
  private double[][] corners(int before, double[][] corners) {
    double atX = box.x().centre(before) - side[0] / 2;
    double firstZ = box.z().corner() - side[2] / 2;
    for (int j = 0; j < corners.length; j++) {
      double y = box.y().corner() + (j - 0.5) * side[1];
      for (int k = 0; k < corners[j].length; k++) {
        corners[j][k] = shape.at(atX, y, firstZ + k * side[2]);
      }
    }
    return corners;
  }

  private static double[][] points() {
    int side = EdgeVariance.SIDE;
    double[][] points = new double[EdgeVariance.PARTS][3];
    for (int part = 0; part < points.length; part++) {
      for (int axis = 0; axis < 3; axis++) {
        int others =
            side * EdgeVariance.along(part, (axis + 1) % 3)
                + EdgeVariance.along(part, (axis + 2) % 3);
        double inPart = ((7 * others + 3) % (side * side) + 0.5) / (side * side);
        points[part][axis] = (EdgeVariance.along(part, axis) + inPart) / side - 0.5;
      }
    }
    return points;
  }
}
