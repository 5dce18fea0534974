package jares.survey.voxel;

import jares.grid.Box;

/** A window at the corners of one plane's voxels. Neighbours share them, so each is found once. */
public final class VoxelCorners {
  private final Box box;
  private final WindowShape shape;
  private final double[] ofVoxel = new double[8];
  private double[][] front;
  private double[][] back;
  private int plane = Integer.MIN_VALUE;

  public VoxelCorners(Box box, WindowShape shape) {
    this.box = box;
    this.shape = shape;
    front = new double[box.n1() + 1][box.n2() + 1];
    back = new double[box.n1() + 1][box.n2() + 1];
  }

  /** Those of a voxel y * N2 + z, with z fastest. They last until the next call. */
  public double[] of(int x, int voxel) {
    if (x != plane) {
      double[][] spare = front;
      front = x == plane + 1 ? back : before(x, back);
      back = before(x + 1, spare);
      plane = x;
    }
    int j = voxel / box.n2();
    int k = voxel - j * box.n2();
    for (int corner = 0; corner < 8; corner++) {
      ofVoxel[corner] = (corner < 4 ? front : back)[j + (corner >> 1 & 1)][k + (corner & 1)];
    }
    return ofVoxel;
  }

  /** Fills in and returns the corners that lie before a plane. */
  private double[][] before(int x, double[][] corners) {
    double atX = box.x().centre(x) - box.x().spacing() / 2;
    double dy = box.y().spacing();
    double dz = box.z().spacing();
    for (int j = 0; j < corners.length; j++) {
      for (int k = 0; k < corners[j].length; k++) {
        corners[j][k] =
            shape.inBox(
                box, atX, box.y().corner() + (j - 0.5) * dy, box.z().corner() + (k - 0.5) * dz);
      }
    }
    return corners;
  }
}
