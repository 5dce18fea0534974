package jares.cosmology;

import java.util.Arrays;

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

  /** The same up to this k, interpolated in a table: quick enough to be asked for every mode. */
  default PowerSpectrum tabulated(double highest) {
    int steps = 1 << 13;
    // Steps that are even in the root of k follow the long waves too.
    double step = Math.sqrt(highest) / steps;
    double[] table = new double[steps + 2];
    Arrays.setAll(table, i -> i == 0 ? 0 : at(i * step * i * step));
    return k -> {
      double position = Math.sqrt(k) / step;
      int below = (int) position;
      return table[below] + (position - below) * (table[below + 1] - table[below]);
    };
  }
}
