package jares.cosmology;

import jares.base.InputException;

/** The Friedmann equation. */
record Expansion(CosmologicalParameters p) {
  /** (H / H0)^2 at scale factor a. */
  double hubbleSquared(double a) {
    double value = ((p.omegaR() / a + p.omegaM()) / a + p.omegaK()) / (a * a) + darkEnergy(a);
    if (!(value > 0)) {
      throw new InputException(
          "[cosmology] has no expanding solution at z = %.3g: check omega_m = %s, omega_k = %s"
              + " and omega_q = %s",
          1 / a - 1, p.omegaM(), p.omegaK(), p.omegaQ());
    }
    return value;
  }

  /** d ln H / d ln a. */
  double hubbleSlope(double a) {
    double others = ((4 * p.omegaR() / a + 3 * p.omegaM()) / a + 2 * p.omegaK()) / (a * a);
    double dark = 3 * (1 + p.w() + p.wPrime() * (1 - a)) * darkEnergy(a);
    return -0.5 * (others + dark) / hubbleSquared(a);
  }

  /** The matter's share of the critical density at scale factor a. */
  double matterFraction(double a) {
    return p.omegaM() / (a * a * a * hubbleSquared(a));
  }

  private double darkEnergy(double a) {
    return p.omegaQ()
        * StrictMath.pow(a, -3 * (1 + p.w() + p.wPrime()))
        * StrictMath.exp(3 * p.wPrime() * (a - 1));
  }
}
