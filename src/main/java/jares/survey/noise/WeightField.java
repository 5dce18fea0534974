package jares.survey.noise;

import jares.base.Vectors;
import jares.grid.Box;
import jares.survey.voxel.WindowShape;
import java.util.stream.Stream;

/**
 * The variance of a weighted count over its mean, kappa = sum w^2 / sum w, as a function of
 * direction times one of distance. A pixel follows its own objects only as far as the two halves of
 * the catalogue agree that pixels of its size differ. Otherwise one heavy galaxy would raise its
 * own noise, and the mean density would come out low.
 *
 * @param shells kappa in each shell, over its mean
 */
public record WeightField(double[] sky, double[] shells) {
  /** The larger pixel around it counts for at least this many objects in a pixel's estimate. */
  private static final double LEAST_PRIOR_OBJECTS = 5;

  /** Each has the sums of w and w^2 of one half, and then those of the other. */
  static WeightField of(double[][] onSky, double[][] inShells) {
    double mean = meanOf(inShells);
    double[] shells = refined(PyramidLevel.line(WeightTally.SHELLS), inShells, mean);
    Vectors.scale(1 / mean, shells, shells, shells.length);
    return new WeightField(refined(PyramidLevel.of(WeightTally.SKY), onSky, mean), shells);
  }

  /** At a position in Mpc/h. */
  public double at(double x, double y, double z) {
    return sky[WeightTally.SKY.pixel(x, y, z)]
        * shells[WeightTally.shell(Math.sqrt(x * x + y * y + z * z))];
  }

  /** In each voxel of a plane: at its centre, or at eight points if it spans several pixels. */
  public double[] inVoxels(Box box, int plane, int[] voxels) {
    double dx = box.x().spacing() / 4;
    double dy = box.y().spacing() / 4;
    double dz = box.z().spacing() / 4;
    double near = WeightTally.SKY.side() * Math.max(dx, Math.max(dy, dz));
    double x = box.x().centre(plane);
    WindowShape kappa = this::at;
    double[] values = new double[voxels.length];
    for (int i = 0; i < values.length; i++) {
      double y = box.y().centre(voxels[i] / box.n2());
      double z = box.z().centre(voxels[i] % box.n2());
      if (x * x + y * y + z * z > near * near) {
        values[i] = kappa.inBox(box, x, y, z);
        continue;
      }
      for (int p = 0; p < 8; p++) {
        values[i] +=
            kappa.inBox(
                    box,
                    x + (p < 4 ? dx : -dx),
                    y + (p % 4 < 2 ? dy : -dy),
                    z + (p % 2 < 1 ? dz : -dz))
                / 8;
      }
    }
    return values;
  }

  private static double meanOf(double[][] sums) {
    int n = sums[0].length;
    return (Vectors.sum(sums[1], n) + Vectors.sum(sums[3], n))
        / (Vectors.sum(sums[0], n) + Vectors.sum(sums[2], n));
  }

  /** Shrinks each pixel towards the one around it, by empirical Bayes (Efron and Morris 1973). */
  private static double[] refined(PyramidLevel grid, double[][] sums, double mean) {
    if (grid.size() == 1) {
      return new double[] {mean};
    }
    int[] parents = grid.parents();
    double[][] above =
        Stream.of(sums).map(own -> grid.sumUp(parents, own)).toArray(double[][]::new);
    double[] around = refined(grid.halved(), above, mean);
    double agreement = 0;
    double pairs = 0;
    double scatter = 0;
    double total = 0;
    for (int pixel = 0; pixel < parents.length; pixel++) {
      double first = sums[1][pixel] - around[parents[pixel]] * sums[0][pixel];
      double second = sums[3][pixel] - around[parents[pixel]] * sums[2][pixel];
      agreement += first * second;
      pairs += sums[0][pixel] * sums[2][pixel];
      scatter += (first - second) * (first - second);
      total += sums[0][pixel] + sums[2][pixel];
    }
    double prior =
        agreement > 0
            ? Math.max(LEAST_PRIOR_OBJECTS * mean, (scatter / total) / (agreement / pairs))
            : Double.POSITIVE_INFINITY;
    double[] kappa = new double[parents.length];
    for (int pixel = 0; pixel < kappa.length; pixel++) {
      double base = around[parents[pixel]];
      double weight = sums[0][pixel] + sums[2][pixel];
      kappa[pixel] = base + (sums[1][pixel] + sums[3][pixel] - base * weight) / (weight + prior);
    }
    return kappa;
  }
}
