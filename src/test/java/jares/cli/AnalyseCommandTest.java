package jares.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import jares.analysis.fit.bands.SurveyDepth;
import jares.base.Log;
import jares.config.Config;
import jares.parallel.job.EarlyEnd;
import jares.store.RunFiles;
import jares.store.StoredRestart;
import jares.store.folder.ChainFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class AnalyseCommandTest {
  @TempDir static Path mocks;
  @TempDir Path out;

  @BeforeAll
  static void makeTheGalaxies() {
    Commands.run(
        0,
        "mock",
        FitCommandTest.SURVEY,
        "--out",
        mocks.resolve("plain, even"),
        "--randoms=6",
        "--zeldovich");
    Commands.run(
        0,
        "mock",
        FitCommandTest.SURVEY,
        "--out",
        mocks.resolve("shuffled"),
        "--randoms=6",
        "--shuffle-redshifts",
        "--set=model.redshift_space=");
  }

  /** The tolerance on the bias is three of its sd. */
  @Test
  void itGoesFromTheFilesToAFitInSeveralRuns() throws IOException {
    String chosen = analyse(0, "--setup-only");
    assertThat(chosen)
        .contains(
            "k_edges = linear(0, 0.1, 5)",
            "Planck 2018",
            "Time: expect",
            "2 regions",
            "radial_shells = 24");
    assertThat(out.resolve("chain_1")).doesNotExist();
    assertThat(out.resolve("survey.ini"))
        .content()
        .containsPattern("# From the scatter.*\nbias = 1\\.[3-9]\n");
    Files.writeString(
        out.resolve("survey.ini"),
        Files.readString(out.resolve("survey.ini")).replace("burn_in = 30", "burn_in = 25"));

    assertThat(analyse(3, "--samples=40"))
        .contains("as it stands", "there is no fit: too short", "have not converged");
    assertThat(FitCommandTest.words(out)).contains("the first 25 are left out");
    assertThat(out.resolve("fit")).doesNotExist();

    assertThat(analyse(2, "--zmax=0.04")).contains("started with other files or options");
    assertThat(analyse(0)).doesNotContain("Time: expect");
    assertThat(FitCommandTest.cell(out.resolve("fit"), "b_sigma8_0", "mean"))
        .isCloseTo(1.2, within(0.4));
    assertThat(FitCommandTest.words(out))
        .containsSubsequence("catalog_0 has 2 regions", "f σ8 = ", "chain_2 has");

    assertThat(Commands.run(2, "fit", out, "--free=f_nl"))
        .contains("sky_patches", "--assume no_foregrounds");
    Commands.run(0, "fit", out, "--free=f_nl", "--assume=no_foregrounds", "--kmax=0.08");
    assertThat(analyse(0)).contains("keeps the options", "f_nl", "to 0.0800 h/Mpc");
    assertThat(analyse(0, "--kmax=0.1")).contains("f_nl", "to 0.100 h/Mpc");

    analyse(2, "--set=model.fiducial_power=absent.txt", "--force");
    analyse(2, "--set=system.k_edges=0, 0.0001, 0.0002", "--force");
    assertThat(out.resolve("survey.ini")).content().contains("burn_in = 25");
    Files.writeString(out.resolve("report/notes.txt"), "mine");
    assertThat(analyse(EarlyEnd.STATUS, "--zmax=0.04", "--force", "--time-limit=1s"))
        .contains("survey.ini.old");
    assertThat(out.resolve("report").toFile().list()).containsExactly("notes.txt");
    assertThat(out.resolve("survey.ini.old")).content().contains("burn_in = 25");
    assertThat(out.resolve("fit")).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "report/index.html",
        "report/power.png",
        "check/check_catalog_0.png",
        "fit/likelihood.h5",
        "fit/chain.txt",
        "survey.ini",
        "chain_2/chain.txt",
        "chain_1/mcmc_0.h5",
        "chains_1.txt"
      })
  void aFileOfTheUsersIsNeverReplaced(String name) throws IOException {
    Files.createDirectories(out.resolve(name).getParent());
    Files.writeString(out.resolve(name), "mine");
    assertThat(analyse(2, "--samples=1", "--force")).contains(name, "was not written by jares");
    assertThat(out.resolve(name)).hasContent("mine");
  }

  @Test
  void noCommandChangesAFolderThatAnotherHolds() throws IOException {
    analyse(3, "--samples=2");
    Map<Path, Long> before = checksums(out);
    ChainFolders held = ChainFolders.hold(out, 2, Log.SILENT);
    try (held) {
      assertThat(
              List.of(
                  analyse(2, "--force", "--zmax=0.04"),
                  Commands.run(
                      2,
                      "run",
                      out.resolve("survey.ini"),
                      "--out",
                      out.resolve("chain_1"),
                      "--samples=3",
                      "--force"),
                  Commands.run(2, "mock", FitCommandTest.SURVEY, "--out", out),
                  Commands.run(2, "report", out, "--out", out)))
          .allMatch(printed -> printed.contains("another run is writing"));
    }
    assertThat(checksums(out)).isEqualTo(before);
  }

  @Test
  void theChoicesAndTheChainsDoNotFollowTheCores() {
    for (String layout : List.of("--threads=1", "--threads=3", "--ranks=2")) {
      Commands.run(
          3,
          "analyse",
          galaxies(),
          "--randoms",
          galaxies().resolveSibling("mock_randoms_0.csv"),
          "--kmax=0.07",
          "--samples=2",
          layout,
          "--out",
          out.resolve(layout));
      for (String name : List.of("survey.ini", "chain_1/chain.txt", "chain_2/chain.txt")) {
        assertThat(out.resolve(layout).resolve(name))
            .hasSameBinaryContentAs(out.resolve("--threads=1").resolve(name));
      }
    }
  }

  @Test
  void forceChoosesAnewForOtherDataAndKeepsTheEdits() throws IOException {
    Path data = Files.copy(mocks.resolve("shuffled/mock_catalog_0.csv"), out.resolve("data.csv"));
    Path randoms =
        Files.copy(galaxies().resolveSibling("mock_randoms_0.csv"), out.resolve("randoms.csv"));
    Object[] line = {
      data,
      "--randoms",
      randoms,
      "--voxel-size=24",
      "--set=catalog_0.regions=none",
      "--samples=1",
      "--force",
      "--out",
      out
    };
    Commands.run(3, "analyse", line);
    Path ini = out.resolve("survey.ini");
    assertThat(ini).content().doesNotContain("radial_shells");
    Files.writeString(ini, Files.readString(ini).replace("burn_in = 30", "burn_in = 25"));
    Files.copy(
        mocks.resolve("shuffled/mock_randoms_0.csv"), randoms, StandardCopyOption.REPLACE_EXISTING);
    assertThat(Commands.run(3, "analyse", line)).contains("100% have a galaxy's very redshift");
    assertThat(ini).content().contains("radial_shells = 24", "burn_in = 25");
  }

  @Test
  void aTemplatesFrameIsNotGuessed() throws IOException {
    Path map =
        Files.write(
            out.resolve("dust.txt"),
            IntStream.range(0, 192).mapToObj(pixel -> "" + pixel % 17 * 0.01).toList());
    assertThat(analyse(2, "--setup-only", "--template=" + map, "--template-ordering=ring"))
        .contains("does not state its frame", "--template-frame");
    assertThat(
            analyse(
                0,
                "--setup-only",
                "--template=" + map,
                "--template-ordering=ring",
                "--template-frame=galactic"))
        .contains("frame GALACTIC (as set)");
  }

  private static Map<Path, Long> checksums(Path folder) throws IOException {
    Map<Path, Long> found = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        CRC32C checksum = new CRC32C();
        checksum.update(Files.readAllBytes(file));
        found.put(file, checksum.getValue());
      }
    }
    return found;
  }

  @Test
  void eachCatalogueHasItsRandomsAndItsShells() {
    Path folder = mocks.resolve("shuffled");
    Commands.run(
        0,
        "analyze",
        folder.resolve("mock_catalog_1.csv"),
        folder.resolve("mock_catalog_0.csv"),
        "--randoms",
        folder.resolve("mock_randoms_1.csv"),
        "--randoms",
        folder.resolve("*randoms_0*"),
        "--template=dust_like",
        "--set=cosmology.omega_m=0.25",
        "--kmax=0.1",
        "--ranks=2",
        "--setup-only",
        "--out",
        out);

    Config config = Config.read(out.resolve("survey.ini"), List.of(), Log.SILENT);
    assertThat(config.reference().index()).as("the larger one").isEqualTo(1);
    assertThat(config.cosmology().omegaM()).isEqualTo(0.25);
    assertThat(config.catalogues())
        .allMatch(own -> own.cells().shellWidth() == 12 && own.templateIds().equals(List.of(0)));
  }

  @Test
  void aMaskTakesTheSelectionFromTheGalaxies() {
    String printed =
        Commands.run(
            0,
            "analyse",
            galaxies(),
            "--mask",
            "galactic_cut(10)",
            "--voxel-size=20",
            "--setup-only",
            "--out",
            out);
    assertThat(printed).contains("radial_selection = piecewise", "radial_shells = 20");
  }

  @Test
  void unclearRequestsAreRefusedBeforeAnythingIsWritten() {
    Path randoms = galaxies().resolveSibling("mock_randoms_0.csv");
    assertThat(Commands.run(2, "analyse", galaxies(), "--out", out)).contains("--randoms FILE");
    assertThat(
            Commands.run(
                2,
                "analyse",
                galaxies(),
                "--randoms",
                randoms,
                galaxies(),
                "--randoms",
                randoms,
                "--out",
                out))
        .contains("Name all catalogues first");
    assertThat(
            Commands.run(2, "analyse", galaxies(), galaxies(), "--randoms", randoms, "--out", out))
        .contains("one --randoms for each");
    assertThat(analyse(2, "--survey=sdss")).contains("boss, eboss").doesNotContain("survey.ini");
    assertThat(analyse(2, "--weight=1\n[system]")).contains("line break");
    assertThat(analyse(2, "--kmax=0")).contains("--kmax");
    assertThat(analyse(2, "--kmax=0.3")).contains("above the Nyquist", "--voxel-size 8.4");
    assertThat(analyse(2, "--kmax=0.01")).contains("too few modes");
    assertThat(
            Commands.run(
                2, "analyse", galaxies(), galaxies(), "--randoms", randoms, randoms, "--out", out))
        .contains("one --randoms for each");
    assertThat(
            Commands.run(
                2,
                "analyse",
                galaxies(),
                "--mask=galactic_cut(10)",
                "--set=catalog_0.dataformat=NONE",
                "--out",
                out))
        .contains("leave dataformat out");
    assertThat(analyse(2, "--chains=0")).contains("--chains 0");
    assertThat(out).isEmptyDirectory();
  }

  /** The weights shrink nmean, so the window must grow to keep the fit's shot noise. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theScaleOfTheWeightsLeavesTheDepthOfTheSurvey(boolean localNoise) {
    assertThat(0.05 * weighedWindow(0.05, localNoise))
        .isCloseTo(weighedWindow(1, localNoise), withinPercentage(0.1));
  }

  private double weighedWindow(double weight, boolean localNoise) {
    analyse(
        3,
        "--weight=0 * $1 + " + weight,
        "--set=model.local_noise=" + localNoise,
        "--chains=1",
        "--samples=1",
        "--force");
    try (StoredRestart restart = StoredRestart.open(new RunFiles(RunFiles.chainsIn(out).get(0)))) {
      return Stream.of(SurveyDepth.WindowPlanes.in(restart).plane(0, 5))
          .flatMapToDouble(Arrays::stream)
          .reduce(Double::max)
          .orElseThrow();
    }
  }

  private static Path galaxies() {
    return mocks.resolve("plain, even/mock_catalog_0.csv");
  }

  private String analyse(int status, String... options) {
    Stream<Object> usual =
        Stream.of(
            galaxies(),
            "--randoms",
            galaxies().resolveSibling("mock_randoms_0.csv"),
            "--voxel-size=24",
            "--out",
            out);
    return Commands.run(status, "analyse", Stream.concat(usual, Stream.of(options)).toArray());
  }
}
