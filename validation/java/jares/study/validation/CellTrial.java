package jares.study.validation;

import jares.analysis.Estimate;
import jares.base.Log;
import jares.base.Vectors;
import jares.config.Config;
import jares.mock.GalaxyMock;
import jares.mock.MockExtras;
import jares.model.Model;
import jares.model.cells.CellCensus;
import jares.model.spectrum.Multipoles;
import jares.parallel.Team;
import jares.sampler.MemoryNeed;
import jares.study.bench.ScratchFolder;
import jares.survey.FiducialPower;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import jares.survey.load.SurveyLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The analyses of one mock field for the {@link CellStudy}.
 *
 * @param bands the monopole of each analysis, from the lowest band to the last below the Nyquist
 *     wave number
 * @param correlation of the patches' mean amplitudes with the share of galaxies that the dust
 *     removes
 */
record CellTrial(Map<Treatment, List<Estimate>> bands, double correlation) {
  private static final double RANDOMS = 10;
  private static final double ENOUGH_SAMPLES = 110;

  /** The mock, and how it is analysed. */
  enum Treatment {
    CLEAN("clean"),
    DUST("dust, untreated"),
    PATCHES("dust, with patches"),
    TRUE_RANDOMS("true n(z)"),
    SHUFFLED("shuffled redshifts"),
    TRUE_WITH_SHELLS("true n(z), with shells"),
    SHELLS("shuffled redshifts, with shells");

    final String label;

    Treatment(String label) {
      this.label = label;
    }
  }

  static CellTrial run(Config dusty, Config narrow, Path parent, Team team) {
    Map<Treatment, List<Estimate>> bands = new EnumMap<>(Treatment.class);
    String noPatches = "catalog_0.sky_patches=";
    String noShells = "catalog_0.radial_shells=";
    double correlation;
    try (ScratchFolder folder = ScratchFolder.in(parent, Log.SILENT)) {
      Config clean =
          mock(dusty.with("catalog_0.fg_map_negative_values=0"), MockExtras.NONE, folder, team);
      bands.put(Treatment.CLEAN, monopole(chain(clean.with(noPatches), team)));
      Config blind = mock(dusty, MockExtras.NONE, folder, team);
      bands.put(Treatment.DUST, monopole(chain(blind.with(noPatches), team)));
      MemoryChain patched = chain(blind, team);
      bands.put(Treatment.PATCHES, monopole(patched));
      correlation = withDust(dusty, patched, team);

      Config even = mock(narrow, MockExtras.lognormal(RANDOMS, false), folder, team);
      bands.put(Treatment.TRUE_RANDOMS, monopole(chain(even.with(noShells), team)));
      bands.put(Treatment.TRUE_WITH_SHELLS, monopole(chain(even, team)));
      Config shuffled =
          mock(narrow, new MockExtras(RANDOMS, false, Optional.empty(), true), folder, team);
      bands.put(Treatment.SHUFFLED, monopole(chain(shuffled.with(noShells), team)));
      bands.put(Treatment.SHELLS, monopole(chain(shuffled, team)));
    }
    return new CellTrial(bands, correlation);
  }

  List<Estimate> of(Treatment treatment) {
    return Objects.requireNonNull(bands.get(treatment));
  }

  /** Writes one, and returns its analysis with no template. */
  private static Config mock(Config recipe, MockExtras extras, ScratchFolder folder, Team team) {
    GalaxyMock mock = GalaxyMock.write(recipe, extras, folder.path(), team, Log.SILENT);
    return Config.read(
        mock.files().ini(),
        List.of(
            "system.NFOREGROUNDS=",
            "catalog_0.fg_map_negative_list=",
            "catalog_0.fg_map_negative_values="),
        Log.SILENT);
  }

  private static MemoryChain chain(Config config, Team team) {
    return MemoryChain.until(
        chain ->
            monopole(chain).stream()
                .allMatch(band -> band.mixing().effectiveSamples() >= ENOUGH_SAMPLES),
        Model.of(config),
        load(config, team),
        FiducialPower.of(config, Log.SILENT),
        team);
  }

  private static Survey load(Config config, Team team) {
    return SurveyLoader.load(config, team, MemoryNeed.guard(config, team), Log.SILENT).survey();
  }

  private static List<Estimate> monopole(MemoryChain chain) {
    return IntStream.of(chain.derived().model().bins().belowNyquist())
        .mapToObj(
            m ->
                Estimate.of(
                    chain.derived().multipoles().draws(new Multipoles.Band(0, 0, m), chain::draws)))
        .toList();
  }

  /** Each patch counts by its window. */
  private static double withDust(Config dusty, MemoryChain patched, Team team) {
    Survey survey = load(dusty.with("system.test_mode=true"), team);
    CellCensus census = CellCensus.of(dusty, survey, team).get(0);
    double[] windows = new double[census.cells().length];
    double[] removed = new double[windows.length];
    for (int x = 0; x < survey.box().n0(); x++) {
      ObservedPlane plane = survey.plane(0, x);
      int[] cells = CellCensus.cellsOf(census.partition(), survey, x);
      for (int i = 0; i < cells.length; i++) {
        int place = Arrays.binarySearch(census.cells(), cells[i]);
        windows[place] += plane.window()[i];
        removed[place] +=
            plane.window()[i] * plane.templates()[0][i] * dusty.catalogues().get(0).alpha().get(0);
      }
    }
    Vectors.divide(removed, windows, removed, removed.length);
    double[] found = Objects.requireNonNull(patched.amplitudeSums().get(census.partition().name()));
    return -covariance(found, removed, windows)
        / Math.sqrt(covariance(found, found, windows) * covariance(removed, removed, windows));
  }

  private static double covariance(double[] a, double[] b, double[] weights) {
    int n = weights.length;
    double total = Vectors.sum(weights, n);
    double products = IntStream.range(0, n).mapToDouble(i -> weights[i] * a[i] * b[i]).sum();
    return products / total
        - Vectors.dot(weights, a, n) * Vectors.dot(weights, b, n) / (total * total);
  }
}
