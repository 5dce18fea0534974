package jares.mock;

import jares.base.Vectors;
import jares.config.Config;
import jares.cosmology.Distances;
import jares.cosmology.Growth;
import jares.grid.Box;
import jares.random.RandomKey;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Rotation;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * Draws one survey's galaxies or randoms by thinning: each voxel gets a Poisson number of evenly
 * spread candidates, enough for the best-seen point in it, and each is kept by the selection at its
 * own place. No voxel window enters, so the mock is a test of the windows too. Thread-safe.
 */
final class GalaxyDraw {

  /**
   * One plane's galaxies.
   *
   * @param rows lines of CSV
   * @param highestChance if above 1, the sky's bound was too low by this factor
   */
  record Plane(String rows, long galaxies, double highestChance) {}

  private final Box box;
  private final Population points;
  private final MockSurvey survey;
  private final Distances distances;
  private final @Nullable Growth growth;
  private final Rotation toEquatorial;
  private final RadialBound radialBound;

  GalaxyDraw(Config config, Population points) {
    this.points = points;
    this.box = config.box();
    this.survey = points.survey();
    this.distances = new Distances(config.cosmology());
    this.growth = config.model().lightCone() ? new Growth(config.cosmology()) : null;
    this.toEquatorial = config.system().frame().to(Frame.EQUATORIAL);
    this.radialBound = new RadialBound(survey.selection(), box.voxelDiagonal() / 2);
  }

  /** The mean number of candidates in a plane, for a bound of 1 on the sky. */
  double candidates(int plane) {
    double sum = 0;
    for (int j = 0; j < box.n1(); j++) {
      for (int k = 0; k < box.n2(); k++) {
        double bound = radialBound.at(box.distance(plane, j * box.n2() + k));
        sum += survey.window().depth().at(plane, j, k) * bound;
      }
    }
    return points.nmean() * sum;
  }

  /** The density is exp(D g - D^2 variance / 2), with D the growth factor on a light cone. */
  Plane plane(int plane, double[][] g, double variance, double skyBound, RandomKey key) {
    UniformRandomProvider random = key.generator();
    ZigguratSampler.Exponential gaps = ZigguratSampler.Exponential.of(random);
    StringBuilder rows = new StringBuilder();
    long galaxies = 0;
    double highestChance = 0;
    for (int j = 0; j < box.n1(); j++) {
      for (int k = 0; k < box.n2(); k++) {
        double centre = box.distance(plane, j * box.n2() + k);
        double bound = skyBound * radialBound.at(centre);
        if (bound == 0) {
          continue;
        }
        double d = growth == null ? 1 : growth.factor(distances.redshift(centre));
        double mean =
            points.nmean()
                * survey.window().depth().at(plane, j, k)
                * bound
                * StrictMath.exp(d * (g[j][k] - d * variance / 2));
        for (double time = gaps.sample(); time < mean; time += gaps.sample()) {
          double x = box.x().centre(plane) + (random.nextDouble() - 0.5) * box.x().spacing();
          double y = box.y().centre(j) + (random.nextDouble() - 0.5) * box.y().spacing();
          double z = box.z().centre(k) + (random.nextDouble() - 0.5) * box.z().spacing();
          double radial = survey.selection().at(Vectors.length(x, y, z));
          double[] at = box.toFrame().apply(x, y, z);
          double chance = radial == 0 ? 0 : radial * points.sky().at(at[0], at[1], at[2]) / bound;
          highestChance = Math.max(highestChance, chance);
          if (random.nextDouble() < chance && append(rows, at[0], at[1], at[2], random)) {
            galaxies++;
          }
        }
      }
    }
    return new Plane(rows.toString(), galaxies, highestChance);
  }

  /** False for a galaxy just past the cuts, where only the selection's table reaches. */
  boolean append(StringBuilder rows, double x, double y, double z, UniformRandomProvider random) {
    double r = Vectors.length(x, y, z);
    double redshift = distances.redshift(r);
    double magnitude =
        survey.magnitudes().map(m -> m.at(redshift, random.nextDouble())).orElse(0.0);
    if (Double.isNaN(magnitude)) {
      return false;
    }
    Direction direction = new Direction(x / r, y / r, z / r).rotated(toEquatorial);
    rows.append(rounded(direction.longitudeDegrees(), 1e7)).append(',');
    rows.append(rounded(direction.latitudeDegrees(), 1e7)).append(',');
    rows.append(rounded(redshift, 1e10));
    if (survey.magnitudes().isPresent()) {
      rows.append(',').append(rounded(magnitude, 1e6));
    }
    if (points.weighted()) {
      rows.append(',').append(rounded(survey.sky().weight(x, y, z), 1e8));
    }
    rows.append('\n');
    return true;
  }

  private static double rounded(double value, double scale) {
    return Math.rint(value * scale) / scale;
  }
}
