package jares.survey.load;

import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.window.WindowSource;
import java.util.List;
import java.util.OptionalDouble;

/** One kind of catalogue: where it is observed, and how its objects are counted there. */
interface CatalogueInput {
  WindowSource window();

  /** Fills in the counts, and returns the variance of a count over its mean. Collective. */
  double count(SlabWork work, List<ObservedPlane> planes);

  /** Objects per (Mpc/h)^3 at a window of 1, if the selection says so. */
  default OptionalDouble density() {
    return OptionalDouble.empty();
  }
}
