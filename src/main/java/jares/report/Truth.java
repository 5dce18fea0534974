package jares.report;

import jares.base.InputException;
import jares.chain.Column;
import jares.chain.RunFolder;
import jares.config.catalogue.CatalogueSettings;
import jares.io.hdf5.Hdf5Reader;
import jares.mock.MockFiles;
import jares.model.Parameters;
import jares.model.SampleDatasets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * What a mock was drawn from.
 *
 * @param file holds the true field
 */
record Truth(Parameters parameters, Path file) {
  /** That of {@code test_mode}, or the one that {@code jares mock} left beside the catalogues. */
  static Optional<Truth> of(RunFolder folder) {
    if (folder.config().system().testMode()) {
      return folder.readTruth().map(parameters -> new Truth(parameters, folder.files().mock()));
    }
    try {
      return besideCatalogues(folder);
    } catch (InputException gone) { // The mock has been removed, or replaced by another.
      return Optional.empty();
    }
  }

  double value(Column column) {
    return column.valueIn(parameters);
  }

  private static Optional<Truth> besideCatalogues(RunFolder folder) {
    Path first =
        folder.config().settings().inputFiles().getOrDefault("catalog_0.datafile", Path.of(""));
    MockFiles mock = new MockFiles(first.resolveSibling(""));
    for (CatalogueSettings catalogue : folder.config().catalogues()) {
      String setting = catalogue.name() + ".datafile";
      if (!mock.catalogue(catalogue.index())
          .equals(folder.config().settings().inputFiles().get(setting))) {
        return Optional.empty();
      }
      folder.requireUnchanged(setting);
    }
    try (Hdf5Reader file = Hdf5Reader.open(mock.truth())) {
      // A lognormal field strays further from its mean spectrum than the posterior allows for.
      Parameters truth =
          new Parameters(
              file.doubles("scalars/realised_powerspectrum"),
              SampleDatasets.read(file).catalogues());
      double[] k = folder.bins().meanK();
      boolean fits =
          Arrays.equals(k, file.doubles("scalars/k_mean"))
              && folder.config().catalogues().stream()
                  .allMatch(
                      c ->
                          c.templateIds().size()
                              == truth.catalogues().get(c.index()).alpha().length);
      return fits ? Optional.of(new Truth(truth, mock.truth())) : Optional.empty();
    }
  }
}
