package jares.survey.randoms;

import jares.base.Vectors;
import jares.grid.Box;
import jares.survey.noise.PlaneProbe;
import java.util.Arrays;

/**
 * The voxels of one plane where the {@link RandomsShape} is above 0.
 *
 * @param shape its mean over each
 * @param edge its edge variance
 * @param counted the weight of the randoms that are there
 */
record ShapePlane(int[] voxel, double[] shape, double[] edge, double[] counted) {
  /** {@code counted} covers the whole plane. */
  static ShapePlane of(Box box, PlaneProbe probe, double[] counted) {
    int[] voxels = new int[counted.length];
    int lit = 0;
    for (int j = 0, voxel = 0; j < box.n1(); j++) {
      for (int k = 0; k < box.n2(); k++, voxel++) {
        if (counted[voxel] > 0 || !probe.isDark(j, k)) {
          voxels[lit++] = voxel;
        }
      }
    }
    double[][] values = new double[3][lit];
    int size = 0;
    for (int i = 0; i < lit; i++) {
      probe.visit(voxels[i] / box.n2(), voxels[i] % box.n2());
      if (probe.mean() > 0) {
        values[0][size] = probe.mean();
        values[1][size] = probe.edge();
        values[2][size] = counted[voxels[i]];
        voxels[size++] = voxels[i];
      }
    }
    return new ShapePlane(
        Arrays.copyOf(voxels, size),
        Arrays.copyOf(values[0], size),
        Arrays.copyOf(values[1], size),
        Arrays.copyOf(values[2], size));
  }

  int size() {
    return voxel.length;
  }

  /** With the voxels at these places alone. */
  ShapePlane only(int[] places) {
    int[] voxels = new int[places.length];
    Arrays.setAll(voxels, i -> voxel[places[i]]);
    return new ShapePlane(
        voxels,
        Vectors.pick(shape, places),
        Vectors.pick(edge, places),
        Vectors.pick(counted, places));
  }
}
