package jares.chain.setup;

import jares.analysis.fit.FitSettings;
import jares.base.Text;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.EisensteinHu;
import jares.cosmology.PowerSpectrum;

/**
 * The highest k that is worth measuring in a survey.
 *
 * @param k in h/Mpc
 * @param reason why it is no higher, as the end of a sentence
 */
record HighestK(double k, String reason) {
  /** Surveys fit their spectra up to about the last of these. */
  private static final double[] STEPS = {FitSettings.LEAST_USUAL_K_MAX, 0.15, 0.2};

  /** That of the galaxies that surveys target, which is much the same at any redshift. */
  private static final double B_SIGMA8 = 1.2;

  /** With less power than this over the shot noise, a mode says a ninth of what it could. */
  private static final double LEAST_SIGNAL = 0.5;

  /** Two chains of such a grid take a few hours of one core. */
  private static final double MOST_VOXELS = 1e7;

  /**
   * @param density the galaxies' mean, in (h/Mpc)^3
   * @param voxels those that the box needs for the first step
   * @param limit what the voxels allow, if they are given
   */
  static HighestK of(
      CosmologicalParameters cosmology, double density, double voxels, double limit) {
    PowerSpectrum linear = EisensteinHu.withoutWiggles(cosmology);
    for (int step = 1; step < STEPS.length; step++) {
      double k = STEPS[step];
      double power = linear.at(k) * Math.pow(B_SIGMA8 / cosmology.sigma8(), 2);
      String obstacle = "";
      if (k > limit) {
        obstacle = "the voxels are too large";
      } else if (density * power < LEAST_SIGNAL) {
        obstacle =
            Text.format(
                "the shot noise of %.2g galaxies per (Mpc/h)^3 hides their clustering", density);

      } else if (voxels * Math.pow(k / STEPS[0], 3) > MOST_VOXELS) {
        obstacle = "the grid would be a job for a cluster";
      }
      if (!obstacle.isEmpty()) {
        return new HighestK(STEPS[step - 1], obstacle);
      }
    }
    return new HighestK(STEPS[STEPS.length - 1], "perturbation theory fails");
  }

  /** Whether voxels that allow this k leave anything to choose. */
  static boolean isOpenUpTo(double limit) {
    return limit >= STEPS[1];
  }
}
