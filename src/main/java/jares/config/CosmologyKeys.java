package jares.config;

import jares.base.Text;
import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import jares.cosmology.CosmologicalParameters;

/** The {@code [cosmology]} section. */
final class CosmologyKeys {
  /** Room for densities that were rounded to four decimals. */
  private static final double CLOSURE_TOLERANCE = 2e-4;

  static final Keys KEYS = new Keys();
  private static final Key<Double> OMEGA_R =
      KEYS.add("omega_r", ValueType.NON_NEGATIVE, "0", "Density of radiation.");
  private static final Key<Double> OMEGA_K =
      KEYS.add("omega_k", ValueType.REAL, "0", "Density of curvature.");
  private static final Key<Double> OMEGA_M =
      KEYS.add(
          "omega_m",
          ValueType.POSITIVE,
          "Density of matter, with the baryons and the massive neutrinos.");
  private static final Key<Double> OMEGA_B =
      KEYS.add("omega_b", ValueType.POSITIVE, "Density of baryons.");
  private static final Key<Double> OMEGA_Q =
      KEYS.add(
          "omega_q",
          ValueType.REAL,
          "Density of dark energy. With omega_r, omega_k and omega_m it adds up to 1, which gives it when absent.");
  private static final Key<Double> W =
      KEYS.add("w", ValueType.REAL, "-1", "Equation of state of dark energy today.");
  private static final Key<Double> W_PRIME =
      KEYS.add("wprime", ValueType.REAL, "0", "The equation of state is w + wprime (1 - a).");
  private static final Key<Double> N_S =
      KEYS.add("n_s", ValueType.POSITIVE, "Primordial spectral index.");
  private static final Key<Double> SIGMA8 =
      KEYS.add(
          "sigma8",
          ValueType.POSITIVE,
          "Amplitude of the linear spectrum today. A table is not rescaled.");
  private static final Key<Double> H =
      KEYS.add(
          "h100",
          ValueType.REAL.where("a number above 0, below 2", h -> h > 0 && h < 2),
          "Hubble constant over 100 km/s/Mpc.");

  private static final Key<Double> NEUTRINO_MASS =
      KEYS.add(
          "sum_mnu",
          ValueType.NON_NEGATIVE,
          "0.06",
          "Mass of the neutrinos in eV, all of it in one species. It shapes the emulator's spectrum and sound horizon.");

  private CosmologyKeys() {}

  static CosmologicalParameters read(Section section) {
    double radiation = section.get(OMEGA_R);
    double curvature = section.get(OMEGA_K);
    double matter = section.get(OMEGA_M);
    double baryons = section.get(OMEGA_B);
    section.requireBelow(OMEGA_B, baryons, OMEGA_M, matter);
    double rest = 1 - radiation - curvature - matter;
    double darkEnergy = section.getOr(OMEGA_Q, rest);
    if (Math.abs(darkEnergy - rest) > CLOSURE_TOLERANCE) {
      throw section.fault(
          OMEGA_Q,
          Text.format(
              "omega_r + omega_k + omega_m + omega_q is %.6g, not 1; omega_q = %.6g would close it",
              1 - rest + darkEnergy, rest));
    }
    return new CosmologicalParameters(
        radiation,
        curvature,
        matter,
        baryons,
        darkEnergy,
        section.get(W),
        section.get(W_PRIME),
        section.get(N_S),
        section.get(SIGMA8),
        section.get(H),
        section.get(NEUTRINO_MASS));
  }
}
