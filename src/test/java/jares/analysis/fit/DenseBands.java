package jares.analysis.fit;

import jares.base.Vectors;
import jares.grid.Box;
import jares.grid.KBins;
import jares.model.Problem;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The exact likelihood of one catalogue's counts given each band's P0 and P2, from their covariance
 * summed over wave vectors. The mean density is integrated out.
 */
final class DenseBands {
  /** The variance of a wide prior on the relative mean density. */
  private static final double WIDE = 100;

  private final Box box;
  private final double floor;
  private final List<double[]> positions = new ArrayList<>();
  private final double[] contrast;
  private final double[] noise;

  /** By bin: the covariances of s with s, of s with q, and of q with q, for a unit variance. */
  private final double[][][][] parts;

  DenseBands(Problem problem, Survey survey) {
    box = survey.box();
    floor = problem.prior().floor() * Math.pow(problem.config().reference().bias(), 2);
    double nmean = problem.typical().get(0).nmean();
    List<double[]> data = new ArrayList<>();
    for (int x = 0; x < box.n0(); x++) {
      ObservedPlane plane = survey.plane(0, x);
      for (int i = 0; i < plane.size(); i++) {
        positions.add(
            new double[] {
              box.x().centre(x),
              box.y().centre(plane.voxel()[i] / box.n2()),
              box.z().centre(plane.voxel()[i] % box.n2())
            });
        double rate = nmean * plane.window()[i];
        data.add(new double[] {plane.count()[i] / rate - 1, plane.noise()[i] / rate});
      }
    }
    contrast = data.stream().mapToDouble(pair -> pair[0]).toArray();
    noise = data.stream().mapToDouble(pair -> pair[1]).toArray();
    KBins bins = problem.model().bins();
    parts =
        IntStream.range(1, bins.count())
            .mapToObj(bin -> sum(waves(bins, bin)))
            .toArray(double[][][][]::new);
  }

  int voxels() {
    return contrast.length;
  }

  /** In (Mpc/h)^3, from bin 1 on. */
  double logLikelihood(double[] monopoles, double[] quadrupoles) {
    int n = voxels();
    double[][] root = new double[n][];
    Arrays.setAll(root, i -> DoubleStream.generate(() -> WIDE).limit(i + 1L).toArray());
    for (int m = 0; m < parts.length; m++) {
      double above = monopoles[m] / box.voxelVolume() - floor;
      double ratio = quadrupoles[m] / box.voxelVolume() / above;
      // With g = gamma / b, the ratio is (2 g + 2 g^2 / 7) / (1 + g^2 / 5).
      double g = ratio / (1 + Math.sqrt(1 + ratio * (2.0 / 7 - ratio / 5)));
      for (int part = 0; part < 3; part++) {
        double size = above / (1 + g * g / 5) * Math.pow(g, part);
        for (int i = 0; i < n; i++) {
          Vectors.combine(1, root[i], size, parts[m][part][i], root[i], i + 1);
        }
      }
    }
    double[] white = contrast.clone();
    double sum = 0;
    for (int i = 0; i < n; i++) {
      root[i][i] += noise[i] + floor;
      for (int j = 0; j <= i; j++) {
        double rest = root[i][j] - Vectors.dot(root[i], root[j], j);
        root[i][j] = j < i ? rest / root[j][j] : Math.sqrt(rest);
      }
      white[i] = (white[i] - Vectors.dot(root[i], white, i)) / root[i][i];
      sum -= white[i] * white[i] / 2 + Math.log(root[i][i]);
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  private List<double[]> waves(KBins bins, int bin) {
    List<double[]> waves = new ArrayList<>();
    int side = box.n0();
    for (int mode = 0; mode < side * side * side; mode++) {
      int[] at = {mode / side / side, mode / side % side, mode % side};
      if (bins.binOf(at[0], at[1], at[2]) == bin) {
        waves.add(
            IntStream.of(at)
                .mapToDouble(i -> (2 * i > side ? i - side : i) * box.fundamental())
                .toArray());
      }
    }
    return waves;
  }

  private double[][][] sum(List<double[]> waves) {
    int n = voxels();
    int terms = 2 * waves.size();
    double[][] plain = new double[n][terms];
    double[][] weighted = new double[n][terms];
    for (int i = 0; i < n; i++) {
      double[] r = positions.get(i);
      for (int t = 0; t < terms; t++) {
        double[] k = waves.get(t / 2);
        double phase = Vectors.dot(k, r, 3);
        plain[i][t] =
            (t % 2 == 0 ? Math.cos(phase) : Math.sin(phase)) / Math.sqrt((double) box.voxels());
        weighted[i][t] =
            plain[i][t]
                * (1.5 * phase * phase / (Vectors.dot(k, k, 3) * Vectors.dot(r, r, 3)) - 0.5);
      }
    }
    double[][][] sums = new double[3][n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        sums[0][i][j] = Vectors.dot(plain[i], plain[j], terms);
        sums[1][i][j] =
            Vectors.dot(plain[i], weighted[j], terms) + Vectors.dot(weighted[i], plain[j], terms);
        sums[2][i][j] = Vectors.dot(weighted[i], weighted[j], terms);
      }
    }
    return sums;
  }
}
