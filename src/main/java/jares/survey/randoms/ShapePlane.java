package jares.survey.randoms;

import jares.base.Vectors;
import jares.survey.voxel.EdgeVariance;
import jares.survey.voxel.VoxelAverager;
import jares.survey.voxel.VoxelCorners;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The voxels of one plane where the {@link RandomsShape} is above 0.
 *
 * @param shape its mean over each
 * @param edge its edge variance
 * @param counted the weight of the randoms that are there
 */
record ShapePlane(int[] voxel, double[] shape, double[] edge, double[] counted) {
  /** {@code counted} covers the whole plane. */
  static ShapePlane of(
      int x, VoxelAverager averager, VoxelCorners corners, EdgeVariance edges, double[] counted) {
    int[] voxels =
        IntStream.range(0, counted.length)
            .filter(voxel -> counted[voxel] > 0 || Vectors.sum(corners.of(x, voxel), 8) > 0)
            .toArray();
    double[][] values = new double[3][voxels.length];
    int size = 0;
    for (int voxel : voxels) {
      averager.moveTo(x, voxel);
      values[1][size] = averager.probe(edges, corners.of(x, voxel));
      if (averager.mean(0) > 0) {
        values[0][size] = averager.mean(0);
        values[2][size] = counted[voxel];
        voxels[size++] = voxel;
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
