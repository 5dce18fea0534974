package jares.survey.check;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.ForegroundSettings;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.SkyDescription;
import jares.sky.map.SkyMap;
import jares.survey.catalogue.GalaxyReader;
import jares.survey.window.SurveySky;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Refuses to guess the frame of a map, where the galaxies could not show that the guess is wrong.
 */
public record FrameCheck(Config config, CatalogueSettings catalogue, Log log) {
  private static final Healpix PROBES = new Healpix(16, Ordering.RING);

  /** A mask that hides this share of the sky would hide galaxies in a wrong frame. */
  private static final double TELLING_SHARE = 0.03;

  public void ofTemplate(ForegroundSettings template, SkyMap map) {
    check(map, "[" + template.name() + "] frame", "--template-frame");
  }

  public void ofMask(SurveySky sky) {
    double[] values =
        IntStream.range(0, PROBES.pixels())
            .mapToObj(PROBES::centre)
            .mapToDouble(d -> sky.completeness(d.x(), d.y(), d.z()))
            .toArray();
    long hidden = DoubleStream.of(values).filter(value -> value == 0).count();
    if ((double) hidden < TELLING_SHARE * values.length
        && DoubleStream.of(values).anyMatch(value -> value != values[0])) {
      check(sky.mask(), "[" + catalogue.name() + "] mask_frame", "--mask-frame");
    }
  }

  private void check(SkyMap map, String key, String option) {
    // A Gaussian mock is drawn through the map as it is read, so it is right in any frame.
    Optional<SkyDescription> unstated =
        map.description().partWithoutFrame().filter(part -> !config.system().testMode());
    if (unstated.isEmpty()) {
      return;
    }
    String problem = unstated.get().source() + " does not state its frame";
    String mend = Text.format("give %s = galactic, equatorial or ecliptic", key);
    // The C++ ARES has one frame for all of its files, and no key for it.
    if (catalogue.source() instanceof CatalogueSource.OnTheSky
        && catalogue.source().table().filter(GalaxyReader::hasOriginalLayout).isPresent()) {
      log.warn(
          problem
              + ", and is taken to be in that of the catalogue's angles, as in the C++ ARES. To be sure, "
              + mend);
      return;
    }
    throw new InputException(
        "%s, and a wrong one would go unseen; %s (%s with analyse). Maps of dust are mostly Galactic",
        problem, mend, option);
  }
}
