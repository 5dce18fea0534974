package jares.grid;

/**
 * One side of the box, in Mpc/h. The observer is at 0.
 *
 * @param corner the centre of voxel 0, as in the C++ ARES
 */
public record Axis(int voxels, double length, double corner) {
  public double spacing() {
    return length / voxels;
  }

  public double centre(int voxel) {
    return corner + voxel * spacing();
  }

  /** The voxel that holds a position, or -1 if it is outside the box or NaN. Nothing wraps. */
  public int voxelOf(double position) {
    double voxel = Math.floor((position - corner) / spacing() + 0.5);
    return voxel >= 0 && voxel < voxels ? (int) voxel : -1;
  }

  /** The size in h/Mpc of the wave number of DFT index {@code index}. */
  public double waveNumber(int index) {
    return 2 * Math.PI / length * Math.min(index, voxels - index);
  }

  double reach() {
    return Math.max(Math.abs(centre(-1)), Math.abs(centre(voxels)));
  }
}
