package jares.survey.randoms;

import jares.grid.Axis;
import jares.grid.Box;
import jares.survey.SlabWork;
import jares.survey.noise.PyramidLevel;
import jares.survey.voxel.WindowShape;
import java.util.Arrays;

/**
 * The counted randoms over their {@link RandomsShape}, smoothed, in blocks of voxels. It is 1
 * unless the survey's depth varies over the sky.
 *
 * @param shift a block has 2^shift voxels a side
 */
public record DepthRatio(int shift, PyramidLevel blocks, double[] ratios) {
  /** Every rank holds all the blocks. */
  private static final long MOST_BLOCKS = 1 << 18;

  /** {@code planes} has those of this rank, by x. Collective. */
  static DepthRatio of(
      SlabWork work, ShapePlane[] planes, RandomsShape shape, WeightQuanta quanta) {
    Box box = work.box();
    int shift = 0;
    while (along(box.x(), shift) * (long) along(box.y(), shift) * along(box.z(), shift)
        > MOST_BLOCKS) {
      shift++;
    }
    PyramidLevel blocks =
        new PyramidLevel(along(box.x(), shift), along(box.y(), shift), along(box.z(), shift));
    DepthRatio layout = new DepthRatio(shift, blocks, new double[0]);
    double[] counted = new double[blocks.size()];
    double[] expected = new double[blocks.size()];
    double weightAVoxel = shape.density() * box.voxelVolume();
    work.forEach(
        x -> {
          double[][] sums = layout.sumsOf(planes[x], box.n2());
          int first = layout.block(x, 0, 0);
          synchronized (counted) {
            for (int block = 0; block < sums[0].length; block++) {
              counted[first + block] += sums[0][block];
              expected[first + block] += quanta.weight(weightAVoxel * sums[1][block]);
            }
          }
        });
    work.team().communicator().sum(counted);
    work.team().communicator().sum(expected);
    double[] squares = new double[counted.length];
    Arrays.setAll(
        squares,
        block -> counted[block] == 0 ? 0 : counted[block] * layout.kappa(box, shape, block));
    return new DepthRatio(shift, blocks, Multiscale.density(blocks, counted, squares, expected));
  }

  /** In the voxel with these indices. */
  public double at(int i, int j, int k) {
    return ratios[block(i, j, k)];
  }

  private int block(int i, int j, int k) {
    return ((i >> shift) * blocks.n1() + (j >> shift)) * blocks.n2() + (k >> shift);
  }

  /** A plane's counted randoms and its shape, in one layer of blocks. */
  private double[][] sumsOf(ShapePlane plane, int n2) {
    double[][] sums = new double[2][blocks.n1() * blocks.n2()];
    for (int i = 0; i < plane.size(); i++) {
      int block = block(0, plane.voxel()[i] / n2, plane.voxel()[i] % n2);
      sums[0][block] += plane.counted()[i];
      sums[1][block] += plane.shape()[i];
    }
    return sums;
  }

  private double kappa(Box box, RandomsShape shape, int block) {
    WindowShape kappa = shape.weights()::at;
    return kappa.inBox(
        box,
        middle(box.x(), block / (blocks.n1() * blocks.n2())),
        middle(box.y(), block / blocks.n2() % blocks.n1()),
        middle(box.z(), block % blocks.n2()));
  }

  private double middle(Axis axis, int block) {
    return axis.centre((block << shift) + (1 << shift) / 2);
  }

  private static int along(Axis axis, int shift) {
    return ((axis.voxels() - 1) >> shift) + 1;
  }
}
