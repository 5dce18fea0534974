package jares.analysis.fit.bands;

import jares.base.Vectors;
import jares.diagnostics.Mixing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.distribution.FDistribution;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.correlation.Covariance;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;

/**
 * The likelihood of some bands, with all else marginalised: a normal density for their posterior,
 * over one for their prior. It has the form of Sellentin and Heavens (2016), since its covariance
 * comes from a finite chain.
 *
 * @param whitening turns the variables less the centre into independent residuals. It has no row
 *     for a direction that only the prior holds
 * @param samples the effective size of the chains
 */
public record BandLikelihood(
    BandVariables variables, double[] centre, double[][] whitening, double samples) {
  /** With fewer, the noise of the covariance would widen the errors by over a tenth. */
  private static final double SAMPLES_FOR_EACH_VARIABLE = 5;

  /** The share of a direction's precision that must come from the data. Less is lost in noise. */
  private static final double LEAST_INFORMATION = 0.1;

  /** The effective samples that so many variables need. */
  public static double samplesWanted(int variables) {
    return Math.max(Mixing.FEWEST_EFFECTIVE_SAMPLES, SAMPLES_FOR_EACH_VARIABLE * variables);
  }

  /** The harmonic mean over the variables, since each adds its own noise. */
  public static double samplesOf(BandDraws chains, BandVariables variables) {
    double[][] all = variables.draws(chains);
    double noise =
        Stream.of(all).mapToDouble(draws -> 1 / chains.mixing(draws).effectiveSamples()).sum();
    return noise > 0 ? Math.min(all[0].length, variables.count() / noise) : 0;
  }

  public static BandLikelihood of(BandDraws chains, BandVariables variables, double samples) {
    int count = variables.count();
    double[][] draws = variables.draws(chains);
    double[] mean = Stream.of(draws).mapToDouble(own -> Mean.of(own).getAsDouble()).toArray();
    RealMatrix covariance =
        new Covariance(MatrixUtils.createRealMatrix(draws).transpose()).getCovarianceMatrix();
    RealMatrix root = new CholeskyDecomposition(covariance, 1e-9, 0).getL();
    RealVector slope = new ArrayRealVector(count);
    RealMatrix curvature = MatrixUtils.createRealMatrix(count, count);
    for (int band = 0; band < variables.bins().length; band++) {
      expandPrior(
          variables.ofBand(band), draws, variables.logPrior(chains, band), mean, slope, curvature);
    }
    // Where the posterior is a unit normal, the data's precision is 1 less the prior's.
    RealMatrix ofData =
        MatrixUtils.createRealIdentityMatrix(count)
            .add(root.transpose().multiply(curvature).multiply(root));
    EigenDecompositionSymmetric directions =
        new EigenDecompositionSymmetric(ofData.add(ofData.transpose()).scalarMultiply(0.5));
    RealMatrix toUnit = MatrixUtils.inverse(root);
    RealVector centre = new ArrayRealVector(mean);
    List<double[]> rows = new ArrayList<>();
    for (int d = 0; d < count; d++) {
      double precision = directions.getEigenvalue(d);
      if (precision > LEAST_INFORMATION) {
        RealVector along = root.operate(directions.getEigenvector(d));
        centre = centre.subtract(along.mapMultiply(along.dotProduct(slope) / precision));
        rows.add(
            toUnit
                .preMultiply(directions.getEigenvector(d))
                .mapMultiply(Math.sqrt(precision))
                .toArray());
      }
    }
    return new BandLikelihood(variables, centre.toArray(), rows.toArray(double[][]::new), samples);
  }

  /** Those of a theory's monopoles and quadrupoles. They are independent, with an sd of 1. */
  public double[] residuals(double[][] multipoles) {
    double[] offset = variables.at(multipoles);
    Vectors.combine(1, offset, -1, centre, offset, offset.length);
    return whitened(offset);
  }

  /**
   * The same to first order about the data, which holds even for a theory that is far from them.
   */
  public double[] linearResiduals(double[][] multipoles) {
    double[] offset = variables.scaledSums(multipoles);
    Arrays.setAll(offset, v -> offset[v] - 1 + 1 / variables.exponent()[v] - centre[v]);
    return whitened(offset);
  }

  /** What a change of the multipoles adds to those. */
  public double[] slope(double[][] change) {
    return whitened(variables.scaledSums(change));
  }

  /** How steeply the log density falls with chi^2 / 2, for a theory that fits. */
  public double typicalWeight() {
    return samples / (samples - 1 + whitening.length);
  }

  public double chiSquared(double[][] multipoles) {
    double[] residuals = residuals(multipoles);
    double sum = Vectors.dot(residuals, residuals, residuals.length);
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }

  public double logDensity(double[][] multipoles) {
    return -samples / 2 * Math.log1p(chiSquared(multipoles) / (samples - 1));
  }

  /** The chance of a larger chi^2, by Hotelling's law for so many effective samples. */
  public static double chanceAbove(double chiSquared, int freedom, double samples) {
    double spare = samples - freedom;
    return FDistribution.of(freedom, spare)
        .survivalProbability(chiSquared * spare / (freedom * (samples - 1)));
  }

  private double[] whitened(double[] offset) {
    double[] residuals = new double[whitening.length];
    Arrays.setAll(residuals, row -> Vectors.dot(whitening[row], offset, offset.length));
    return residuals;
  }

  /**
   * Sets a band's first and second derivatives of the log prior. They are those of the parabola
   * that follows it best over the draws, which suits a wide posterior better than those at its
   * mean.
   */
  private static void expandPrior(
      int[] places,
      double[][] draws,
      double[] logPrior,
      double[] mean,
      RealVector slope,
      RealMatrix curvature) {

    List<int[]> pairs = new ArrayList<>();
    for (int a : places) {
      IntStream.of(places).filter(b -> b <= a).forEach(b -> pairs.add(new int[] {a, b}));
    }
    double[][] terms = new double[logPrior.length][];
    Arrays.setAll(
        terms,
        i ->
            DoubleStream.concat(
                    IntStream.of(places).mapToDouble(a -> draws[a][i] - mean[a]),
                    pairs.stream()
                        .mapToDouble(
                            p -> (draws[p[0]][i] - mean[p[0]]) * (draws[p[1]][i] - mean[p[1]])))
                .toArray());
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(logPrior, terms);
    double[] found = regression.estimateRegressionParameters();
    int next = 1;
    for (int a : places) {
      slope.setEntry(a, found[next++]);
    }
    for (int[] pair : pairs) {
      curvature.addToEntry(pair[0], pair[1], found[next]);
      curvature.addToEntry(pair[1], pair[0], found[next++]);
    }
  }
}
