package jares.survey.load;

import jares.survey.ObservedPlane;
import jares.survey.Regions;
import jares.survey.SlabWork;
import jares.survey.smooth.SmoothWindow;
import jares.survey.window.WindowSource;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** One kind of catalogue: where it is observed, and how its objects are counted there. */
interface CatalogueInput {
  WindowSource window();

  /**
   * Fills in the counts, and returns the variance of a count over its mean, averaged over the
   * catalogue. Collective.
   */
  double count(SlabWork work, List<ObservedPlane> planes, CountGrid.Listener listener);

  /**
   * Finds the regions of the counted planes, and scales the window to the galaxies of each. The
   * window keeps its sum. Collective.
   *
   * @param noise what {@link #count} returned
   */
  default Optional<Regions> divide(SlabWork work, List<ObservedPlane> planes, double noise) {
    return Optional.empty();
  }

  /** The counted planes with their local noise and their randoms, for this nmean. Collective. */
  default List<ObservedPlane> complete(
      SlabWork work, List<ObservedPlane> planes, double nmean, Optional<SmoothWindow> smooth) {
    return planes;
  }

  /** The density of its randoms in {@link CubeNames#SKY_PIXELS}, if they have been read. */
  default Optional<double[]> randomsOnSky() {
    return Optional.empty();
  }

  /** Objects per (Mpc/h)^3 at a window of 1, if the selection says so. */
  default OptionalDouble density() {
    return OptionalDouble.empty();
  }
}
