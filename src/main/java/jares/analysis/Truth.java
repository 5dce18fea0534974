package jares.analysis;

import jares.base.InputException;
import jares.base.Vectors;
import jares.config.catalogue.CatalogueSettings;
import jares.io.hdf5.Hdf5Reader;
import jares.mock.MockFiles;
import jares.model.Model;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Parameters;
import jares.model.spectrum.Multipoles;
import jares.model.tracer.Departures;
import jares.model.tracer.TracerTerm;
import jares.store.RunFolder;
import jares.store.SampleDatasets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * What a mock was drawn from.
 *
 * @param file holds the true field
 */
public record Truth(Parameters parameters, Path file) {
  /**
   * A catalogue's multipole by bin: as measured in the mock's whole box, or else as its parameters
   * give it.
   */
  public double[] multipole(Multipoles multipoles, int catalogue, int order) {
    try (Hdf5Reader mock = Hdf5Reader.open(file)) {
      String name = SampleDatasets.path(Multipoles.name(order, catalogue));
      return mock.has(name)
          ? mock.doubles(name)
          : multipoles.ofMultiple(catalogue, order, parameters);
    }
  }

  /** The f of a mock's velocities. With no record of it, it follows from gamma = 2 f / 3. */
  public double growthRate(Model model) {
    try (Hdf5Reader mock = Hdf5Reader.open(file)) {
      String name = SampleDatasets.path(MockFiles.GROWTH_RATE);
      if (mock.has(name)) {
        return mock.number(name);
      }
    }
    return model.config().model().redshiftSpace()
        ? 1.5 * parameters.get(model.quadrupoles().parameters().get(0))
        : 0;
  }

  /** That of {@code test_mode}, or the one that {@code jares mock} left beside the catalogues. */
  static Optional<Truth> of(RunFolder folder) {
    if (folder.config().system().testMode()) {
      return ofTestMode(folder);
    }
    try {
      return besideCatalogues(folder);
    } catch (InputException gone) { // The mock has been removed, replaced, or does not fit.
      return Optional.empty();
    }
  }

  static Optional<Truth> ofTestMode(RunFolder folder) {
    return folder.readTruth().map(parameters -> new Truth(parameters, folder.files().mock()));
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
      // A mock of galaxies does not know how its tracers depart from multiples of the field.
      // A lognormal field strays further from its mean spectrum than the posterior allows for.
      Parameters truth =
          Parameters.of(
                  folder.model().blocks(),
                  block ->
                      block instanceof Departures || block instanceof TracerTerm
                          ? Vectors.filled(block.length(), Double.NaN)
                          : SampleDatasets.read(file, block))
              .with(BandPowers.NAME, file.doubles(SampleDatasets.path(MockFiles.REALISED_POWER)));
      boolean fits = Arrays.equals(folder.model().bins().meanK(), file.doubles("scalars/k_mean"));
      return fits ? Optional.of(new Truth(truth, mock.truth())) : Optional.empty();
    }
  }
}
