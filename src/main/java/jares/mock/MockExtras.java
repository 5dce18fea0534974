package jares.mock;

import jares.config.catalogue.CatalogueSettings;
import java.util.Optional;

/**
 * The choices of {@code jares mock} that no configuration holds.
 *
 * @param randoms how many for each galaxy that would be seen without foregrounds; 0 gives them only
 *     to catalogues that are configured with randoms
 * @param weights whether each galaxy has the weight that undoes the foregrounds
 * @param displacement empty for a lognormal mock, which is uniform inside its voxels
 * @param shuffled whether each random has the redshift of one of the galaxies
 */
public record MockExtras(
    double randoms, boolean weights, Optional<Displacement> displacement, boolean shuffled) {
  public static final MockExtras NONE = lognormal(0, false);

  private static final double USUAL_RANDOMS = 10;

  public static MockExtras lognormal(double randoms, boolean weights) {
    return new MockExtras(randoms, weights, Optional.empty(), false);
  }

  /** For each of a catalogue's galaxies; 0 if it gets none. */
  double randomsOf(CatalogueSettings catalogue) {
    return randoms == 0 && catalogue.hasRandoms() ? USUAL_RANDOMS : randoms;
  }
}
