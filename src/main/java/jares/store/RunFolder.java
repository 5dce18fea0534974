package jares.store;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.io.hdf5.Hdf5Reader;
import jares.model.Model;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameters;
import jares.model.spectrum.Multipoles;
import jares.model.spectrum.VoxelWindow;
import jares.survey.FiducialPower;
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
  static final String FIDUCIAL_POWER = "scalars/fiducial_powerspectrum";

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
    try (Hdf5Reader restart = Hdf5Reader.open(files.restart())) {
      Provenance provenance = Provenance.read(restart, files.restart());
      Model model = modelOf.apply(provenance.config());
      return new RunFolder(files, provenance, model, restart.doubles(FIDUCIAL_POWER));
    }
  }

  public Config config() {
    return model.config();
  }

  public List<DerivedBlock> readDerived() {
    return readDerived(files, model);
  }

  static List<DerivedBlock> readDerived(RunFiles files, Model model) {
    try (Hdf5Reader restart = Hdf5Reader.open(files.restart())) {
      return model
          .likelihood()
          .derived(model.config(), name -> SampleDatasets.orEmpty(restart, name));
    }
  }

  /**
   * A folder from before format 3 has no voxel window, so this then needs its fiducial spectrum.
   */
  public Multipoles readMultipoles() {
    try (Hdf5Reader restart = Hdf5Reader.open(files.restart())) {
      VoxelWindow window =
          VoxelWindow.read(name -> SampleDatasets.orEmpty(restart, name))
              .orElseGet(
                  () -> {
                    requireUnchanged("model.fiducial_power");
                    return VoxelWindow.of(
                        config(), model.bins(), FiducialPower.of(config(), Log.SILENT));
                  });
      return new Multipoles(config(), model.bins(), window, fiducialPower);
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
    names.removeIf(name -> !name.equals(setting) && !name.startsWith(setting + "."));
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
