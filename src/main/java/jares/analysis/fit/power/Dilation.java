package jares.analysis.fit.power;

import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * True lengths over those that were assumed, along the line of sight and across it (Alcock and
 * Paczynski 1979).
 */
public record Dilation(double along, double across) {
  /** The spectra are even in mu, so half of the nodes serve. */
  private static final GaussIntegrator OVER_MU = new GaussIntegratorFactory().legendre(12);

  /** Some spectra, as functions of the true wave vector. */
  @FunctionalInterface
  interface Spectra {
    void at(double k, double muSquared, double[] out);
  }

  /** That of a point's alphas, which DESI defines as (along across^2)^(1/3) and along / across. */
  static Dilation of(double[] point) {
    double across = FitParameter.ALPHA_ISO.in(point) / Math.cbrt(FitParameter.ALPHA_AP.in(point));
    return new Dilation(across * FitParameter.ALPHA_AP.in(point), across);
  }

  Dilation times(double factor) {
    return new Dilation(factor * along, factor * across);
  }

  /** As they are measured: by spectrum, order and wave number. */
  double[][][] multipoles(double[] k, int count, Spectra spectra) {
    double[][][] multipoles = new double[count][2][k.length];
    double[] out = new double[count];
    for (int i = 0; i < OVER_MU.getNumberOfPoints() / 2; i++) {
      double squared = OVER_MU.getPoint(i) * OVER_MU.getPoint(i);
      double radial = squared / (along * along);
      double stretch = Math.sqrt(radial + (1 - squared) / (across * across));
      double weight = OVER_MU.getWeight(i) / (along * across * across);
      for (int node = 0; node < k.length; node++) {
        spectra.at(k[node] * stretch, radial / (stretch * stretch), out);
        for (int s = 0; s < count; s++) {
          multipoles[s][0][node] += weight * out[s];
          multipoles[s][1][node] += weight * out[s] * 2.5 * (3 * squared - 1);
        }
      }
    }
    return multipoles;
  }
}
