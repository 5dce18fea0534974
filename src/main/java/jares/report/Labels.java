package jares.report;

import jares.chain.Column;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.MapSource;
import jares.config.catalogue.TableSource;
import java.nio.file.Path;
import java.util.Optional;

/** What things are called in figures. */
final class Labels {
  static final String K = "k [h/Mpc]";
  static final String POWER = "P(k) [(Mpc/h)³]";
  static final String RATIO = "P(k) / fiducial";

  private Labels() {}

  /** A quantity's name in {@code chain.txt}, with its unit. */
  static String axis(Column column) {
    return column.name()
        + switch (column.kind()) {
          case POWER -> " [(Mpc/h)³]";
          case NMEAN -> " [1/voxel]";
          case BIAS, ALPHA -> "";
        };
  }

  /** The template that a coefficient multiplies. */
  static String template(Config config, Column alpha) {
    int id = config.catalogues().get(alpha.index()).templateIds().get(alpha.entry());
    return map(config.foregrounds().get(id).map());
  }

  static String map(MapSource map) {
    return map.file().map(Labels::file).orElse(map.text());
  }

  /** Where a catalogue's counts come from. */
  static String data(Config config, CatalogueSettings catalogue) {
    CatalogueSource source = catalogue.source();
    Optional<Path> file = Optional.empty();
    if (source instanceof CatalogueSource.Cubes cubes) {
      file = Optional.of(cubes.file());
    } else if (source instanceof CatalogueSource.Galaxies galaxies) {
      file = galaxies.table().map(TableSource::file);
    } else if (source instanceof CatalogueSource.Halos halos) {
      file = halos.table().map(TableSource::file);
    }
    return config.system().testMode() ? "mock" : file.map(Labels::file).orElse("none");
  }

  private static String file(Path path) {
    return String.valueOf(path.getFileName());
  }
}
