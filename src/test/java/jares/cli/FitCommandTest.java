package jares.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Log;
import jares.config.Config;
import jares.cosmology.EisensteinHu;
import jares.cosmology.PowerSpectrum;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One seeded mock. Its pulls are held to 3.5, for false alarms of about 0.3% in all. */
@Tag("slow")
class FitCommandTest {
  static final Path SURVEY = Path.of("src/test/resources/jares/cli/small-survey.ini");

  @TempDir static Path shared;
  @TempDir Path out;

  @BeforeAll
  static void runTheChain() {
    Commands.run(
        0, "run", SURVEY, "--out", shared, "--threads=1", "--set=mcmc.sample_files=fields");
  }

  @Test
  void itFindsTheMocksParametersAndTheReportLeadsWithThem() throws IOException {
    String printed = Commands.run(0, "fit", shared, "--free", "omega_m");
    assertThat(printed)
        .contains(
            "effective redshift, z = 0.03",
            "degrees of freedom",
            "With another --kmax",
            "not trusted",
            "the further catalogues' b_sigma8");
    List<String> lines = Files.readAllLines(shared.resolve("fit/parameters.tsv"));
    assertThat(lines.stream().skip(1).map(line -> line.split("\t")[0]))
        .containsExactly(
            "f_sigma8", "b_sigma8_0", "b_sigma8_1", "sigma_v", "omega_m", "shot_noise", "k2_term");
    Stream.of("f_sigma8", "b_sigma8_0", "b_sigma8_1", "omega_m")
        .forEach(
            name ->
                assertThat(cell(shared.resolve("fit"), name, "pull"))
                    .as(name)
                    .isCloseTo(0, within(3.5)));
    assertThat(
            cell(shared.resolve("fit"), "b_sigma8_1", "mean")
                - cell(shared.resolve("fit"), "b_sigma8_0", "mean"))
        .isCloseTo(0.4, within(0.15));
    assertThat(Files.readAllLines(shared.resolve("fit/chain.txt")).get(0).split(" ")).hasSize(9);

    Commands.run(0, "report", shared, "--nside=8");
    assertThat(Files.readAllLines(shared.resolve("report/parameters.tsv")).get(0))
        .isEqualTo(lines.get(0));
    assertThat(words(shared))
        .containsSubsequence(
            "f σ8 = ",
            "Ωm = ",
            "onverged",
            "<nav>",
            ">Fit</h2>",
            "triangle.png",
            ">Multipoles",
            ">What was analysed</h2>",
            "omega_m = 0.3",
            "Seed: 3",
            ">Burn-in");
  }

  @Test
  void onALightConeTheAmplitudeIsThatOfTheRedshift() {
    String[] isotropic = {
      "--set=model.redshift_space=false",
      "--set=model.light_cone=true",
      "--set=mcmc.sample_files=fields"
    };
    Commands.run(
        0,
        "run",
        SURVEY,
        "--out",
        out,
        "--samples=500",
        "--threads=1",
        isotropic[0],
        isotropic[1],
        isotropic[2]);
    assertThat(Commands.run(0, "fit", out, "--redshift=0"))
        .contains("has no quadrupole")
        .doesNotContain("f_sigma8");
    assertThat(cell(out.resolve("fit"), "b_sigma8_0", "pull")).isCloseTo(0, within(3.5));
    double today = cell(out.resolve("fit"), "b_sigma8_0", "mean");
    Commands.run(0, "fit", out, "--redshift=1");
    assertThat(cell(out.resolve("fit"), "b_sigma8_0", "mean") / today)
        .isCloseTo(0.612, within(0.015));
    assertThat(Commands.run(2, "fit", out, shared)).contains("cannot be pooled");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--burn-in=940 | too short to fit: the covariance of 6 multipoles",
        "--burn-in=5000 | Run the chain on to about 6000 samples",
        "--kmax=0.01 | those that can be fitted go from 0.0",
        "--kmax=NaN | give a wave number",
        "--kmin=-1 | below --kmax",
        "--free=w0 | give alpha, f_nl, omega_m, or several",
        "--redshift=-1 | give 0 to 20",
        "--linear-power=absent.txt | absent.txt"
      })
  void whatCannotBeFittedIsRefused(String option, String message) {
    assertThat(Commands.run(2, "fit", shared, option, "--out", out)).contains(message);
    assertThat(out).isEmptyDirectory();
  }

  /** Its amplitude is four times too high, and only its shape may count. */
  @Test
  void aTableOfTheLinearSpectrumGivesTheFitOfTheFormula() throws IOException {
    PowerSpectrum formula =
        EisensteinHu.withWiggles(Config.read(SURVEY, List.of(), Log.SILENT).cosmology());
    Path table =
        Files.write(
            out.resolve("linear.txt"),
            DoubleStream.iterate(1e-4, k -> k < 20, k -> 1.02 * k)
                .mapToObj(k -> k + " " + 4 * formula.at(k))
                .toList());
    Commands.run(0, "fit", shared, "--out", out.resolve("formula"));
    assertThat(Commands.run(0, "fit", shared, "--linear-power", table, "--out", out))
        .contains("The linear spectrum is that of");
    assertThat(cell(out, "b_sigma8_0", "mean"))
        .isCloseTo(
            cell(out.resolve("formula"), "b_sigma8_0", "mean"),
            within(0.1 * cell(out, "b_sigma8_0", "sd")));
  }

  /** Its tilt is far from the formula's, which gives another amplitude. */
  @Test
  void theChainsOwnTableIsTheTheory() throws IOException {
    PowerSpectrum formula =
        EisensteinHu.withWiggles(
            Config.read(SURVEY, List.of("cosmology.omega_m=0.2"), Log.SILENT).cosmology());
    Path table =
        Files.write(
            out.resolve("linear.txt"),
            DoubleStream.iterate(1e-4, k -> k < 20, k -> 1.02 * k)
                .mapToObj(k -> k + " " + formula.at(k))
                .toList());
    runIsotropic("--set=model.fiducial_power=" + table);
    assertThat(Commands.run(0, "fit", out)).contains("The linear spectrum is that of " + table);
    double own = cell(out.resolve("fit"), "b_sigma8_0", "mean");
    assertThat(Commands.run(0, "fit", out, "--linear-power=eisenstein_hu"))
        .doesNotContain("linear.txt");
    assertThat(cell(out.resolve("fit"), "b_sigma8_0", "mean")).isGreaterThan(1.03 * own);
  }

  @Test
  void rangesOfRedshiftThatAreApartAreNotFittedAsOne() {
    runIsotropic("--set=catalog_0.zmin=0.035", "--set=catalog_1.zmax=0.035");
    assertThat(Commands.run(2, "fit", out))
        .contains("[catalog_1] lies around z = 0.02", "its own chain");
    Commands.run(0, "fit", out, "--redshift=0.03");
  }

  private void runIsotropic(String... options) {
    Stream<Object> shared =
        Stream.of(
            SURVEY,
            "--out",
            out,
            "--threads=1",
            "--set=mcmc.sample_files=fields",
            "--set=model.redshift_space=false");
    Commands.run(0, "run", Stream.concat(shared, Stream.of(options)).toArray());
  }

  @Test
  void bandsOnTheFloorAreNotSaidToAddLittle() {
    Commands.run(
        0, "mock", SURVEY, "--out", out, "--set=model.redshift_space=", "--set=run.NCAT=1");
    Commands.run(
        0,
        "run",
        out.resolve("mock.ini"),
        "--out",
        out.resolve("run"),
        "--threads=1",
        "--set=mcmc.sample_files=fields",
        "--set=model.redshift_space=true",
        "--set=catalog_0.bias=8",
        "--set=model.white_floor=0.25");
    assertThat(Commands.run(0, "fit", out.resolve("run")))
        .contains("white floor")
        .doesNotContain("add little");
  }

  @Test
  void aSimulationsRedshiftIsNotGuessed() throws IOException {
    Files.writeString(out.resolve("haloes.csv"), "x,y,z\n10,10,10\n50,90,130\n150,20,70\n");
    Path ini =
        Files.writeString(
            out.resolve("box.ini"),
            """
            [system]
            N = 8
            voxel_size = 25
            [run]
            SIMULATION = true
            [cosmology]
            omega_m = 0.3
            omega_b = 0.05
            h100 = 0.7
            sigma8 = 0.8
            n_s = 0.96
            [catalog_0]
            datafile = haloes.csv
            halo_selection = none
            refbias = true
            """);
    Commands.run(0, "run", ini, "--out", out, "--samples=30", "--set=mcmc.burn_in=20");
    assertThat(Commands.run(2, "fit", out)).contains("--redshift Z");
    assertThat(Commands.run(2, "fit", out, "--redshift=0.5")).contains("too short to fit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"index.html", "chain.txt", "parameters.tsv"})
  void itNeverWritesOverAChainOrAnotherFile(String name) throws IOException {
    Files.writeString(out.resolve(name), "someone's");
    assertThat(Commands.run(2, "fit", shared, "--out", out)).contains("was not written by jares");
    assertThat(Commands.run(2, "fit", shared, "--out", shared)).contains("holds a chain");
  }

  /** A report's page without its images. */
  static String words(Path run) throws IOException {
    return Files.readString(run.resolve("report/index.html")).replaceAll("base64,[^\"]*+", "");
  }

  /** From a fit's table. */
  static double cell(Path folder, String parameter, String column) {
    try {
      List<List<String>> rows =
          Files.readAllLines(folder.resolve("parameters.tsv")).stream()
              .map(line -> List.of(line.split("\t")))
              .toList();
      return Double.parseDouble(
          rows.stream()
              .filter(row -> row.get(0).equals(parameter))
              .findFirst()
              .orElseThrow()
              .get(rows.get(0).indexOf(column)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
