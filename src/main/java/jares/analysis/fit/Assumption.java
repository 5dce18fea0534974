package jares.analysis.fit;

import jares.base.InputException;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.model.parameter.Coefficients;
import jares.model.parameter.Parameter;
import java.util.List;
import java.util.Set;

/** What f_NL needs of a survey, where the chain has not allowed for the opposite. */
public enum Assumption {
  /** The galaxies have no velocities. */
  REAL_SPACE,
  NO_FOREGROUNDS;

  /** Those that {@code --assume} names. */
  public static Set<Assumption> of(List<String> names) {
    return FitSettings.named(
        names, List.of(values()), "--assume %s: give real_space, no_foregrounds or both");
  }

  /**
   * Refuses f_NL from a chain that would give a wrong one, unless the user vouches for the data.
   */
  static void requireFor(Config config, Set<Assumption> given) {
    // A mock that was drawn on the grid has no velocities unless its model has.
    boolean onTheGrid = config.system().testMode() || config.model().uniformVoxels();
    if (!config.model().redshiftSpace() && !onTheGrid && !given.contains(REAL_SPACE)) {
      throw new InputException(
          "--free f_nl: the chain has no quadrupole, so the velocities would pass for bias, and f_nl and its error would be too small by up to a third. Run it with [model] redshift_space = true; or, for a mock without velocities, give --assume real_space");
    }
    for (CatalogueSettings catalogue : config.catalogues()) {
      if (isExposed(config, catalogue) && !given.contains(NO_FOREGROUNDS)) {
        throw new InputException(
            "--free f_nl: [%s] has neither sky_patches nor a template whose coefficient is sampled, so dust or stars would pass for f_nl. Run the chain with one of those; or, if the survey has no foreground, give --assume no_foregrounds",
            catalogue.name());
      }
    }
  }

  private static boolean isExposed(Config config, CatalogueSettings catalogue) {
    boolean clean =
        catalogue.source() instanceof CatalogueSource.Halos
            || (config.system().testMode()
                && catalogue.alpha().stream().allMatch(alpha -> alpha == 0));
    return !clean
        && catalogue.cells().nside() == 0
        && new Coefficients(config, catalogue).parameters().stream().allMatch(Parameter::fixed);
  }
}
