package jares.store;

import jares.base.InputException;
import jares.base.Version;
import jares.config.catalogue.CatalogueSettings;
import jares.grid.KBins;
import jares.io.hdf5.CubeReader;
import jares.io.hdf5.Hdf5Reader;
import jares.model.Model;
import jares.model.forward.BandShape;
import jares.model.parameter.DerivedBlock;
import jares.model.spectrum.VoxelWindow;
import jares.survey.CubeNames;
import jares.survey.Regions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/** An open {@code restart.h5_0} of any format, which it gives as the current one. */
public final class StoredRestart implements AutoCloseable {
  static final String FORMAT = "scalars/format_version";
  static final String RELEASE = "scalars/ARES_version";
  static final String GRIDDED_BY = "scalars/gridded_by";
  static final String FIDUCIAL_POWER = "scalars/fiducial_powerspectrum";
  static final String PRIOR_POWER = "prior/power";
  static final String BAND_SHAPE = "prior/shape";
  static final String WARNINGS = "warnings";

  private final Hdf5Reader file;
  private final Migration migration;
  private final Map<String, CubeReader> cubes = new ConcurrentHashMap<>();

  private StoredRestart(Hdf5Reader file, RunFiles files) {
    if (!isOurs(file)) {
      throw new InputException(files.restart() + " was not written by jares");
    }
    long format = file.integer(FORMAT);
    if (format > RunFiles.FORMAT_VERSION) {
      throw new InputException(
          files.restart()
              + " has format_version "
              + format
              + ", which needs a newer release of jares");
    }
    this.file = file;
    this.migration = new Migration(format, file, files);
  }

  public static StoredRestart open(RunFiles files) {
    Hdf5Reader file = Hdf5Reader.open(files.restart());
    try {
      return new StoredRestart(file, files);
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  /** Whether a restart file is ours, and not that of the C++ ARES. */
  public static boolean isOurs(Hdf5Reader restart) {
    return restart.has(FORMAT);
  }

  /** As a chain that is started today records it. */
  public static String thisRelease() {
    return "jares " + Version.text();
  }

  /** The release that put the survey on the grid. */
  String griddedBy() {
    return file.text(migration.griddedBy());
  }

  Provenance provenance() {
    return new Provenance(file.text("ini"), migration.settings(texts("settings")), texts("inputs"));
  }

  /** P(k) of the prior in each bin that is inferred. */
  double[] fiducialPower() {
    return file.doubles(FIDUCIAL_POWER);
  }

  /** The same with the box mean's, as {@link PowerPrior#inBins} gave it. */
  double[] priorPower(RunFolder folder) {
    return migration.priorPower(folder).orElseGet(() -> file.doubles(PRIOR_POWER));
  }

  /** A chain that was started with flat bands keeps them. */
  BandShape bandShape(KBins bins) {
    return file.has(BAND_SHAPE)
        ? BandShape.stored(bins, file.doubles(BAND_SHAPE))
        : BandShape.flat(bins);
  }

  boolean has(String cube) {
    return file.has(cube);
  }

  VoxelWindow voxelWindow(RunFolder folder) {
    return migration.voxelWindow(folder).orElseGet(() -> VoxelWindow.read(file::doubles));
  }

  List<DerivedBlock> derived(Model model) {
    return model.likelihood().derived(model.config(), name -> SampleDatasets.orEmpty(file, name));
  }

  SampleLayout layout(Model model) {
    return migration.layout(SampleLayout.of(model, derived(model)), model.config());
  }

  List<String> warnings(Model model) {
    return migration.warnings(model).orElseGet(() -> List.copyOf(texts(WARNINGS).values()));
  }

  /** The density on the sky of a catalogue's randoms. */
  double[] randomsOnSky(int catalogue) {
    return file.doubles(new CubeNames(catalogue).sky());
  }

  /** Empty if a catalogue's shells, should it have any, go all round the sky. */
  Optional<Regions> regions(int catalogue) {
    String group = new CubeNames(catalogue).regions();
    return file.has(group + "/runs")
        ? Optional.of(
            Regions.ofRuns(
                Arrays.stream(file.doubles(group + "/runs"))
                    .mapToInt(value -> (int) value)
                    .toArray(),
                file.text(group + "/descriptions").lines().toList()))
        : Optional.empty();
  }

  /** A plane of one of {@link CubeNames}. Threads may call it at once. */
  public double[][] plane(String cube, int x) {
    return cubes.computeIfAbsent(cube, file::cube).plane(x);
  }

  /** A plane of a catalogue's noise, rho. */
  public double[][] noise(int catalogue, int x) {
    return migration
        .noise(catalogue, cube -> plane(cube, x))
        .orElseGet(() -> plane(new CubeNames(catalogue).noise(), x));
  }

  /** Gives the planes of one entry of a catalogue's template list. */
  IntFunction<double[][]> template(CatalogueSettings catalogue, int entry) {
    String own = new CubeNames(catalogue.index()).ownTemplate(entry);
    String cube =
        file.has(own) ? own : CubeNames.sharedTemplate(catalogue.templateIds().get(entry));
    return migration.template(catalogue, entry, this).orElse(x -> plane(cube, x));
  }

  @Override
  public void close() {
    file.close();
  }

  private SortedMap<String, String> texts(String group) {
    SortedMap<String, String> texts = new TreeMap<>();
    if (file.has(group)) {
      file.children(group).forEach(name -> texts.put(name, file.text(group + "/" + name)));
    }
    return texts;
  }
}
