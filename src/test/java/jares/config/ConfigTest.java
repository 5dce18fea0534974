package jares.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.InputException;
import jares.base.Log;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.Radial;
import jares.grid.Axis;
import jares.grid.Box;
import jares.io.text.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {
  /** In the C++ ARES's style. */
  static final String ORIGINAL =
      """
      [System]
      N0 = 14
      N1 = 10
      N2 = 6      # the shortest side
      L0 = 1.4d2
      L1 = 100
      L2 = 60
      corner0 = -70
      corner1 = -50
      corner2 = 5
      num_modes = 20
      N_MC = 7
      NFOREGROUNDS = 2
      negative_foreground_0_1_blocked = YES
      mask_precision = 0.01
      [run]
      NCAT = 1
      [hades]
      max_epsilon = 0.01
      [block_loop]
      bias_sampler_blocked = true
      [cosmology]
      omega_m = 0.3175
      omega_b = 0.049
      omega_q = 0.6825
      n_s = 0.9624
      sigma8 = 0.8344
      h100 = 0.6711
      fnl = 0
      [catalog_0]
      datafile = "my galaxies #2.txt" ; quoted
      maskdata = mask#1.fits[Q]
      refbias = false
      bias = 1.5, 0.2 3
      radial_selection = File
      radial_file = selection.txt
      no_cut_catalog = false
      file_dmax = 80
      fg_map_negative_list = 1,0
      [foreground_0]
      fgmap = dust_like
      [foreground_1]
      fgmap = stars.fits
      """;

  private final List<String> warnings = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final Log log =
      (level, message) -> (level == Log.Level.WARNING ? warnings : notices).add(message);

  @Test
  void readsTheOriginalsFile() {
    Config config = parse(ORIGINAL);
    assertThat(config.box())
        .isEqualTo(new Box(new Axis(14, 140, -70), new Axis(10, 100, -50), new Axis(6, 60, 5)));
    assertThat(config.mcmc().samples()).isEqualTo(7);
    assertThat(config.system().seed()).isEqualTo(24032015);
    assertThat(config.blocked().entries()).containsExactly(List.of(false, true));
    assertThat(config.blocked().biasAndDensity()).isFalse();
    CatalogueSettings catalogue = config.catalogues().get(0);
    assertThat(catalogue.biases()).containsExactly(1.5, 0.2, 3.0);
    assertThat(catalogue.nmean()).isEmpty();
    assertThat(catalogue.alpha()).containsExactly(0.0, 0.0);
    assertThat(((CatalogueSource.Galaxies) catalogue.source()).cuts().distance())
        .isEqualTo(new CutRange(0, 80));
    assertThat(config.settings().inputFiles())
        .isEqualTo(
            Map.of(
                "catalog_0.datafile", Path.of("base/my galaxies #2.txt"),
                "catalog_0.maskdata", Path.of("base/mask#1.fits"),
                "catalog_0.radial_file", Path.of("base/selection.txt"),
                "foreground_1.fgmap", Path.of("base/stars.fits")));
    assertThat(warnings).isEmpty();
    assertThat(notices)
        .singleElement()
        .asString()
        .contains("mask_precision, [hades], [block_loop], fnl");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "N1 = 10 | N1 = ten | line 3: [System] N1 = ten: expected a whole number",
        "N1 = 10 | N1 = 10.5 | line 3",
        "N1 = 10 | N1 10 | line 3: cannot read 'N1 10'",
        "N1 = 10 | n0 = 10 | line 3: n0 was already given at case.ini, line 2",
        "N1 = 10 | N1 = | [system] needs N1",
        "corner1 = -50 | ; | [system] needs corner1",
        "L1 = 100 | L1 = 1,5 | expected a number above 0",
        "L1 = 100 | L1 = 1e999 | expected a number above 0",
        "[run] | [run | line 16: cannot read",
        "[run] | [SYSTEM] | already given",
        "num_modes = 20 | num_modes = 11 | from 12",
        "N_MC = 7 | Ndata0 = 28 | must equal N0 = 14",
        "h100 = 0.6711 | h100 = 67.11 | below 2",
        "omega_q = 0.6825 | omega_q = 0.7 | omega_q = 0.682500 would close it",
        "refbias = false | refbias = maybe | true or false",
        "radial_selection = File | radial_selection = schechter | needs schechter_mstar",
        "file_dmax = 80 | file_dmin = 2e6 | must be above file_dmin",
        "list = 1,0 | list = 1,2 | there is no template 2",
        "list = 1,0 | list = 1,1 | degenerate",
        "file_dmax = 80 | fg_map_negative_values = 1 | each of the 2 entries",
      })
  void aFaultIsNamedWithItsLine(String good, String bad, String message) {
    assertThatThrownBy(() -> parse(ORIGINAL.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("case.ini")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "system.nmean_sampler_blocked=true | unknown key is ignored",
        "system.block_sigma8_sampler=true | unknown key is ignored",
        "catalog_0.halo_small_spin_cut=0 | the nearest known one is halo_low_spin_cut",
        "lightcone.boost=2 | unknown section [lightcone]",
        "catalog_1.bias=2 | [run] NCAT",
        "catalog_0.schechter_alpha=-1 | no effect",
        "system.negative_foreground_0_2_blocked=true | no effect",
      })
  void whatIsNotReadGetsOneWarning(String override, String message) {
    parse(ORIGINAL, override);
    assertThat(warnings).singleElement().asString().contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "system.sead=1 | Write seed,",
        "system.sede=1 | Write seed,",
        "catalog_0.z_max=0.1 | Write zmax,",
        "catalog_0.radnom_wieght=1 | Write random_weight,",
        "cosmology.w0=-0.9 | Write w,",
        "system.negative_foregrund_0_0_blocked=true | Write negative_foreground_C_E_blocked,",
        "system.likelihood=counts | Write likelihood in [model]",
        "system.redshiftspace=true | Write redshift_space in [model]",
        "catalogue_1.colour=2 | Write [catalog_0]",
        "modle.colour=2 | Write [model]",
        "cosmo.w=-0.9 | Write [cosmology]"
      })
  void aMisspeltOrMisplacedNameIsRefused(String override, String mend) {
    assertThatThrownBy(() -> parse(ORIGINAL, override))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(mend);
    assertThat(parse(ORIGINAL, override, override.replaceFirst("=.*", "=")).settings().resolved())
        .isEqualTo(parse(ORIGINAL).settings().resolved());
  }

  @Test
  void aSecondCatalogueIsNotLostForWantOfACount() {
    assertThatThrownBy(() -> parse(ORIGINAL, "catalog_1.bias=2", "run.NCAT="))
        .hasMessageContainingAll("[catalog_1] would not be read", "NCAT");
  }

  @Test
  void shorthandsGiveTheGridTheBinsAndTheMeanDensity() throws IOException {
    Config config = parse(Files.readString(Path.of("config/paper-small.ini")), "system.N=64");
    assertThat(config.box()).isEqualTo(Box.cube(64, 1000));
    assertThat(config.system().numModes()).isEqualTo(25);
    assertThat(config.catalogues().get(1).nmean()).hasValue(4e-4 * 15.625 * 15.625 * 15.625);
    assertThat(((CatalogueSource.Galaxies) config.catalogues().get(1).source()).radial())
        .isEqualTo(new Radial.Shell(345, 57.5, 2));
    assertThat(config.with("system.N=256", "system.survey_box=").settings().defining())
        .isEqualTo(Config.read(Path.of("config/paper.ini"), List.of(), log).settings().defining());
    assertThat(warnings).isEmpty();
  }

  @Test
  void onlySettingsThatShapeTheChainDefineIt() {
    Config config = parse(ORIGINAL);
    Map<String, String> defining = config.settings().defining();
    assertThat(
            config
                .with(
                    "mcmc.number_to_generate=9",
                    "system.L0=140.0",
                    "model.likelihood=COUNTS",
                    "catalog_0.datafile=moved.txt")
                .settings()
                .defining())
        .isEqualTo(defining);
    for (String change :
        List.of(
            "system.L0=141",
            "catalog_0.maskdata=mask#1.fits[U]",
            "foreground_0.fgmap=stars_like",
            "catalog_0.nmean=1")) {
      assertThat(config.with(change).settings().defining()).isNotEqualTo(defining);
    }
  }

  @Test
  void aConfigurationWrittenBackMeansTheSameFromAnotherFolder() {
    Config config = parse(ORIGINAL);
    String text = config.settings().toIni(List.of("mcmc.burn_in=5", "catalog_0.file_dmax="));
    Config again = Config.parse(text, "again.ini", Path.of("elsewhere"), List.of(), log);
    assertThat(again.settings().defining())
        .isEqualTo(config.with("mcmc.burn_in=5", "catalog_0.file_dmax=").settings().defining());
    assertThat(again.settings().inputFiles())
        .containsEntry("catalog_0.datafile", Path.of("base/my galaxies #2.txt").toAbsolutePath());
    assertThat(warnings).isEmpty();
  }

  @Test
  void theWorkingFolderIsSearchedFirst() {
    assertThat(parse(ORIGINAL, "catalog_0.datafile=pom.xml").settings().inputFiles())
        .containsEntry("catalog_0.datafile", Path.of("pom.xml"));
  }

  @Test
  void aFileSavedOnWindowsReadsTheSame(@TempDir Path folder) {
    Path file = TestFiles.write(folder, ORIGINAL.replace("\n", " \r\n\r\n").getBytes(UTF_16));
    assertThat(Config.read(file, List.of(), log).settings().resolved())
        .isEqualTo(parse(ORIGINAL).settings().resolved());
  }

  private Config parse(String text, String... overrides) {
    return Config.parse(text, "case.ini", Path.of("base"), List.of(overrides), log);
  }
}
