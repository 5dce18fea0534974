package jares.config;

import jares.base.InputException;
import jares.base.Log;
import jares.base.WarningRecorder;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.ForegroundSettings;
import jares.config.syntax.IniEntry;
import jares.config.syntax.IniPass;
import jares.config.syntax.IniSyntax;
import jares.cosmology.CosmologicalParameters;
import jares.grid.Box;
import jares.grid.KBins;
import jares.io.text.TextLines;
import jares.sky.Rotation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that an INI file says. Reading one opens no other file, but for the header of a map that may
 * have a twin.
 *
 * @param open what must be fitted to the surveys before the box and the bins can be used
 * @param settings the same as text: for the output, for comparing on a resume, for writing back
 * @param warnings what reading it gave cause for
 */
public record Config(
    Box box,
    CosmologicalParameters cosmology,
    SystemSettings system,
    ModelSettings model,
    McmcSettings mcmc,
    Blocked blocked,
    List<CatalogueSettings> catalogues,
    List<ForegroundSettings> foregrounds,
    OpenKeys open,
    Settings settings,
    List<String> warnings) {
  /** The cosmology of Planck 2018, as {@code key=value}, for commands that need no INI file. */
  public static final List<String> PLANCK =
      List.of("omega_m=0.3111", "omega_b=0.04897", "h100=0.6766", "sigma8=0.8102", "n_s=0.9665");

  private static final int MOST_LINES = 1_000_000;

  /** Reads a file. Each override has the form {@code section.key=value}; no value means absent. */
  public static Config read(Path ini, List<String> overrides, Log log) {
    return of(
        ini.toString(),
        IniSyntax.parse(linesOf(ini), ini.toString()),
        Map.of(),
        ini.resolveSibling(""),
        overrides,
        log);
  }

  /** Those of an INI file, in whatever encoding it was saved. */
  public static List<String> linesOf(Path ini) {
    List<String> lines = new ArrayList<>();
    try (TextLines text = TextLines.open(ini)) {
      for (String line = text.next(); line != null; line = text.next()) {
        lines.add(line);
        if (lines.size() > MOST_LINES) {
          throw text.error("too long for a configuration; is this a data file?");
        }
      }
    }
    return lines;
  }

  /** Reads text as if it were a file called {@code name} in {@code folder}. */
  public static Config parse(
      String text, String name, Path folder, List<String> overrides, Log log) {
    return of(name, IniSyntax.parse(text.lines().toList(), name), Map.of(), folder, overrides, log);
  }

  /** {@link #PLANCK}, but for some {@code cosmology.key=value}. Any other key is refused. */
  public static CosmologicalParameters cosmologyOf(List<String> overrides, Log log) {
    Map<String, IniEntry> entries = new LinkedHashMap<>();
    Stream.concat(PLANCK.stream().map(value -> "cosmology." + value), overrides.stream())
        .map(IniSyntax::override)
        .forEach(entry -> entries.put(entry.id(), entry));
    entries.keySet().stream()
        .filter(id -> !id.startsWith("cosmology."))
        .findFirst()
        .ifPresent(
            id -> {
              throw new InputException(
                  "--set %s: only the keys of [cosmology] count here, as in --set cosmology.omega_m=0.31",
                  id);
            });
    UnusedKeys.checkUnknown(entries.values(), new WarningRecorder(log));
    return CosmologyKeys.read(
        new IniPass("--set", entries, Map.of(), Path.of("")).section("cosmology"));
  }

  /**
   * The configuration of a stored run, which today's defaults do not touch. Its files need not
   * exist.
   *
   * @param values every setting that was in force, as {@code section.key=value}
   */
  public static Config stored(String ini, List<String> values) {
    String name = "the run's configuration";
    return of(
        name,
        IniSyntax.parse(ini.lines().toList(), name),
        byId(values),
        Path.of(""),
        List.of(),
        Log.SILENT);
  }

  @Override
  public Box box() {
    if (open.voxelSize().isPresent()) {
      throw new InputException(
          "this command does not fit a box to voxel_size alone; give [system] N as well");
    }
    return box;
  }

  /**
   * From the box's axes to the frame's. It is known before the box is fitted, unless it is open
   * too.
   */
  public Rotation toFrame() {
    return box.toFrame();
  }

  /** This visits every mode of the grid. */
  public KBins bins() {
    return system.kEdges().isEmpty()
        ? new KBins(box(), system.numModes())
        : new KBins(box(), system.kEdges(), system.pastNyquist());
  }

  /** Whether a catalogue's counts are those of a continuous field, which the voxels smooth. */
  public boolean hasVoxelWindow(CatalogueSettings catalogue) {
    return !system.testMode()
        && !model.uniformVoxels()
        && !(catalogue.source() instanceof CatalogueSource.Cubes);
  }

  /**
   * Whether objects go onto the grid through the smooth kernel, and bands have the fiducial shape.
   * All catalogues must see one field, so one that is a cube already rules that out.
   */
  public boolean hasSmoothKernel() {
    return catalogues.stream().allMatch(this::hasVoxelWindow);
  }

  /** This configuration with further overrides. */
  public Config with(String... overrides) {
    IniPass pass = settings.pass();
    return of(
        pass.source(),
        pass.entries(),
        pass.settled(),
        pass.folder(),
        List.of(overrides),
        Log.SILENT);
  }

  /** This configuration with values that jares has chosen, and that the user has not written. */
  public Config settle(List<String> values) {
    IniPass pass = settings.pass();
    Map<String, String> settled = new HashMap<>(pass.settled());
    settled.putAll(byId(values));
    return of(pass.source(), pass.entries(), settled, pass.folder(), List.of(), Log.SILENT);
  }

  /**
   * This configuration with another's length, output and log settings, which leave the samples as
   * they are.
   */
  public Config withControlsOf(Config other) {
    return with(
        Stream.concat(
                settings.controls().keySet().stream().map(name -> name + "="),
                other.settings.controls().entrySet().stream()
                    .map(own -> own.getKey() + "=" + own.getValue()))
            .toArray(String[]::new));
  }

  /** This configuration with the box and the bins that it leaves open as a whole one has them. */
  public Config onGridOf(Config whole) {
    return with(open.takenFrom(whole).toArray(String[]::new));
  }

  /** The first catalogue that holds its bias fixed, or else the first. */
  public CatalogueSettings reference() {
    return CatalogueSettings.referenceOf(catalogues);
  }

  /**
   * Whether the likelihood and the sampler allow for radial shells, and the user has not said no.
   */
  public boolean admitsShells(CatalogueSettings catalogue) {
    return model.admitsCells(mcmc)
        && (catalogue.cells().shellWidth() > 0
            || !settings.written().containsKey(catalogue.name() + ".radial_shells"));
  }

  /** Whether any catalogue has patches or shells. */
  public boolean hasCells() {
    return catalogues.stream().anyMatch(catalogue -> catalogue.cells().any());
  }

  /**
   * Whether the likelihood takes other counts than the plain ones. A mock's are drawn in voxels.
   */
  public boolean hasExcess(CatalogueSettings catalogue) {
    return hasSmoothKernel() || (catalogue.hasRandoms() && !system.testMode());
  }

  /** Where a catalogue's counts come from, in a word. */
  public String dataName(CatalogueSettings catalogue) {
    Optional<String> file = catalogue.source().dataFile().map(path -> "" + path.getFileName());
    return system.testMode() ? "mock" : file.orElse("none");
  }

  private static Map<String, String> byId(List<String> values) {
    return values.stream()
        .map(IniSyntax::override)
        .collect(Collectors.toMap(IniEntry::id, IniEntry::value));
  }

  private static Config of(
      String source,
      Map<String, IniEntry> written,
      Map<String, String> settled,
      Path folder,
      List<String> overrides,
      Log log) {
    Map<String, IniEntry> entries = new LinkedHashMap<>(written);
    Map<String, String> stillSettled = new HashMap<>(settled);
    for (String override : overrides) {
      IniEntry entry = IniSyntax.override(override);
      entries.put(entry.id(), entry);
      stillSettled.remove(entry.id());
    }
    WarningRecorder recorder = new WarningRecorder(log);
    UnusedKeys.checkUnknown(entries.values(), recorder);
    IniPass pass = new IniPass(source, entries, stillSettled, folder);
    return ConfigReader.read(pass, recorder);
  }
}
