package jares.survey.randoms;

import jares.base.Floats;
import jares.base.Vectors;
import jares.grid.Octants;
import jares.survey.voxel.VoxelAverager;
import jares.survey.voxel.VoxelCorners;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The voxels of one plane where the {@link RandomsShape} is above 0.
 *
 * @param shape its mean over each
 * @param octants its mean in each of their octants
 * @param counted the weight of the randoms that are there
 */
record ShapePlane(int[] voxel, double[] shape, float[] octants, double[] counted) {
  /** {@code counted} covers the whole plane. */
  static ShapePlane of(int x, VoxelAverager averager, VoxelCorners corners, double[] counted) {
    int[] voxels =
        IntStream.range(0, counted.length)
            .filter(voxel -> counted[voxel] > 0 || Vectors.sum(corners.of(x, voxel), 8) > 0)
            .toArray();
    double[][] values = new double[2][voxels.length];
    float[] octants = new float[Octants.COUNT * voxels.length];
    double[] means = new double[Octants.COUNT];
    int size = 0;
    for (int voxel : voxels) {
      averager.moveTo(x, voxel);
      averager.probe(corners.of(x, voxel));
      if (averager.mean(0) > 0) {
        values[0][size] = averager.mean(0);
        values[1][size] = counted[voxel];
        averager.inOctants(0, means);
        Floats.narrow(means, octants, Octants.COUNT * size, Octants.COUNT);
        voxels[size++] = voxel;
      }
    }
    return new ShapePlane(
        Arrays.copyOf(voxels, size),
        Arrays.copyOf(values[0], size),
        octants,
        Arrays.copyOf(values[1], size));
  }

  int size() {
    return voxel.length;
  }

  /** With these ascending voxels alone, and no octants. */
  ShapePlane only(int[] voxels) {
    int[] places = IntStream.of(voxels).map(own -> Arrays.binarySearch(voxel, own)).toArray();
    return new ShapePlane(
        voxels, Vectors.pick(shape, places), new float[0], Vectors.pick(counted, places));
  }
}
