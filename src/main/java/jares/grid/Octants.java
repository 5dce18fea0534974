package jares.grid;

/**
 * A value in each octant of this rank's voxels. An octant's number has the bit 4 if it is on the
 * upper side along x, 2 along y and 1 along z.
 */
@FunctionalInterface
public interface Octants {
  int COUNT = 8;

  /** Writes one octant of each voxel of a plane into rows [y][z], which start at 0. */
  void read(int x, int octant, double[][] rows);

  /** -1 or 1. */
  static int side(int octant, int axis) {
    return (octant & (4 >> axis)) == 0 ? -1 : 1;
  }
}
