package jares.theory;

import jares.base.Vectors;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.EisensteinHu;
import jares.cosmology.PowerSpectrum;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;

/**
 * A linear spectrum as a smooth one plus the baryon oscillations. Both are quick to evaluate up to
 * {@link #HIGHEST_K}.
 *
 * @param whole their sum
 * @param flows the variance of the bulk flows between points one BAO scale apart, and {@code
 *     flowsAnisotropy} its change with direction: Sigma^2 and delta Sigma^2 of Ivanov, Simonovic
 *     and Zaldarriaga (2020)
 */
public record SplitSpectrum(
    PowerSpectrum whole, PowerSpectrum smooth, double flows, double flowsAnisotropy) {
  public static final double HIGHEST_K = 25;

  private static final double LOWEST_K = 1e-4;

  /**
   * In ln k: the steps that follow the oscillations, and the sd of the filter, which is 0.25 dex.
   */
  private static final double STEP = 0.01;

  private static final double WIDTH = 0.576;
  private static final int STRIDE = 10;

  /** Bulk flows on longer waves than this blur the oscillations (Ivanov et al. 2020). */
  private static final double HIGHEST_FLOW_K = 0.2;

  private static final double BAO_SCALE = 110;

  /**
   * The smooth part is the ratio to Eisenstein and Hu's smooth formula under a Gaussian filter in
   * ln k, as in Vlah et al. (2016).
   */
  public static SplitSpectrum of(PowerSpectrum linear, CosmologicalParameters cosmology) {
    PowerSpectrum whole = linear.tabulated(HIGHEST_K);
    PowerSpectrum guide = EisensteinHu.withoutWiggles(cosmology);
    double[] logK =
        DoubleStream.iterate(Math.log(LOWEST_K), x -> x < Math.log(HIGHEST_K), x -> x + STEP)
            .toArray();
    double[] ratios =
        Arrays.stream(logK).map(Math::exp).map(k -> Math.log(whole.at(k) / guide.at(k))).toArray();
    double[] knots =
        IntStream.iterate(0, i -> i < logK.length, i -> i + STRIDE)
            .mapToDouble(i -> logK[i])
            .toArray();
    double[] filtered =
        Arrays.stream(knots)
            .map(
                centre -> {
                  double[] weights =
                      Arrays.stream(logK)
                          .map(x -> Math.exp(-Math.pow((x - centre) / WIDTH, 2) / 2))
                          .toArray();
                  return Vectors.dot(weights, ratios, ratios.length)
                      / Vectors.sum(weights, ratios.length);
                })
            .toArray();
    PolynomialSplineFunction spline = new SplineInterpolator().interpolate(knots, filtered);
    PowerSpectrum smooth =
        k ->
            guide.at(k)
                * Math.exp(
                    spline.value(
                        Math.max(knots[0], Math.min(knots[knots.length - 1], Math.log(k)))));
    double[] flows = flowsOf(smooth);
    return new SplitSpectrum(whole, smooth.tabulated(HIGHEST_K), flows[0], flows[1]);
  }

  private static double[] flowsOf(PowerSpectrum smooth) {
    int steps = 400;
    double[] sums = new double[2];
    for (int i = 0; i < steps; i++) {
      double k = HIGHEST_FLOW_K * (i + 0.5) / steps;
      double x = k * BAO_SCALE;
      double j0 = Math.sin(x) / x;
      double j2 = (3 / (x * x) - 1) * j0 - 3 * Math.cos(x) / (x * x);
      double weight = smooth.at(k) * HIGHEST_FLOW_K / steps / (2 * Math.PI * Math.PI);
      sums[0] += weight * (1 - j0 + 2 * j2) / 3;
      sums[1] += weight * j2;
    }
    return sums;
  }
}
