package jares.mock;

import jares.config.catalogue.CatalogueSettings;

/**
 * What a mock has besides its galaxies' positions, as a published survey would.
 *
 * @param randoms how many for each galaxy that would be seen without foregrounds; 0 gives them only
 *     to catalogues that are configured with randoms
 * @param weights whether each galaxy has the weight that undoes the foregrounds
 */
public record MockExtras(double randoms, boolean weights) {
  public static final MockExtras NONE = new MockExtras(0, false);

  private static final double USUAL_RANDOMS = 10;

  /** For each of a catalogue's galaxies; 0 if it gets none. */
  double randomsOf(CatalogueSettings catalogue) {
    return randoms == 0 && catalogue.hasRandoms() ? USUAL_RANDOMS : randoms;
  }
}
