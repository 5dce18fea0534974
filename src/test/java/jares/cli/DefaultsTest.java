package jares.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import jares.base.Vectors;
import jares.config.Config;
import jares.io.hdf5.Hdf5Reader;
import jares.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a survey's own files give when the INI file says as little as it can. */
@Tag("slow")
class DefaultsTest {
  private static final String INI =
      """
      [system]
      N = 12
      voxel_size = 25
      k_edges = 0, 0.05, 0.075, 0.1, 0.12, 0.3
      [run]
      NCAT = 2
      [mcmc]
      number_to_generate = 60
      burn_in = 20
      [cosmology]
      omega_m = 0.3
      omega_b = 0.05
      h100 = 0.7
      sigma8 = 0.8
      n_s = 0.96
      [catalog_0]
      datafile = mock_catalog_1.csv
      maskdata = galactic_cut(10)
      radial_selection = uniform
      zmin = 0.01
      zmax = 0.048
      [catalog_1]
      datafile = mock_catalog_0.csv
      maskdata = galactic_cut(10)
      radial_selection = piecewise
      piecewise_dmin = 30
      piecewise_dmax = 142
      piecewise_Nbins = 4
      """;

  @TempDir Path folder;

  private Path ini;
  private Path run;

  @BeforeEach
  void makeTheGalaxies() throws IOException {
    Commands.run(0, "mock", FitCommandTest.SURVEY, "--out", folder, "--zeldovich");
    ini = Files.writeString(folder.resolve("mine.ini"), INI);
    run = folder.resolve("run");
  }

  @Test
  void theModelIsTheOneForGalaxies() {
    assertThat(Commands.run(0, "run", ini, "--out", run, "--samples=1"))
        .contains("Chosen: [catalog_1] refbias = true");
    Config config = RunFolder.open(run).config();
    assertThat(config.settings().resolved())
        .containsEntry("model.likelihood", "counts")
        .containsEntry("model.local_noise", "true");
    assertThat(config.catalogues())
        .extracting(own -> own.cells().shellWidth())
        .containsExactly(0.0, 25.0);
    // The mock's are 2 and 1.5 in real space, and the scatter of so few voxels gives them to a
    // fifth.
    assertThat(config.catalogues().get(0).bias()).isCloseTo(2.2, withinPercentage(35));
    assertThat(config.catalogues().get(1).bias()).isCloseTo(1.7, withinPercentage(35));
  }

  @Test
  void aFreeBiasIsATracerWithItsOwnSpectrumAndTheWeakerCatalogueHasItsOwnNoise()
      throws IOException {
    assertThat(Commands.run(0, "run", ini, "--out", run, "--set=model.redshift_space=true"))
        .contains("Chosen: [catalog_0] pivot_bias = ", "Chosen: [catalog_1] own_noise = true")
        .doesNotContain("[catalog_0] own_noise");
    Commands.run(0, "report", run, "--nside=8");
    assertThat(Files.readAllLines(run.resolve("report/bias.tsv"))).hasSize(5);
    assertThat(Files.readAllLines(run.resolve("report/cross_spectra.tsv")))
        .map(line -> line.replaceFirst("((\\S+\t){3}\\S+).*", "$1"))
        .contains("catalog\tother_catalog\tell\tbin", "0\t1\t0\t1", "0\t1\t2\t4");
    try (Hdf5Reader sample = Hdf5Reader.open(run.resolve("mcmc_59.h5"))) {
      double[] ratios = sample.doubles("scalars/galaxy_P0_0");
      Vectors.divide(ratios, sample.doubles("scalars/galaxy_P0_1"), ratios, ratios.length);
      assertThat(ratios[3]).isNotCloseTo(ratios[4], within(1e-6));
    }
  }

  @Test
  void cataloguesThatDoNotOverlapHaveNoOwnNoise() {
    assertThat(
            Commands.run(
                0,
                "run",
                ini,
                "--out",
                run,
                "--samples=1",
                "--set=catalog_0.zmax=0.03",
                "--set=catalog_1.piecewise_dmin=100"))
        .contains("pivot_bias")
        .doesNotContain("own_noise");
  }

  @Test
  void generalTracersGiveWayToTheGibbsSamplerUnlessTheyAreAskedFor() {
    Commands.run(0, "run", ini, "--out", run, "--samples=1", "--set=mcmc.sampler=gibbs");
    assertThat(RunFolder.open(run).config().settings().resolved())
        .containsEntry("model.tracers", "linear");
    assertThat(
            Commands.run(
                2, "check", ini, "--set=mcmc.sampler=gibbs", "--set=model.tracers=general"))
        .contains("tracers", "sampler = gibbs; use fast");
  }

  @Test
  void aBiasThatIsTooHighDoesNotRaiseTheFloor() {
    Commands.run(
        0,
        "run",
        ini,
        "--out",
        run,
        "--samples=1",
        "--set=model.redshift_space=true",
        "--set=catalog_1.bias=8");
    assertThat(RunFolder.open(run).config().model().whiteFloor()).isBetween(0.003, 0.03);
  }

  @Test
  void aRunContinuesWithoutItsInputsAndKeepsItsWarnings() throws IOException {
    Files.writeString(
        ini, INI.replace("0.05\nh100", "0.0224\nh100") + "[model]\nlikelihood = gaussian\n");
    Path unbroken = folder.resolve("unbroken");
    Commands.run(0, "run", ini, "--out", unbroken);
    Commands.run(0, "run", ini, "--out", run, "--samples=10");
    Files.delete(folder.resolve("mock_catalog_0.csv"));
    Files.delete(folder.resolve("mock_catalog_1.csv"));
    assertThat(Commands.run(0, "run", ini, "--out", run, "--ranks=2")).contains("Omega_b h^2");
    assertThat(run.resolve("chain.txt")).hasSameBinaryContentAs(unbroken.resolve("chain.txt"));
    Commands.run(0, "report", run, "--nside=8");
    assertThat(FitCommandTest.words(run))
        .containsSubsequence(
            "Warnings about the inputs", "Omega_b h^2", "gaussian does not suit", "converged");
  }

  @Test
  void theReportHasNoVoxelWindowToTakeOutAndSaysWhatIsUnobserved() throws IOException {
    Commands.run(0, "run", ini, "--out", run);
    Commands.run(0, "report", run, "--nside=8", "--mark=In=190,30,80", "--mark=Out=45,35.3,230");
    List<String[]> rows =
        Files.readAllLines(run.resolve("report/power.tsv")).stream()
            .map(line -> line.split("\t"))
            .toList();
    List<String> names = List.of(rows.get(0));
    String[] band = rows.get(3);
    assertThat(band[names.indexOf("mean")]).isEqualTo(band[names.indexOf("mean_on_grid")]);
    assertThat(Files.readAllLines(run.resolve("report/landmarks.tsv")))
        .map(line -> line.replaceFirst(".*\t", ""))
        .containsExactly("observed", "true", "false");
  }

  @Test
  void aRunThatWasToConvergeAndDidNotExitsWith3() {
    assertThat(Commands.run(3, "run", ini, "--out", run, "--until-converged", "--samples=40"))
        .contains("not converged");
    assertThat(Commands.run(2, "fit", run, "--free=f_nl"))
        .contains("no quadrupole", "--assume real_space");
  }
}
