package jares.cosmology;

/**
 * A cosmology, as in the {@code [cosmology]} section. Dark energy has the equation of state {@code
 * w + wPrime (1 - a)}.
 *
 * @param omegaM with the massive neutrinos
 * @param neutrinoMass in eV. Only the {@link TransferEmulator} tells neutrinos from cold matter
 */
public record CosmologicalParameters(
    double omegaR,
    double omegaK,
    double omegaM,
    double omegaB,
    double omegaQ,
    double w,
    double wPrime,
    double nS,
    double sigma8,
    double h,
    double neutrinoMass) {
  /** The same with another density of matter, which dark energy makes up for. */
  public CosmologicalParameters withMatter(double density) {
    return new CosmologicalParameters(
        omegaR,
        omegaK,
        density,
        omegaB,
        omegaQ + omegaM - density,
        w,
        wPrime,
        nS,
        sigma8,
        h,
        neutrinoMass);
  }
}
