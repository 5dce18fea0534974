package jares.analysis.fit.power;

import java.util.List;

/**
 * Kaiser's (1987) spectrum, damped by random velocities and bent by non-linearity:
 *
 * <pre>P = (b(k) sigma8 + f sigma8 mu^2)^2 Plin / sigma8^2 exp(-c k^2) / (1 + (k mu sigma_v)^2)
 *     + constant
 * </pre>
 */
record KaiserPower(GalaxySample galaxies) implements GalaxyPower {
  @Override
  public List<FitParameter> parameters() {
    return galaxies.measured(
        List.of(FitParameter.B_SIGMA8, FitParameter.K2_TERM),
        List.of(FitParameter.F_SIGMA8, FitParameter.SIGMA_V));
  }

  @Override
  public List<FitParameter> amplitudes() {
    return List.of(FitParameter.SHOT_NOISE);
  }

  @Override
  public double[][][] varying(
      Template template, Dilation dilation, double[] point, double[] nodes) {
    double[][][] multipoles =
        dilation.multipoles(
            nodes,
            1,
            (k, muSquared, out) -> {
              double kaiser = galaxies.kaiser(point, template, k, muSquared);
              out[0] =
                  kaiser
                      * kaiser
                      * template.linear().whole().at(k)
                      * Math.exp(-FitParameter.K2_TERM.in(point) * k * k)
                      * GalaxySample.damping(point, k, muSquared);
            });
    return galaxies.withDoppler(multipoles, point, template, nodes);
  }

  @Override
  public double[][][] fixed(Template template, double[] k) {
    return new double[][][] {galaxies.whiteNoise(k)};
  }
}
