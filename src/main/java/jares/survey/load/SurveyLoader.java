package jares.survey.load;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.MapSource;
import jares.parallel.Team;
import jares.survey.CatalogueSummary;
import jares.survey.GriddedCatalogue;
import jares.survey.SlabWork;
import jares.survey.Survey;
import jares.survey.SurveySize;
import jares.survey.check.Advice;
import jares.survey.check.GalaxyCensus;
import jares.survey.check.SurveyFigures;
import jares.survey.window.MapLibrary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Reads and checks every catalogue of a configuration, and says what it found. */
public final class SurveyLoader {
  private SurveyLoader() {}

  /**
   * Loads the data of a chain. Collective. In {@code test_mode} a catalogue may lack a file: its
   * counts are then 0, for the mock to fill. {@code guard} is shown the size before any file is
   * read, and after each catalogue.
   */
  public static LoadedSurvey load(Config config, Team team, Consumer<SurveySize> guard, Log log) {
    requireData(config);
    return load(config, team, guard, log, census -> {});
  }

  /** Refuses a configuration that is meant for {@code jares mock}. */
  public static void requireData(Config config) {
    for (CatalogueSettings catalogue : config.catalogues()) {
      if (!catalogue.source().hasData() && !config.system().testMode()) {
        throw new InputException(
            "["
                + catalogue.name()
                + "] has dataformat = NONE, so there is nothing to analyse. Give it a datafile, set [system] test_mode = true, or make galaxies with jares mock");
      }
    }
  }

  /** Loads a survey that may be meant for {@code jares mock}, and draws it. Collective. */
  public static LoadedSurvey inspect(
      Config config, Team team, Consumer<SurveySize> guard, Log log, SurveyFigures figures) {
    return load(config, team, guard, log, figures::add);
  }

  private static LoadedSurvey load(
      Config config,
      Team team,
      Consumer<SurveySize> guard,
      Log log,
      Consumer<GalaxyCensus> inspector) {
    SurveySize size = SurveySize.ofGrid(config.box());
    guard.accept(size);
    config.settings().requireInputFiles();
    SlabWork work = new SlabWork(config.box(), team);
    MapLibrary maps = new MapLibrary(config.system().frame(), log);
    SharedObjects shared = new SharedObjects();
    List<GriddedCatalogue> catalogues = new ArrayList<>();
    List<CatalogueSummary> summaries = new ArrayList<>();
    Map<Integer, double[]> skies = new TreeMap<>();
    for (CatalogueSettings settings : config.catalogues()) {
      maps.keepOnly(mapsFrom(config, settings.index()));
      CatalogueLoader.Loaded loaded =
          new CatalogueLoader(config, settings, work, maps, log).load(shared, inspector);
      loaded.randomsOnSky().ifPresent(map -> skies.put(settings.index(), map));
      catalogues.add(loaded.catalogue());
      summaries.add(loaded.summary());
      Survey soFar = new Survey(config.box(), work.slab(), catalogues);
      size = size.plus(config, settings, soFar, team);
      guard.accept(size);
    }
    new Advice(config, summaries, log).give();
    return new LoadedSurvey(
        new Survey(config.box(), work.slab(), List.copyOf(catalogues)),
        List.copyOf(summaries),
        size,
        skies);
  }

  /** The maps of this catalogue and the later ones. */
  private static List<MapSource> mapsFrom(Config config, int first) {
    List<MapSource> maps = new ArrayList<>();
    for (CatalogueSettings catalogue :
        config.catalogues().subList(first, config.catalogues().size())) {
      if (catalogue.source() instanceof CatalogueSource.OnTheSky galaxies) {
        maps.add(galaxies.coverage().mask());
      }
      catalogue.templateIds().forEach(id -> maps.add(config.foregrounds().get(id).map()));
    }
    return maps;
  }
}
