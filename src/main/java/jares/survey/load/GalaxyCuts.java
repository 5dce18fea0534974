package jares.survey.load;

import jares.config.Config;
import jares.config.catalogue.Cuts;
import jares.cosmology.Distances;
import jares.survey.catalogue.Galaxy;
import jares.survey.check.GalaxyOutcome;
import jares.survey.radial.KeCorrection;
import jares.survey.window.SurveySky;
import java.util.Optional;

/**
 * Applies a sample's cuts and its mask to single galaxies.
 *
 * @param byLuminosity whether a galaxy's weight is multiplied by its luminosity
 */
record GalaxyCuts(
    Cuts cuts, SurveySky sky, Distances distances, KeCorrection correction, boolean byLuminosity) {
  /** The C++ ARES's unit for 10^(-0.4 M). */
  private static final double LUMINOSITY_UNIT = 1e8;

  static GalaxyCuts of(Config config, Cuts cuts, SurveySky sky, boolean byLuminosity) {
    return new GalaxyCuts(
        cuts,
        sky,
        new Distances(config.cosmology()),
        KeCorrection.of(cuts.keCorrection()),
        byLuminosity);
  }

  boolean needsMagnitude() {
    return byLuminosity || cuts.usesMagnitudes();
  }

  /** The first cut that a galaxy fails, if any. */
  Optional<GalaxyOutcome> failure(Galaxy galaxy) {
    if (!(galaxy.redshift() > 0)) {
      return Optional.of(GalaxyOutcome.BAD_REDSHIFT);
    }
    if (!cuts.redshift().holds(galaxy.redshift())) {
      return Optional.of(GalaxyOutcome.REDSHIFT_CUT);
    }
    if (!cuts.distance().holds(distance(galaxy))) {
      return Optional.of(GalaxyOutcome.DISTANCE_CUT);
    }
    if (needsMagnitude() && !Double.isFinite(galaxy.magnitude())) {
      return Optional.of(GalaxyOutcome.NO_MAGNITUDE);
    }
    if (!cuts.apparent().holdsMagnitude(galaxy.magnitude())) {
      return Optional.of(GalaxyOutcome.APPARENT_CUT);
    }
    if (sky.completeness(galaxy.x(), galaxy.y(), galaxy.z()) == 0) {
      return Optional.of(GalaxyOutcome.MASKED);
    }
    if (cuts.absolute().isBounded() && !cuts.absolute().holdsMagnitude(absolute(galaxy))) {
      return Optional.of(GalaxyOutcome.ABSOLUTE_CUT);
    }
    return Optional.empty();
  }

  double distance(Galaxy galaxy) {
    return distances.comoving(galaxy.redshift());
  }

  double weight(Galaxy galaxy) {
    return byLuminosity
        ? galaxy.weight() * StrictMath.pow(10, -0.4 * absolute(galaxy)) / LUMINOSITY_UNIT
        : galaxy.weight();
  }

  private double absolute(Galaxy galaxy) {
    double redshift = galaxy.redshift();
    return galaxy.magnitude() - distances.modulus(redshift) - correction.at(redshift);
  }
}
