package jares.analysis.fit;

import jares.analysis.fit.bands.BandDraws;
import jares.analysis.fit.power.FitParameter;
import jares.base.Vectors;
import jares.random.RandomKey;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;

/**
 * The b sigma8 of a further catalogue. The chain measures the ratio of two direction-averaged
 * biases, b + f / 3. Its draws are moved along their regression on the bands, to where the theory
 * puts those. Each call takes another draw.
 */
final class OtherBias implements ToDoubleFunction<double[]> {
  private final FitTerm term;
  private final double[] ratios;
  private final double[][] bands;
  private final double[] slopes;
  private final UniformRandomProvider random = RandomKey.of(1).with("ratios").generator();

  OtherBias(FitTerm term, BandDraws chains, int catalogue) {
    this.term = term;
    ratios = chains.quotedBias(catalogue);
    double[] reference = chains.bias(chains.reference());
    Arrays.setAll(ratios, i -> Math.log(ratios[i] / reference[i]));
    bands =
        MatrixUtils.createRealMatrix(term.likelihood().variables().draws(chains))
            .transpose()
            .getData();
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(ratios, bands);
    slopes = Arrays.copyOfRange(regression.estimateRegressionParameters(), 1, bands[0].length + 1);
  }

  @Override
  public double applyAsDouble(double[] point) {
    int draw = random.nextInt(ratios.length);
    double[] offset = term.likelihood().variables().at(term.bands(point));
    Vectors.combine(1, offset, -1, bands[draw], offset, offset.length);
    double third = FitParameter.F_SIGMA8.in(point) / 3;
    return Math.exp(ratios[draw] + Vectors.dot(slopes, offset, offset.length))
            * (FitParameter.B_SIGMA8.in(point) + third)
        - third;
  }
}
