package jares.survey.regions;

import jares.sky.Direction;
import jares.survey.Regions;
import jares.survey.noise.WeightTally;
import jares.survey.randoms.RandomsShape;
import jares.survey.window.SurveySky;

/**
 * The pixels of {@link Regions#SKY} in which a catalogue observes.
 *
 * @param link in radians: parts that are nearer to each other than this are taken to touch
 */
public record SkyCover(boolean[] covered, double link) {
  /** Wider than the holes that stars and bad plates leave, and than two pixels. */
  private static final double LEAST_LINK = Math.toRadians(2.5);

  /** In the randoms' mean separations. Even a third as many would percolate. */
  private static final double SEPARATIONS = 3;

  public static SkyCover ofRandoms(RandomsShape randoms) {
    double[] weights = randoms.tally().onSky();
    boolean[] covered = new boolean[Regions.SKY.count()];
    double area = 0;
    for (int pixel = 0; pixel < covered.length; pixel++) {
      Direction d = Regions.SKY.centre(pixel);
      covered[pixel] = weights[WeightTally.SKY.pixel(d.x(), d.y(), d.z())] > 0;
      area += Regions.SKY.solidAngle(pixel) * randoms.sky().at(d.x(), d.y(), d.z());
    }
    double separation = Math.sqrt(area / (double) randoms.rows().delivered());
    return new SkyCover(covered, Math.max(LEAST_LINK, SEPARATIONS * separation));
  }

  /** A field may lie between the pixels' centres, so those with {@code galaxies} count too. */
  public static SkyCover ofMask(SurveySky sky, WeightTally galaxies) {
    double[] weights = galaxies.onSky();
    boolean[] covered = new boolean[Regions.SKY.count()];
    for (int pixel = 0; pixel < covered.length; pixel++) {
      Direction d = Regions.SKY.centre(pixel);
      covered[pixel] =
          weights[WeightTally.SKY.pixel(d.x(), d.y(), d.z())] > 0
              || sky.completeness(d.x(), d.y(), d.z()) > 0;
    }
    return new SkyCover(covered, LEAST_LINK);
  }
}
