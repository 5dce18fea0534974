package jares.config;

import jares.base.WarningRecorder;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.ForegroundSettings;
import jares.config.catalogue.SourceKeys;
import jares.config.syntax.IniPass;
import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import jares.cosmology.CosmologicalParameters;
import jares.grid.Box;
import jares.grid.LineOfSight;
import java.util.ArrayList;
import java.util.List;

/**
 * Puts the sections together. It declares the keys that say how many there are, and of what kind.
 */
final class ConfigReader {
  private static final int MOST_SECTIONS = 10_000;

  static final Keys RUN_KEYS = new Keys();
  static final Keys SYSTEM_KEYS = new Keys();
  private static final Key<Integer> CATALOGUES =
      RUN_KEYS.add(
          "NCAT", ValueType.integer(1, MOST_SECTIONS), "1", "Number of catalogue sections.");
  private static final Key<Boolean> SIMULATION =
      RUN_KEYS.flag(
          "SIMULATION",
          false,
          "The catalogues are haloes in a periodic box, with no mask or radial selection.");
  private static final Key<Integer> FOREGROUNDS =
      SYSTEM_KEYS.add(
          "NFOREGROUNDS",
          ValueType.integer(0, MOST_SECTIONS),
          "0",
          "Number of foreground sections.");
  private static final Key<Double> SURVEY_BOX =
      SYSTEM_KEYS.add(
          "survey_box",
          ValueType.POSITIVE,
          "For mocks: the radial selections describe surveys in a box of this side, and their distances are scaled by L0 over it.");

  private ConfigReader() {}

  static Config read(IniPass pass, WarningRecorder log) {
    Section system = pass.section("system");
    Section run = pass.section("run");
    Box box = BoxKeys.read(system);
    SystemSettings settings = SystemSettings.read(system, box);
    double shrink = system.find(SURVEY_BOX).map(side -> box.x().length() / side).orElse(1.0);
    OpenKeys open =
        new OpenKeys(
            BoxKeys.onlyVoxelSize(system),
            BoxKeys.leavesAnglesOpen(system),
            SystemSettings.leavesBinsOpen(system));
    if (open.voxelSize().isPresent() && system.has(SURVEY_BOX)) {
      throw system.fault(
          SURVEY_BOX, "this scales the surveys to the box, so give N as well as voxel_size");
    }
    boolean simulation = run.get(SIMULATION);
    CosmologicalParameters cosmology = CosmologyKeys.read(pass.section("cosmology"));
    List<ForegroundSettings> foregrounds = new ArrayList<>();
    List<CatalogueSettings> catalogues = new ArrayList<>();
    for (int c = 0; c < run.get(CATALOGUES); c++) {
      Section section = pass.section("catalog_" + c);
      CatalogueSource source = SourceKeys.read(section, simulation, shrink, cosmology);
      catalogues.add(CatalogueSettings.read(section, c, source, box, system.get(FOREGROUNDS)));
    }
    for (int f = 0; f < system.get(FOREGROUNDS); f++) {
      foregrounds.add(ForegroundSettings.read(pass, f));
    }

    List<Section> sections = catalogues.stream().map(c -> pass.section(c.name())).toList();
    McmcSettings mcmc = McmcSettings.read(pass.section("mcmc"), system);
    Blocked blocked = Blocked.read(system, catalogues);
    ModelSettings model =
        ModelSettings.read(
            pass.section("model"),
            cosmology,
            settings.testMode(),
            BoxKeys.placesObserver(system),
            catalogues,
            mcmc,
            blocked);
    if (!catalogues.stream().allMatch(own -> own.source() instanceof CatalogueSource.OnTheSky)
        || foregrounds.stream().anyMatch(own -> own.cubeKey().isPresent())) {
      BoxKeys.requireUnturned(system, "cubes and simulations have axes of their own");
    } else if (model.lineOfSight() != LineOfSight.OBSERVER) {
      BoxKeys.requireUnturned(system, "[model] line_of_sight is one of its axes");
    }

    model.requireSupport(pass.section("model"), sections, mcmc, blocked);
    UnusedKeys.checkIdle(pass, log);
    return new Config(
        box,
        cosmology,
        settings,
        model,
        mcmc,
        blocked,
        List.copyOf(catalogues),
        List.copyOf(foregrounds),
        open,
        new Settings(pass),
        log.warnings());
  }
}
