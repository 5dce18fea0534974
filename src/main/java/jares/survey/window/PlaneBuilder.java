package jares.survey.window;

import jares.base.Vectors;
import jares.survey.ObservedPlane;
import java.util.Arrays;

/** Collects the observed voxels of one plane, in ascending order. */
public final class PlaneBuilder {
  private final int width;
  private int[] voxels = new int[64];
  private double[] values;
  private int size;

  public PlaneBuilder(int templates) {
    width = 1 + templates;
    values = new double[voxels.length * width];
  }

  /** Adds a voxel; {@code windowAndTemplates} is the window, then one value for each template. */
  public void add(int voxel, double[] windowAndTemplates) {
    if (size == voxels.length) {
      voxels = Arrays.copyOf(voxels, 2 * size);
      values = Arrays.copyOf(values, Math.multiplyExact(2 * size, width));
    }
    voxels[size] = voxel;
    System.arraycopy(windowAndTemplates, 0, values, size * width, width);
    size++;
  }

  /** The plane, with counts of 0 and a growth factor of 1 for the loader to fill in. */
  public ObservedPlane build() {
    double[][] columns = new double[width][size];
    for (int i = 0; i < size; i++) {
      for (int column = 0; column < width; column++) {
        columns[column][i] = values[i * width + column];
      }
    }
    double[] growth = Vectors.filled(size, 1);
    return ObservedPlane.of(
        Arrays.copyOf(voxels, size),
        new double[size],
        columns[0],
        growth,
        Arrays.copyOfRange(columns, 1, width));
  }
}
