package jares.store;

import jares.config.Config;
import jares.config.McmcSettings.SampleFiles;
import jares.config.catalogue.CatalogueSettings;
import jares.model.Model;
import jares.survey.CubeNames;

/**
 * The bytes that a finished run folder will hold.
 *
 * @param sampleFields the part that {@code field_every} controls
 */
public record DiskNeed(double bytes, double sampleFields) {
  /** A sample file without its field, and its line of the chain's table. */
  private static final double SMALL_PARTS = 8192;

  /** A number in the table, with its space. */
  private static final double COLUMN = 20;

  public static DiskNeed of(Config config, int samples) {
    double cube = Double.BYTES * (double) config.box().voxels();

    int every = config.mcmc().fieldEvery();
    double withField = every == 0 ? 0 : Math.ceil((double) samples / every);
    double fields = cube * withField;
    double withFile = config.mcmc().sampleFiles() == SampleFiles.ALL ? samples : withField;
    double columns =
        config.system().numModes() * (double) Model.channelCount(config)
            + config.catalogues().stream().mapToInt(c -> 2 + c.templateIds().size()).sum();
    double multipoles =
        (config.model().redshiftSpace() ? 3.0 : 1.0)
            * config.catalogues().size()
            * config.system().numModes()
            * Double.BYTES;
    double small = withFile * (SMALL_PARTS + multipoles) + (samples - withFile) * columns * COLUMN;
    // The field, the modes' bins as half a cube of ints, counts, windows, noise and templates.
    double restart = 1.25 + 3 * config.catalogues().size() + config.foregrounds().size();
    for (CatalogueSettings catalogue : config.catalogues()) {

      restart += catalogue.hasRandoms() ? 1 + catalogue.templateIds().size() : 0;
    }
    // Two checkpoints hold the field and its two moments each; field_moments.h5 holds the moments.
    double cubes = restart * (config.system().testMode() ? 2 : 1) + 2 * 3 + 2;
    double skies =
        Double.BYTES
            * (double) CubeNames.SKY_PIXELS.pixels()
            * (double) config.catalogues().stream().filter(CatalogueSettings::hasRandoms).count();
    return new DiskNeed(fields + cubes * cube + skies + small, fields);
  }
}
