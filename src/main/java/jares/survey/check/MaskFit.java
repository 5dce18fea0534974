package jares.survey.check;

import jares.base.Doubt;
import jares.base.Doubts;
import jares.base.Log;
import jares.base.Text;
import jares.sky.map.Rereading;
import jares.sky.map.SkyMap;
import jares.survey.window.SurveySky;
import java.util.Comparator;
import java.util.Optional;

/** Notices a mask that does not fit its galaxies, and looks for a reading of it that does. */
record MaskFit(SurveySky sky, DirectionSample galaxies) {
  /** The share of the galaxies that pixel edges and small holes may cover. */
  private static final double TOLERATED = 0.01;

  /** Another reading fits if it masks less than this times as many. */
  private static final double MUCH_BETTER = 0.25;

  /** A shape, such as a latitude cut, is often meant to trim this share of a catalogue. */
  private static final double DELIBERATE = 0.25;

  void judge(long masked, Doubts doubts, Log log) {
    if ((double) masked <= Math.max(3, TOLERATED * (double) galaxies.offered())) {
      return;
    }
    double share = (double) masked / (double) galaxies.offered();
    Optional<Rereading> better =
        sky.mask().rereadings().stream()
            .min(Comparator.comparingDouble(other -> maskedShare(other.map())))
            .filter(other -> maskedShare(other.map()) < MUCH_BETTER * share);
    boolean isShape = sky.coverage().mask().file().isEmpty();
    if (isShape && better.isEmpty() && share < DELIBERATE) {
      return;
    }
    String problem =
        Text.format(
            "[%s]: %d of %d galaxies (%.1f%%) are in masked pixels of %s. %s",
            sky.catalogue(),
            masked,
            galaxies.offered(),
            100 * share,
            sky.coverage().mask().text(),
            better
                .map(this::advice)
                .orElse(
                    "No other frame or ordering fits them. Unless the mask is meant to cut the catalogue, see that the two belong together and that the angles' columns are right"));
    if (better.isPresent()) {
      doubts.raise(Doubt.MASK, problem, log);
    } else {
      log.warn(problem);
    }
  }

  private String advice(Rereading other) {
    return Text.format(
        "It would fit with %s, which masks %.1f%%", other.change(), 100 * maskedShare(other.map()));
  }

  private double maskedShare(SkyMap map) {
    long masked =
        galaxies.directions().stream()
            .filter(galaxy -> sky.coverage().completeness(map.at(galaxy)) == 0)
            .count();
    return (double) masked / galaxies.directions().size();
  }
}
