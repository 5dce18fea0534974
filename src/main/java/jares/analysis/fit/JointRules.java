package jares.analysis.fit;

import jares.analysis.ObservedVoxels;
import jares.analysis.PooledPosterior;
import jares.base.InputException;
import jares.config.Config;
import jares.config.catalogue.CatalogueSource;
import jares.grid.Territory;
import jares.sky.Frame;
import jares.sky.Rotation;
import java.util.List;

/** What problems must be, for the product of their likelihoods to be that of them all. */
final class JointRules {
  /** Surveys that come this close, in Mpc/h, share structure. */
  private static final double NEAR = 50;

  /** The most by which ln(1 + z) may differ, which changes f sigma8 by under 3%. */
  private static final double ONE_EPOCH = 0.04;

  private JointRules() {}

  static void requireIndependent(List<PooledPosterior> posteriors) {
    if (posteriors.size() == 1) {
      return;
    }
    Config first = posteriors.get(0).config();
    for (PooledPosterior other : posteriors.subList(1, posteriors.size())) {
      Config config = other.config();
      if (!isOnTheSky(first) || !isOnTheSky(config)) {
        throw refusal(posteriors.get(0), other, "are not both surveys of the sky");
      }
      if (!config.cosmology().equals(first.cosmology())
          || config.model().redshiftSpace() != first.model().redshiftSpace()) {
        throw refusal(posteriors.get(0), other, "differ in [cosmology] or in redshift_space");
      }
    }
    double side =
        posteriors.stream()
            .mapToDouble(own -> own.config().box().longestSpacing())
            .reduce(NEAR, Math::max);
    List<Territory> territories = posteriors.stream().map(own -> territory(own, side)).toList();
    for (int a = 0; a < posteriors.size(); a++) {
      for (int b = 0; b < a; b++) {
        if (territories.get(a).touches(territories.get(b))) {
          throw refusal(posteriors.get(b), posteriors.get(a), "overlap or touch");
        }
      }
    }
  }

  static void requireOneEpoch(List<PooledPosterior> posteriors, List<FittedSurvey> surveys) {
    double first = surveys.get(0).depth().redshift();
    for (int s = 1; s < surveys.size(); s++) {
      double other = surveys.get(s).depth().redshift();
      if (Math.abs(Math.log((1 + other) / (1 + first))) > ONE_EPOCH) {
        throw new InputException(
            "%s is at z = %.3f and %s at %.3f, so they do not share one growth rate; fit each by itself, or give `jares fit` one --redshift",
            posteriors.get(0).name(), first, posteriors.get(s).name(), other);
      }
    }
  }

  private static InputException refusal(PooledPosterior a, PooledPosterior b, String reason) {
    return new InputException(
        "%s and %s differ in their data or their model, so they cannot be pooled. And they %s, so they cannot be fitted as independent surveys; fit each by itself",
        a.name(), b.name(), reason);
  }

  private static boolean isOnTheSky(Config config) {
    return config.catalogues().stream()
        .allMatch(own -> own.source() instanceof CatalogueSource.OnTheSky);
  }

  /** That of the observed voxels, on equatorial axes. */
  private static Territory territory(PooledPosterior posterior, double side) {
    Rotation toEquatorial = posterior.config().system().frame().to(Frame.EQUATORIAL);
    Territory territory = new Territory(side);
    ObservedVoxels.forEach(posterior, at -> territory.add(toEquatorial.apply(at[0], at[1], at[2])));
    return territory;
  }
}
