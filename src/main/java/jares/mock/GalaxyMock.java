package jares.mock;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Vectors;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.MapSource;
import jares.cosmology.PowerSpectrum;
import jares.grid.Box;
import jares.grid.KBins;
import jares.io.Draft;
import jares.io.HeldDrafts;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Writer;
import jares.io.hdf5.WritingTeam;
import jares.mock.field.LognormalField;
import jares.model.Model;
import jares.model.forward.PowerPrior;
import jares.model.parameter.MeanDensity;
import jares.model.parameter.Parameter;
import jares.model.parameter.Parameters;
import jares.model.parameter.Quadrupoles;
import jares.model.parameter.SurveyFacts;
import jares.parallel.Team;
import jares.random.RandomKey;
import jares.sampler.MemoryNeed;
import jares.sky.map.SkyMap;
import jares.store.FolderCleaner;
import jares.store.SampleDatasets;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import jares.survey.CatalogueSummary;
import jares.survey.FiducialPower;
import jares.survey.SurveySize;
import jares.survey.load.SurveyLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Galaxy catalogues on disk, with their truth and the INI that analyses them.
 *
 * @param truth its spectrum is the fiducial one, about which realisations scatter
 * @param measured what this realisation has in its whole box, by the name of its dataset
 */
public record GalaxyMock(MockFiles files, Parameters truth, Map<String, double[]> measured) {
  /** Draws from {@code mock_seed}, and replaces any mock in the folder. Collective. */
  public static GalaxyMock write(
      Config config, MockExtras extras, Path folder, Team team, Log log) {
    if (!team.isRoot()) {
      return draw(config, extras, folder, team, log);
    }
    FolderCleaner.requireInputsApart(config, OutputFolder.outputsIn(folder, Outputs.MOCK));
    OutputFolder held = OutputFolder.hold(folder, Outputs.MOCK, log);
    try (held) {
      return draw(config, extras, folder, team, log);
    }
  }

  private static GalaxyMock draw(
      Config config, MockExtras extras, Path folder, Team team, Log log) {
    if (extras.weights()
        && config.catalogues().stream()
            .flatMap(c -> c.alpha().stream())
            .allMatch(alpha -> alpha == 0)) {
      throw new InputException(
          "--weights undoes the foregrounds, but no catalogue has any; give fg_map_negative_list and fg_map_negative_values, or leave the option out");
    }
    if (extras.shuffled() && config.catalogues().stream().allMatch(c -> extras.randomsOf(c) == 0)) {
      throw new InputException(
          "--shuffle-redshifts is for randoms, and this mock has none; give --randoms 10 too");
    }
    MemoryNeed.guard(config, team).accept(SurveySize.ofGrid(config.box()));
    MockFiles files = new MockFiles(folder.toAbsolutePath().normalize());
    Model model = Model.of(config);
    PowerSpectrum fiducial = FiducialPower.of(config, log);
    PowerPrior prior = PowerPrior.of(model.bins(), 0, fiducial);
    List<MockSurvey> surveys = surveys(config, team, log);
    RandomKey key = RandomKey.of(config.system().mockSeed()).with("lognormal");
    MockUniverse universe =
        extras
            .displacement()
            .<MockUniverse>map(
                motion ->
                    new DisplacedUniverse(
                        config, motion, surveys, fiducial, key.with("field"), team))
            .orElseGet(
                () ->
                    new LognormalUniverse(
                        config, new LognormalField(prior, key.with("field"), team)));

    List<String> changes = MockIni.ofTheField(config, extras, universe);
    Parameters truth =
        truth(config.with(changes.toArray(String[]::new)), extras, surveys, prior)
            .with(Quadrupoles.NAME, Vectors.filled(model.bins().count(), universe.gamma()));
    try (HeldDrafts tables = new HeldDrafts()) {
      CatalogueWriter writer = new CatalogueWriter(config, universe, tables, team, log);
      surveys.forEach(survey -> writeTables(writer, survey, extras, key, files));
      if (team.isRoot()) {
        FolderCleaner.remove(files.ini()); // It must not outlive the catalogues that it goes with.
        tables.publishAll();
      }
    }
    Map<String, double[]> measured = writeTruth(truth, model.bins(), universe, files.truth(), team);
    if (team.isRoot()) {
      MockIni.write(config, surveys, extras, changes, files);
    }
    team.communicator().barrier();
    return new GalaxyMock(files, truth, measured);
  }

  private static void writeTables(
      CatalogueWriter writer,
      MockSurvey survey,
      MockExtras extras,
      RandomKey key,
      MockFiles files) {
    int c = survey.settings().index();
    Population galaxies = Population.galaxies(survey, extras);
    long count = writer.writeGalaxies(galaxies, key.with(c), files.catalogue(c));
    writer.log().info("%s: %,d galaxies", files.catalogue(c).getFileName(), count);
    if (extras.randomsOf(survey.settings()) > 0) {
      UnaryOperator<String> edit =
          extras.shuffled() && writer.team().isRoot()
              ? new RedshiftShuffle(
                  galaxies, writer.tables().pathOf(files.catalogue(c)), key.with("shuffle").with(c))
              : UnaryOperator.identity();
      long randoms =
          writer.writeRandoms(
              Population.randoms(survey, extras),
              key.with("randoms").with(c),
              edit,
              files.randoms(c));
      writer.log().info("%s: %,d randoms", files.randoms(c).getFileName(), randoms);
    }
  }

  /** With randoms the true nmean is NaN, as the analysis takes the window's scale from them. */
  private static Parameters truth(
      Config config, MockExtras extras, List<MockSurvey> surveys, PowerPrior prior) {
    Model model = Model.of(config.with("model.tracers=linear"));
    double[] nmeans = surveys.stream().mapToDouble(MockSurvey::nmean).toArray();
    List<Parameter> unknown =
        model.parameters().stream()
            .filter(
                p ->
                    p.kind().equals(MeanDensity.KIND)
                        && extras.randomsOf(config.catalogues().get(p.index())) > 0)
            .toList();
    return model
        .configured(new SurveyFacts(prior.fiducialPower(), nmeans, List.of()))
        .with(unknown, p -> Double.NaN);
  }

  private static List<MockSurvey> surveys(Config config, Team team, Log log) {
    Map<MapSource, SkyMap> opened = new HashMap<>();
    Function<MapSource, SkyMap> maps =
        source -> opened.computeIfAbsent(source, unread -> open(unread, config, log));
    List<CatalogueSummary> measured = new ArrayList<>();
    List<MockSurvey> surveys = new ArrayList<>();
    for (CatalogueSettings settings : config.catalogues()) {
      MockSurvey.requirePossible(config, settings);
      surveys.add(
          MockSurvey.of(
              config,
              settings,
              MockWindow.of(config, settings, maps, team, log),
              maps,
              () -> {
                if (measured.isEmpty()) {
                  Config lenient = config.with("system.test_mode=true");
                  measured.addAll(
                      SurveyLoader.load(lenient, team, MemoryNeed.guard(lenient, team), log)
                          .summaries());
                }
                return measured.get(settings.index()).nmean();
              }));
    }
    return surveys;
  }

  private static SkyMap open(MapSource source, Config config, Log log) {
    SkyMap map = source.open(config.system().frame(), log);
    log.info(source.text() + ": " + map.description().summary());
    return map;
  }

  private static Map<String, double[]> writeTruth(
      Parameters truth, KBins bins, MockUniverse universe, Path file, Team team) {
    Box box = bins.box();
    Hdf5Content content =
        SampleDatasets.add(new Hdf5Content(), truth)
            .cube(SampleDatasets.FIELD, box.n0(), box.n1(), box.n2())
            .doubles(SampleDatasets.path(MockFiles.GROWTH_RATE), universe.growthRate())
            .doubles("scalars/k_mean", bins.meanK());
    Map<String, double[]> measured = new TreeMap<>();
    Draft.discardAllOf(file);
    Hdf5Writer.write(
        file,
        content,
        new WritingTeam(team, false),
        writer -> {
          measured.putAll(
              universe.readTruth((x, rows) -> writer.plane(SampleDatasets.FIELD, x, rows)));
          measured.forEach((name, values) -> content.doubles(SampleDatasets.path(name), values));
        });
    return measured;
  }
}
