package jares.cosmology;

/** A matter power spectrum. */
@FunctionalInterface
public interface PowerSpectrum {
  /** P(k) in (Mpc/h)^3, for k in h/Mpc. */
  double at(double k);

  /** The highest k at which it is known. */
  default double highestK() {
    return Double.POSITIVE_INFINITY;
  }

  /** The same, falling as k^-2 past the highest k at which it is known. */
  default PowerSpectrum extended() {
    return k -> k <= highestK() ? at(k) : at(highestK()) * (highestK() / k) * (highestK() / k);
  }
}
