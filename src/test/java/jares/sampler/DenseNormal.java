package jares.sampler;

import jares.base.Vectors;

/** A normal density of mean 0, quickly enough for a long random walk. */
final class DenseNormal {
  private DenseNormal() {}

  /**
   * Up to a constant. It replaces the covariance's lower half by its Cholesky factor, and whitens
   * the values.
   */
  static double logDensity(double[] values, double[][] covariance) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      double[] row = covariance[i];
      for (int j = 0; j <= i; j++) {
        double rest = row[j] - Vectors.dot(row, covariance[j], j);
        row[j] = j < i ? rest / covariance[j][j] : Math.sqrt(rest);
      }
      values[i] = (values[i] - Vectors.dot(row, values, i)) / row[i];
      sum -= values[i] * values[i] / 2 + Math.log(row[i]);
    }
    return sum;
  }
}
