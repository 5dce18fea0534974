package jares.analysis.fit;

import jares.base.Vectors;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.EisensteinHu;
import jares.cosmology.LocalNonGaussianity;
import jares.cosmology.PowerSpectrum;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The linear spectrum over sigma8^2, and the response of b sigma8 to f_NL (b - 1), at some wave
 * numbers and for any density of matter. The baryons, h and n_s are held.
 */
final class LinearShape {
  private static final double STEP = 0.005;

  /** The two arrays for one density. */
  record AtDensity(double[] power, double[] response) {}

  private final CosmologicalParameters cosmology;
  private final double[] k;
  private final double[] fiducial;

  /** By the number of steps from the cosmology's own density. */
  private final Map<Long, AtDensity> formulae = new HashMap<>();

  LinearShape(CosmologicalParameters cosmology, PowerSpectrum unit, double[] k) {
    this.cosmology = cosmology;
    this.k = k;
    fiducial = Arrays.stream(k).map(unit::at).toArray();
  }

  /** The formula gives the change from the cosmology's own density. */
  AtDensity at(double omegaM) {
    double place = (omegaM - cosmology.omegaM()) / STEP;
    long below = (long) Math.floor(place);
    double share = place - (double) below;
    AtDensity low = formula(below);
    AtDensity high = formula(below + 1);
    AtDensity found = new AtDensity(new double[k.length], new double[k.length]);
    Vectors.combine(1 - share, low.power, share, high.power, found.power, k.length);
    Vectors.divide(found.power, formula(0).power, found.power, k.length);
    Vectors.multiply(found.power, fiducial, found.power, k.length);
    Vectors.combine(1 - share, low.response, share, high.response, found.response, k.length);
    return found;
  }

  /** Whether the formula holds at a density, and at the step below it. */
  boolean admits(double omegaM) {
    return omegaM == cosmology.omegaM() || omegaM - STEP > cosmology.omegaB();
  }

  private AtDensity formula(long steps) {
    return formulae.computeIfAbsent(
        steps,
        absent -> {
          CosmologicalParameters moved =
              cosmology.withMatter(cosmology.omegaM() + (double) steps * STEP);
          return new AtDensity(
              Arrays.stream(k).map(EisensteinHu.withWiggles(moved)::at).toArray(),
              Arrays.stream(k)
                  .map(LocalNonGaussianity.response(moved))
                  .map(r -> r * cosmology.sigma8())
                  .toArray());
        });
  }
}
