package jares.analysis.fit;

import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Kaiser's (1987) spectrum, damped by random velocities and bent by non-linearity:
 *
 * <pre>P = (b(k) sigma8 + f sigma8 mu^2)^2 Plin / sigma8^2 exp(-c k^2) / (1 + (k mu sigma_v)^2)
 *     + constant
 * </pre>
 *
 * A point has a value for each {@link FitParameter}.
 *
 * @param sigma8 the cosmology's at the survey's redshift, which f_NL needs to tell b from b sigma8
 * @param shotNoise in (Mpc/h)^3
 */
record KaiserTheory(BandNodes nodes, LinearShape shape, double sigma8, double shotNoise) {
  private static final GaussIntegrator OVER_MU = new GaussIntegratorFactory().legendre(10, 0, 1);

  /** The monopole and the quadrupole of each band. */
  double[][] bands(double[] point) {
    double[][] multipoles = atNodes(point);
    return new double[][] {nodes.average(multipoles[0]), nodes.average(multipoles[1])};
  }

  double[][] atNodes(double[] point) {
    LinearShape.AtDensity linear = shape.at(FitParameter.OMEGA_M.in(point));
    double bias = FitParameter.B_SIGMA8.in(point);
    double growth = FitParameter.F_SIGMA8.in(point);
    double primordial = FitParameter.F_NL.in(point) * (bias / sigma8 - 1);
    double[][] multipoles = new double[2][nodes.k().length];
    for (int node = 0; node < nodes.k().length; node++) {
      double own = bias + primordial * linear.response()[node];
      double spread = nodes.k()[node] * FitParameter.SIGMA_V.in(point);
      double bent =
          linear.power()[node]
              * Math.exp(-FitParameter.K2_TERM.in(point) * nodes.k()[node] * nodes.k()[node]);
      multipoles[0][node] = FitParameter.SHOT_NOISE.in(point) * shotNoise;
      for (int i = 0; i < OVER_MU.getNumberOfPoints(); i++) {
        double squared = OVER_MU.getPoint(i) * OVER_MU.getPoint(i);
        double amplitude = own + growth * squared;
        double power =
            OVER_MU.getWeight(i) * amplitude * amplitude * bent / (1 + spread * spread * squared);
        multipoles[0][node] += power;
        multipoles[1][node] += 2.5 * (3 * squared - 1) * power;
      }
    }
    return multipoles;
  }
}
