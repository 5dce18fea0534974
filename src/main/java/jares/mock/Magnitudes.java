package jares.mock;

import jares.config.catalogue.CutRange;
import jares.config.catalogue.Cuts;
import jares.config.catalogue.Radial;
import jares.cosmology.Distances;
import jares.survey.radial.KeCorrection;
import java.util.Arrays;

/** Apparent magnitudes from a Schechter function, within a sample's cuts. Thread-safe. */
final class Magnitudes {
  private static final int STEPS = 1 << 13;

  private final Cuts cuts;
  private final Distances distances;
  private final KeCorrection correction;
  private final double step;

  /** The number of galaxies brighter than each step of absolute magnitude, in any unit. */
  private final double[] brighter = new double[STEPS + 1];

  Magnitudes(Radial.Schechter function, Cuts cuts, Distances distances) {
    this.cuts = cuts;
    this.distances = distances;
    this.correction = KeCorrection.of(cuts.keCorrection());
    this.step = (cuts.absolute().high() - cuts.absolute().low()) / STEPS;
    for (int i = 0; i < STEPS; i++) {
      double magnitude = cuts.absolute().low() + (i + 0.5) * step;
      double x = StrictMath.pow(10, 0.4 * (function.mStar() - magnitude));
      brighter[i + 1] = brighter[i] + StrictMath.pow(x, function.alpha() + 1) * StrictMath.exp(-x);
    }
  }

  /** The magnitude at a quantile of those seen at a redshift; NaN if none passes the cuts. */
  double at(double redshift, double quantile) {
    double modulus = distances.modulus(redshift) + correction.at(redshift);
    CutRange apparent = cuts.apparent();
    double from = brighterThan(apparent.low() - modulus);
    double to = brighterThan(apparent.high() - modulus);
    if (!(to > from)) {
      return Double.NaN;
    }
    double number = to - quantile * (to - from);
    int found = Arrays.binarySearch(brighter, number);
    int i = Math.max(0, found >= 0 ? found - 1 : -found - 2);
    double position = i + (number - brighter[i]) / (brighter[i + 1] - brighter[i]);
    return cuts.absolute().low() + position * step + modulus;
  }

  private double brighterThan(double absolute) {
    double position = Math.max(0, Math.min(STEPS, (absolute - cuts.absolute().low()) / step));
    int i = Math.min((int) position, STEPS - 1);
    return brighter[i] + (position - i) * (brighter[i + 1] - brighter[i]);
  }
}
