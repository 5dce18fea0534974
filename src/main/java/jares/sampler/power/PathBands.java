package jares.sampler.power;

import jares.sampler.state.Slope;
import jares.sampler.state.State;

/** The coordinates of a {@link BandPath}, and their prior. Each bin has one or more, in turn. */
interface PathBands {
  State state();

  double[] start();

  /** Those that are not fixed. */
  int[] moving();

  /** The mean curvature of the data's energy in each. It must be the same from any start. */
  double[] dataCurvature();

  /** The same for the prior. */
  double[] priorCurvature();

  /** Its energy is not finite where the prior is 0. The gradient need only be near the true one. */
  Slope prior(double[] coordinates);

  /** Whether a bin's coordinates are within any walls of the prior, at which a path turns back. */
  default boolean admits(double[] coordinates, int bin) {
    return true;
  }
}
