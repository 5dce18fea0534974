package jares.cosmology;

import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;

/**
 * Linear spectra at z = 0 from the fitting formulae of Eisenstein and Hu (1998, ApJ 496, 605),
 * normalised to sigma8. Equation numbers are that paper's.
 */
public final class EisensteinHu {
  /** (T_CMB / 2.7 K)^2. */
  static final double THETA_SQUARED = (2.725 / 2.7) * (2.725 / 2.7);

  private EisensteinHu() {}

  /** With the baryon acoustic oscillations. */
  public static PowerSpectrum withWiggles(CosmologicalParameters p) {
    return Sigma8.normalised(p, new AcousticTransfer(p)::at);
  }

  /** The smooth form, equations 26 and 28 to 31. */
  public static PowerSpectrum withoutWiggles(CosmologicalParameters p) {
    double matter = p.omegaM() * p.h() * p.h();
    double baryons = p.omegaB() / p.omegaM();
    double soundHorizon =
        44.5 * log(9.83 / matter) / Math.sqrt(1 + 10 * pow(baryons * matter, 0.75));
    double alpha =
        1 - 0.328 * log(431 * matter) * baryons + 0.38 * log(22.3 * matter) * baryons * baryons;
    return Sigma8.normalised(
        p,
        k -> {
          double shape = matter * (alpha + (1 - alpha) / (1 + pow(0.43 * k * soundHorizon, 4)));
          double q = k * THETA_SQUARED / shape;
          double l = log(2 * Math.E + 1.8 * q);
          return l / (l + (14.2 + 731 / (1 + 62.5 * q)) * q * q);
        });
  }
}
