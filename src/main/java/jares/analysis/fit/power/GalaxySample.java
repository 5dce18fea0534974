package jares.analysis.fit.power;

import jares.base.Vectors;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a theory needs to know of a survey's galaxies.
 *
 * @param sigma8 the cosmology's at their redshift, which tells b from b sigma8
 * @param growthRate the cosmology's f there
 * @param shotNoise in (Mpc/h)^3
 * @param fNlP the p in b - p
 */
public record GalaxySample(
    double sigma8,
    double growthRate,
    double shotNoise,
    Doppler doppler,
    boolean hasQuadrupole,
    double fNlP) {
  /** (b(k) + f mu^2) sigma8. */
  double kaiser(double[] point, Template template, double k, double muSquared) {
    double bias = FitParameter.B_SIGMA8.in(point);
    double fNl = FitParameter.F_NL.in(point);
    return bias
        + FitParameter.F_SIGMA8.in(point) * muSquared
        + (fNl == 0 ? 0 : fNl * (bias / sigma8 - fNlP) * template.response(k));
  }

  /** Adds the Doppler term to the first of some spectra. */
  double[][][] withDoppler(double[][][] multipoles, double[] point, Template template, double[] k) {
    doppler.addTo(
        multipoles[0],
        k,
        template.linear().smooth(),
        FitParameter.B_SIGMA8.in(point),
        FitParameter.F_SIGMA8.in(point));
    return multipoles;
  }

  /** What random velocities leave of the power. */
  static double damping(double[] point, double k, double muSquared) {
    double spread = k * FitParameter.SIGMA_V.in(point);
    return 1 / (1 + spread * spread * muSquared);
  }

  /** The multipoles of the shot noise. */
  double[][] whiteNoise(double[] k) {
    return new double[][] {Vectors.filled(k.length, shotNoise), new double[k.length]};
  }

  /** Leaves out those that only a quadrupole measures, if there is none. */
  List<FitParameter> measured(List<FitParameter> always, List<FitParameter> withQuadrupole) {
    return hasQuadrupole
        ? Stream.concat(always.stream(), withQuadrupole.stream()).toList()
        : always;
  }
}
