package jares.survey.randoms;

import jares.base.Doubts;
import jares.base.InputException;
import jares.base.Log;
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

  InputException fault(String problem) {
    return new InputException("[" + sky.catalogue() + "] randoms: " + problem);
  }

  public Doubts doubts() {
    return files.galaxies().doubts();
  }
}
