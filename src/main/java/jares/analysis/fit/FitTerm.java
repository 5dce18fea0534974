package jares.analysis.fit;

import jares.base.Vectors;
import jares.random.RandomKey;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;

/**
 * One survey's bands in a range of k, with their theory. A point has a value for each {@link
 * FitParameter}.
 */
public final class FitTerm {
  private final BandDraws chains;
  private final BandLikelihood likelihood;
  private final KaiserTheory theory;

  FitTerm(BandDraws chains, BandLikelihood likelihood, KaiserTheory theory) {
    this.chains = chains;
    this.likelihood = likelihood;
    this.theory = theory;
  }

  public BandDraws chains() {
    return chains;
  }

  public int[] bins() {
    return likelihood.variables().bins();
  }

  /** The mean k of the last band, in h/Mpc. */
  public double lastK() {
    return chains.model().bins().meanK(bins()[bins().length - 1]);
  }

  BandLikelihood likelihood() {
    return likelihood;
  }

  KaiserTheory theory() {
    return theory;
  }

  double logLikelihood(double[] point) {
    return theory.shape().admits(FitParameter.OMEGA_M.in(point))
        ? likelihood.logDensity(theory.bands(point))
        : Double.NEGATIVE_INFINITY;
  }

  /**
   * The chain measures the ratio of two direction-averaged biases, b + f / 3. Its draws are moved
   * along their regression on the bands, to where the theory puts those. Each call of the function
   * takes another draw.
   */
  ToDoubleFunction<double[]> otherBias(int catalogue) {
    double[] ratios = chains.quotedBias(catalogue);
    double[] reference = chains.bias(chains.reference());
    Arrays.setAll(ratios, i -> Math.log(ratios[i] / reference[i]));
    double[][] bands =
        MatrixUtils.createRealMatrix(likelihood.variables().draws()).transpose().getData();
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(ratios, bands);
    double[] slopes =
        Arrays.copyOfRange(regression.estimateRegressionParameters(), 1, bands[0].length + 1);
    UniformRandomProvider random = RandomKey.of(1).with("ratios").generator();
    return point -> {
      int draw = random.nextInt(ratios.length);
      double[] offset = likelihood.variables().at(theory.bands(point));
      Vectors.combine(1, offset, -1, bands[draw], offset, offset.length);
      double third = FitParameter.F_SIGMA8.in(point) / 3;
      return Math.exp(ratios[draw] + Vectors.dot(slopes, offset, offset.length))
              * (FitParameter.B_SIGMA8.in(point) + third)
          - third;
    };
  }
}
