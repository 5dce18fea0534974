package jares.survey.voxel;

import jares.grid.Octants;

/** How a galaxy is shared between voxels, and points that sample that weight around a voxel. */
public enum VoxelKernel {
  /** All of it goes to the voxel that holds it. */
  NEAREST(0.5),

  /** Cloud in cell: the weight falls linearly to 0 at the neighbours' centres. */
  CLOUD(1);

  /** The number of points that {@link #offset} has. */
  public static final int POINTS = 4096;

  private final double reach;

  @SuppressWarnings("ImmutableEnumChecker") // Never written after construction.
  private final double[] offsets = new double[3 * POINTS];

  VoxelKernel(double reach) {
    this.reach = reach;
    // Roberts's R3 sequence, of which every leading part covers the cube evenly.
    double root = 1.2207440846057596; // Of x^4 = x + 1.
    double[] steps = {1 / root, 1 / (root * root), 1 / (root * root * root)};
    for (int point = 0; point < POINTS; point++) {
      for (int axis = 0; axis < 3; axis++) {
        double u =
            Octants.side(octantOf(point), axis) * ((0.5 + (point + 1) * steps[axis]) % 1) / 2;
        offsets[3 * point + axis] =
            reach == 1 ? Math.copySign(1 - Math.sqrt(1 - 2 * Math.abs(u)), u) : u;
      }
    }
  }

  /**
   * Runs of four points take turns among the first four octants, and their opposites lie in the
   * others. Single points would repeat their pattern in an octant every fifth time.
   */
  static int octantOf(int point) {
    return point / 4 % 4;
  }

  /** How far from a voxel's centre the weight extends along an axis, in voxels. */
  public double reach() {
    return reach;
  }

  /** A point's offset from the centre along an axis, in voxels. */
  double offset(int point, int axis) {
    return offsets[3 * point + axis];
  }
}
