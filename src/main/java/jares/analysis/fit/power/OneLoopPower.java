package jares.analysis.fit.power;

import jares.theory.Biases;
import jares.theory.OneLoopSpectrum;
import java.util.Arrays;
import java.util.List;

/**
 * The {@link OneLoopSpectrum} with its counterterms and stochastic terms:
 *
 * <pre>P = (Ploop - (c + c2 mu^2) k^2 Ptree) / (1 + (k mu sigma_v)^2) + (A + A2 k^2 mu^2) N</pre>
 *
 * To one loop sigma_v only adds to c2. Beyond that it stands for the higher counterterms, which the
 * satellites' velocities make large.
 */
record OneLoopPower(GalaxySample galaxies) implements GalaxyPower {
  @Override
  public List<FitParameter> parameters() {
    return galaxies.measured(
        List.of(FitParameter.B_SIGMA8, FitParameter.QUADRATIC_BIAS, FitParameter.TIDAL_BIAS),
        List.of(FitParameter.F_SIGMA8, FitParameter.SIGMA_V));
  }

  @Override
  public List<FitParameter> amplitudes() {
    return galaxies.hasQuadrupole()
        ? List.of(
            FitParameter.K2_TERM,
            FitParameter.K2_MU2_TERM,
            FitParameter.SHOT_NOISE,
            FitParameter.SHOT_NOISE_MU2)
        : List.of(FitParameter.K2_TERM, FitParameter.SHOT_NOISE);
  }

  @Override
  public double[][][] varying(
      Template template, Dilation dilation, double[] point, double[] nodes) {
    double sigma8 = galaxies.sigma8();
    double variance = sigma8 * sigma8;
    Biases biases =
        Biases.coevolved(
            FitParameter.B_SIGMA8.in(point) / sigma8,
            FitParameter.QUADRATIC_BIAS.in(point) / variance,
            FitParameter.TIDAL_BIAS.in(point) / variance,
            FitParameter.F_SIGMA8.in(point) / sigma8);
    OneLoopSpectrum.OfGalaxies spectrum = template.oneLoop().of(biases, variance);
    double[][][] multipoles =
        dilation.multipoles(
            nodes,
            galaxies.hasQuadrupole() ? 3 : 2,
            (k, muSquared, out) -> {
              spectrum.at(
                  k, muSquared, galaxies.kaiser(point, template, k, muSquared) / sigma8, out);
              double damping = GalaxySample.damping(point, k, muSquared);
              out[0] *= damping;
              out[1] *= -damping * k * k;
              if (out.length > 2) {
                out[2] = out[1] * muSquared;
              }
            });
    return galaxies.withDoppler(multipoles, point, template, nodes);
  }

  @Override
  public double[][][] fixed(Template template, double[] nodes) {
    return new Dilation(1, 1)
        .multipoles(
            nodes,
            galaxies.hasQuadrupole() ? 2 : 1,
            (k, muSquared, out) ->
                Arrays.setAll(out, n -> galaxies.shotNoise() * Math.pow(k * k * muSquared, n)));
  }
}
