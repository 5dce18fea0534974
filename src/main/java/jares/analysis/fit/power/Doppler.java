package jares.analysis.fit.power;

import jares.cosmology.PowerSpectrum;

/**
 * The power that a nearby survey gains from the Doppler term of Kaiser (1987). That adds f g(r)
 * times the radial derivative of the inverse Laplacian of the field, where g = 2 / r + d ln n / dr
 * and n is the selection. Its first order in 1 / (k r) has no even multipoles, and the manual's
 * page on the fit has the second.
 *
 * @param slope the mean over the survey of dg / dr, in (h/Mpc)^2. The other two are those of g / r
 *     and g^2
 */
public record Doppler(double slope, double overDistance, double squared) {
  public static final Doppler NONE = new Doppler(0, 0, 0);

  /** The half-width in ln k of the difference that gives the spectrum's slope. */
  private static final double STEP = 0.05;

  /**
   * Adds it to the monopoles and quadrupoles at some wave numbers.
   *
   * @param linear that spectrum which the bias and the growth rate multiply
   */
  void addTo(double[][] multipoles, double[] k, PowerSpectrum linear, double bias, double growth) {
    double[][][] factors =
        new Dilation(1, 1)
            .multipoles(
                new double[1],
                2,
                (any, mu2, out) -> {
                  double kaiser = bias + growth * mu2;
                  double across = 1 - mu2;
                  out[0] =
                      growth
                          * (kaiser * (slope * (1 - 2 * mu2) + 2 * overDistance * mu2)
                              + growth
                                  * mu2
                                  * (2 * across * (slope + overDistance)
                                      - 4 * overDistance * mu2
                                      + squared));
                  out[1] =
                      growth
                          * (kaiser * (slope * mu2 + overDistance * across)
                              - 2 * growth * overDistance * mu2 * across);
                });
    for (int node = 0; node < k.length; node++) {
      double at = k[node];
      double gradient = (linear.at(at * (1 + STEP)) - linear.at(at * (1 - STEP))) / (2 * STEP);
      // The expansion fails for waves as long as the survey, so the term is kept from growing
      // there.
      double bounded = at * at + squared + Math.abs(slope);
      for (int order = 0; order < 2; order++) {
        multipoles[order][node] +=
            (factors[0][order][0] * linear.at(at) + factors[1][order][0] * gradient) / bounded;
      }
    }
  }
}
