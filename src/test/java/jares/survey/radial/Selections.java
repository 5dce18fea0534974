package jares.survey.radial;

import jares.config.catalogue.CutRange;
import jares.config.catalogue.Cuts;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.Distances;
import java.util.Optional;

/** What the tests of radial selections share. */
final class Selections {
  static final Distances DISTANCES =
      new Distances(new CosmologicalParameters(0, 0, 0.3, 0.05, 0.7, -1, 0, 0.96, 0.8, 0.7, 0));
  static final Cuts NO_CUTS = between(0, 1e5);

  private Selections() {}

  static Cuts between(double zMin, double zMax) {
    return new Cuts(
        CutRange.ALL, CutRange.ALL, new CutRange(zMin, zMax), CutRange.ALL, Optional.empty());
  }
}
