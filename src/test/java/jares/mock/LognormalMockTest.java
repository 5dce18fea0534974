package jares.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.MapSource;
import jares.io.AtomicFile;
import jares.io.formats.NumericTable;
import jares.io.hdf5.CubeReader;
import jares.io.hdf5.Hdf5Reader;
import jares.model.parameter.CatalogueParameters;
import jares.parallel.Team;
import jares.parallel.ThreadRanks;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.MapFile;
import jares.sky.map.SkyMap;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import jares.survey.load.SurveyLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LognormalMockTest {
  private static final String INI =
      """
      [system]
      N = 16
      voxel_size = 25
      NUM_MODES = 12
      NFOREGROUNDS = 2
      [run]
      NCAT = 1
      [mcmc]
      number_to_generate = 1
      [model]
      fiducial_power = eisenstein_hu
      [cosmology]
      omega_m = 0.3
      omega_b = 0.05
      h100 = 0.7
      sigma8 = 0.8
      n_s = 0.96
      [catalog_0]
      dataformat = NONE
      maskdata = box(300, 200, -40, 90)
      mask_frame = equatorial
      radial_selection = schechter
      schechter_mstar = -20.4
      schechter_alpha = -1.05
      schechter_dmax = 400
      galaxy_bright_apparent_magnitude_cut = 12
      galaxy_faint_apparent_magnitude_cut = 16.5
      galaxy_bright_absolute_magnitude_cut = -23
      galaxy_faint_absolute_magnitude_cut = -19
      nmean = 30
      refbias = true
      fg_map_negative_list = 0, 1
      fg_map_negative_values = 0.5, -0.6
      [foreground_0]
      fgmap = dust_like
      [foreground_1]
      fgmap = stars_like
      """;

  @TempDir Path folder;

  /**
   * Read back through the ordinary readers, the counts must scatter about the model's rate for the
   * true field as Poisson numbers do. Both bounds are 4.5 sd: a false alarm in 10,000 seeds.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {"system.frame=equatorial", "system.frame=galactic", "system.survey_box=500"})
  void countsArePoissonAboutTheModelsRate(String setting) {
    GalaxyMock mock = write("mock", setting);
    List<String> warnings = new ArrayList<>();
    Log log =
        (level, message) ->
            warnings.addAll(level == Log.Level.WARNING ? List.of(message) : List.of());
    Survey survey =
        SurveyLoader.load(
                Config.read(mock.files().ini(), List.of(), log), Team.solo(1), size -> {}, log)
            .survey();
    assertThat(warnings).isEmpty();
    CatalogueParameters truth = mock.truth().catalogues().get(0);
    double excess = 0;
    double expected = 0;
    double pearson = 0;
    double pearsonVariance = 0;
    try (Hdf5Reader file = Hdf5Reader.open(mock.files().truth())) {
      CubeReader field = file.cube("scalars/s_field");
      for (int x = 0; x < 16; x++) {
        double[][] contrast = field.plane(x);
        ObservedPlane plane = survey.plane(0, x);
        for (int i = 0; i < plane.size(); i++) {
          double rate =
              truth.nmean()
                  * plane.window()[i]
                  * (1 - 0.5 * plane.templates()[0][i])
                  * (1 + 0.6 * plane.templates()[1][i])
                  * (1 + contrast[plane.voxel()[i] / 16][plane.voxel()[i] % 16]);
          expected += rate;
          excess += plane.count()[i] - rate;
          pearson += Math.pow(plane.count()[i] - rate, 2) / rate - 1;
          pearsonVariance += 2 + 1 / rate;
        }
      }
    }
    assertThat(expected).isGreaterThan(10_000);
    assertThat(excess / Math.sqrt(expected)).isCloseTo(0, within(4.5));
    assertThat(pearson / Math.sqrt(pearsonVariance)).isCloseTo(0, within(4.5));
  }

  @Test
  void ranksAndThreadsDoNotChangeAByte() {
    Config config = config("catalog_0.nmean=3", "model.light_cone=true");
    MockExtras extras = MockExtras.lognormal(2, true);
    MockFiles alone =
        GalaxyMock.write(config, extras, folder.resolve("alone"), Team.solo(1), Log.SILENT).files();
    MockFiles shared = new MockFiles(folder.resolve("shared"));
    ThreadRanks.run(
        3, 2, team -> GalaxyMock.write(config, extras, shared.folder(), team, Log.SILENT));
    assertThat(shared.catalogue(0)).hasSameBinaryContentAs(alone.catalogue(0));
    assertThat(shared.randoms(0)).hasSameBinaryContentAs(alone.randoms(0));
    assertThat(shared.truth()).hasSameBinaryContentAs(alone.truth());
  }

  /** With a flat luminosity function, half the galaxies are in each half of the magnitudes. */
  @Test
  void magnitudesFollowTheLuminosityFunction() {
    Config config = config("catalog_0.schechter_alpha=-1", "catalog_0.schechter_mstar=-40");
    CatalogueSettings settings = config.catalogues().get(0);
    Function<MapSource, SkyMap> maps = map -> map.open(Frame.EQUATORIAL);
    Magnitudes magnitudes =
        MockSurvey.of(
                config,
                settings,
                MockWindow.of(config, settings, maps, Team.solo(1), Log.SILENT),
                maps,
                () -> 0)
            .magnitudes()
            .orElseThrow();
    double modulus =
        37.5407; // Astropy, at z = 0.1, where the faint apparent cut is the tighter one.
    assertThat(magnitudes.at(0.1, 0.5)).isCloseTo((16.5 + modulus - 23) / 2, within(1e-4));
    assertThat(magnitudes.at(0.5, 0.5)).isNaN();
  }

  /** A ring of pixels that lies between the directions probed for the sky's highest value. */
  @Test
  void aBrightStripThatTheProbesMissIsNotCapped() {
    Healpix grid = new Healpix(128, Ordering.RING);
    Path mask = folder.resolve("mask.fits");
    double strip = 1.0 / 192;
    new MapFile(
            grid,
            Frame.EQUATORIAL,
            "MASK",
            p -> Math.abs(grid.centre(p).z() - strip) < 1e-6 ? 1 : 0.05)
        .write(mask, AtomicFile::publish);
    Path file =
        write("mock", "catalog_0.maskdata=" + mask, "catalog_0.nmean=300", "cosmology.sigma8=0.01")
            .files()
            .catalogue(0);
    double[] latitudes = NumericTable.read(file, 3).column(1);
    long north = Arrays.stream(latitudes).filter(dec -> dec > 0 && dec < 0.6).count();
    long south = Arrays.stream(latitudes).filter(dec -> dec < 0 && dec > -0.6).count();
    // Half of the northern band is bright, so the ratio is 10.5; capped, it would be under 3.
    assertThat((double) north / (double) south).isBetween(6.0, 20.0);
  }

  @ParameterizedTest
  @CsvSource({
    "catalog_0.nmean=, density or nmean",
    "catalog_0.nmean=1e12, GB on each rank",
    "catalog_0.nmean=1e-12, no galaxy",
    "system.projection_model=luminosity_cic, test_mode"
  })
  void whatCannotBeMockedIsRefused(String setting, String message) {
    assertThatThrownBy(() -> write("mock", setting))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
    assertThat(new MockFiles(folder.resolve("mock")).ini()).doesNotExist();
  }

  private Config config(String... settings) {
    return Config.parse(INI, "test.ini", folder, List.of(settings), Log.SILENT);
  }

  private GalaxyMock write(String name, String... settings) {
    return GalaxyMock.write(
        config(settings), MockExtras.NONE, folder.resolve(name), Team.solo(1), Log.SILENT);
  }
}
