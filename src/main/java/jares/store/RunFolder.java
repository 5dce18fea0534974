package jares.store;

import jares.base.InputException;
import jares.config.Config;
import jares.config.Settings;
import jares.io.hdf5.Hdf5Reader;
import jares.model.Model;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameters;
import jares.model.spectrum.Multipoles;
import jares.survey.Regions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Reads the output of a chain, which may still be running. It needs none of the chain's inputs.
 *
 * @param fiducialPower P(k) of the prior in each bin
 */
public record RunFolder(
    RunFiles files, Provenance provenance, Model model, double[] fiducialPower) {

  public static RunFolder open(Path folder) {
    return open(folder, Model::of);
  }

  public static RunFolder open(Path folder, Function<Config, Model> modelOf) {
    RunFiles files = new RunFiles(folder);
    if (!Files.exists(files.restart())) {
      throw new InputException(
          Files.isDirectory(folder)
              ? folder + " holds no chain: it has no " + files.restart().getFileName()
              : folder + " is not a folder");
    }
    try (StoredRestart restart = StoredRestart.open(files)) {
      Provenance provenance = restart.provenance();
      Model model = modelOf.apply(provenance.config());
      return new RunFolder(files, provenance, model, restart.fiducialPower());
    }
  }

  public Config config() {
    return model.config();
  }

  public List<DerivedBlock> readDerived() {
    return fromRestart(restart -> restart.derived(model));
  }

  public Multipoles readMultipoles() {
    return new Multipoles(
        config(), model.bins(), fromRestart(restart -> restart.voxelWindow(this)), fiducialPower);
  }

  /**
   * Each warning that the configuration and the inputs gave cause for when the chain was started.
   */
  public List<String> warnings() {
    return fromRestart(restart -> restart.warnings(model));
  }

  public Optional<Regions> readRegions(int catalogue) {
    return fromRestart(restart -> restart.regions(catalogue));
  }

  private <T> T fromRestart(Function<StoredRestart, T> reader) {
    try (StoredRestart restart = StoredRestart.open(files)) {
      return reader.apply(restart);
    }
  }

  /** Reads {@code chain.txt} as it is now. */
  public ChainTable readTable() {
    ChainTable table = ChainTable.read(files, model);
    if (table.isDamaged()) {
      throw new InputException(
          files.table()
              + ", line "
              + (table.samples() + 1)
              + " is damaged; `jares run` on this folder rebuilds it");
    }
    return table;
  }

  /** Refuses any file that {@code section.key} names and that is not what the chain read. */
  public void requireUnchanged(String setting) {
    Map<String, Path> files = config().settings().inputFiles();
    Set<String> names = new TreeSet<>(files.keySet());
    names.addAll(provenance.inputs().keySet());
    names.removeIf(name -> !Settings.isFileOf(setting, name));
    for (String name : names) {
      Path file = files.get(name);
      if (file == null && name.endsWith(".twin")) {
        throw new InputException("the other hemisphere of " + files.get(setting) + " is gone");
      }
      if (file != null && !InputChecksums.of(name, file).equals(provenance.inputs().get(name))) {
        throw new InputException(file + " has changed since the chain read it");
      }
    }
  }

  /** What a {@code test_mode} mock was drawn from. Its field is in {@link RunFiles#mock}. */
  public Optional<Parameters> readTruth() {
    if (!config().system().testMode() || !Files.exists(files.mock())) {
      return Optional.empty();
    }
    try (Hdf5Reader mock = Hdf5Reader.open(files.mock())) {
      return Optional.of(SampleDatasets.read(mock, model));
    }
  }

  /** Empty until a checkpoint has been written after the burn-in. The caller closes it. */
  public Optional<StoredMoments> openMoments() {
    return Files.exists(files.moments())
        ? Optional.of(new StoredMoments(Hdf5Reader.open(files.moments())))
        : Optional.empty();
  }
}
