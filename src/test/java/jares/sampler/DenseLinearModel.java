package jares.sampler;

import jares.model.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A toy survey under {@code counts} as one normal vector: both catalogues' contrasts, in their
 * observed voxels. The field, the patches and the shells are integrated out. It uses the points of
 * {@link DensePosterior}.
 */
final class DenseLinearModel {
  final DensePosterior dense;
  private final ToySurvey toy;

  private final double[][] rate = new double[2][];
  private final int[] seen;

  /** Of the noise and the cells. */
  private final RealMatrix fixed;

  private final RealMatrix fixedInverse;

  DenseLinearModel(ToySurvey toy, Problem problem) {
    this.toy = toy;
    dense = new DensePosterior(toy, problem);

    int voxels = dense.voxels;
    Arrays.setAll(
        rate,
        c ->
            IntStream.range(0, voxels)
                .mapToDouble(
                    i ->
                        dense.rate(
                            c,
                            i,
                            problem.typical().get(c).nmean(),
                            problem.typical().get(c).alpha()))
                .toArray());
    seen =
        IntStream.range(0, 2 * voxels)
            .filter(n -> toy.window()[n / voxels][n % voxels] > 0)
            .toArray();
    fixed = MatrixUtils.createRealMatrix(seen.length, seen.length);
    for (int c = 0; c < 2; c++) {
      double[][] ofCells = DenseCells.covariance(toy.config(), c, rate[c]);
      for (int row = 0; row < seen.length; row++) {
        for (int column = 0; seen[row] / voxels == c && column < seen.length; column++) {
          int i = seen[row] % voxels;
          double noise =
              row == column ? toy.noise(c, i) / (rate[c][i] * toy.config().system().heat()) : 0;
          fixed.setEntry(
              row,
              column,
              seen[column] / voxels == c ? ofCells[i][seen[column] % voxels] + noise : 0);
        }
      }
    }
    fixedInverse = MatrixUtils.inverse(fixed);
  }

  /** The field's precision given all else. */
  RealMatrix precision(double[] point) {
    return dense
        .priorPrecision(point)
        .add(response(point).transpose().multiply(fixedInverse).multiply(response(point)));
  }

  /** That precision times the field's mean. */
  RealVector source(double[] point) {
    return response(point).transpose().operate(fixedInverse.operate(contrast(point)));
  }

  /** With the point's field, and the cells integrated out. */
  double logDensity(double[] point) {
    RealVector residual =
        contrast(point)
            .subtract(response(point).operate(new ArrayRealVector(point, 0, dense.voxels)));
    return Double.isFinite(dense.logLikelihood(point))
        ? dense.logDensity(point)
            - dense.logLikelihood(point)
            - residual.dotProduct(fixedInverse.operate(residual)) / 2
        : Double.NEGATIVE_INFINITY;
  }

  /** With the field and the cells integrated out. */
  double logMarginal(double[] point) {
    if (!Double.isFinite(dense.logLikelihood(point))) {
      return Double.NEGATIVE_INFINITY;
    }
    RealVector contrast = contrast(point);
    return dense.logIntegral(point, precision(point), source(point))
        - contrast.dotProduct(fixedInverse.operate(contrast)) / 2;
  }

  /**
   * The mean and the variance of the sum of a voxel's amplitudes, with the field integrated out.
   */
  double[] amplitudeMoments(double[] point, int c, int voxel) {
    double[] own = DenseCells.covariance(toy.config(), c, rate[c])[voxel];
    RealVector with =
        new ArrayRealVector(
            IntStream.of(seen)
                .mapToDouble(n -> n / dense.voxels == c ? own[n % dense.voxels] : 0)
                .toArray());
    RealMatrix all =
        fixed.add(
            response(point)
                .multiply(MatrixUtils.inverse(dense.priorPrecision(point)))
                .multiply(response(point).transpose()));
    RealVector gain = MatrixUtils.inverse(all).operate(with);
    return new double[] {gain.dotProduct(contrast(point)), own[voxel] - gain.dotProduct(with)};
  }

  private RealMatrix response(double[] point) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(seen.length, dense.voxels);
    for (int row = 0; row < seen.length; row++) {
      int i = seen[row] % dense.voxels;
      matrix.setEntry(row, i, point[dense.bias(seen[row] / dense.voxels)] * toy.growth()[i]);
    }
    return matrix;
  }

  private RealVector contrast(double[] point) {
    return new ArrayRealVector(
        IntStream.of(seen)
            .mapToDouble(
                n -> {
                  int c = n / dense.voxels;
                  int i = n % dense.voxels;
                  double[] alpha =
                      Arrays.copyOfRange(
                          point,
                          dense.alpha(c, 0),
                          dense.alpha(c, ToySurvey.TEMPLATES.get(c).size()));
                  return (toy.netCount(c, i) - dense.rate(c, i, point[dense.nmean(c)], alpha))
                      / rate[c][i];
                })
            .toArray());
  }
}
