package jares.survey.randoms;

import jares.base.Doubt;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.RandomFiles;
import jares.cosmology.Distances;
import jares.sky.Frame;
import jares.survey.catalogue.RandomsReader;
import jares.survey.window.SurveySky;
import java.nio.file.Path;

/**
 * A catalogue's randoms, with the cuts that they share with its galaxies.
 *
 * @param sky its mask cuts them where it is 0
 */
public record RandomsSample(
    RandomFiles files, CutRange redshift, SurveySky sky, Frame frame, Distances distances) {
  public static RandomsSample of(Config config, CatalogueSource.WithRandoms source, SurveySky sky) {
    return new RandomsSample(
        source.randoms(),
        source.cuts().redshift(),
        sky,
        config.system().frame(),
        new Distances(config.cosmology()));
  }

  RandomsReader open(Path file, Log log) {
    return RandomsReader.open(files, file, frame, redshift, log);
  }

  InputException fault(String pattern, Object... values) {
    return new InputException(about(pattern, values));
  }

  /** Refuses the randoms, or warns if the user has accepted this doubt. */
  void doubt(Doubt doubt, Log log, String pattern, Object... values) {
    files.galaxies().doubts().raise(doubt, about(pattern, values), log);
  }

  private String about(String pattern, Object... values) {
    return "[" + sky.catalogue() + "] randoms: " + Text.format(pattern, values);
  }
}
