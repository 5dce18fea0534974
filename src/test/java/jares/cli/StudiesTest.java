package jares.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo and the validation studies at toy size, with fixed seeds. */
@Tag("slow")
class StudiesTest {
  @TempDir Path out;

  @Test
  void theDemoShowsExcessPowerOnlyWithoutTreatment() throws IOException {
    assertThat(
            jares(
                "demo",
                "--set=system.N=12",
                "--set=system.voxel_size=80",
                "--set=system.NUM_MODES=12",
                "--set=mcmc.number_to_generate=200"))
        .isZero();
    assertThat(out.resolve("report/index.html")).content().contains("treated against untreated");

    String treated = out.resolve("treated").toString();
    String untreated = out.resolve("untreated").toString();
    assertThat(jares("validate", "paper", treated, untreated)).isZero();
    assertThat(result("without treatment, excess power")).isEqualTo("yes");
    assertThat(result("with treatment, an unbiased")).isEqualTo("yes");
    assertThat(jares("validate", "paper", untreated, treated)).isEqualTo(2);
  }

  /**
   * A correct sampler fails for about 5% of seeds: 1% in the rank tests, and the rest in the
   * coverages, whose sd over 400 mocks is up to 2.3 points.
   */
  @Test
  void calibrationPassesACorrectSampler() throws IOException {
    int status =
        jares(
            "validate",
            "calibration",
            "validation/calibration.ini",
            "--mocks=400",
            "--set=system.N=8",
            "--set=system.voxel_size=80",
            "--set=mcmc.number_to_generate=300",
            "--set=mcmc.burn_in=20");

    List<String> checks = Files.readAllLines(out.resolve("summary.tsv"));
    assertThat(checks.stream().skip(1)).hasSize(7).allMatch(row -> row.endsWith("\tpass"));
    assertThat(status).isZero();
  }

  /** With parallel lines of sight, where a false mode could hold a chain. False alarms: 1%. */
  @Test
  void theRanksAreUniformWithAQuadrupole() throws IOException {
    jares(
        "validate",
        "calibration",
        "validation/calibration.ini",
        "--mocks=100",
        "--set=system.N=8",
        "--set=system.voxel_size=80",
        "--set=mcmc.number_to_generate=200",
        "--set=mcmc.burn_in=20",
        "--set=model.redshift_space=true",
        "--set=model.line_of_sight=z");
    assertThat(out.resolve("ranks.tsv")).content().contains("gamma_");
    assertThat(Files.readAllLines(out.resolve("summary.tsv")))
        .filteredOn(row -> row.startsWith("ranks"))
        .hasSize(3)
        .allMatch(row -> row.endsWith("\tpass"));
  }

  @Test
  void calibrationFailsALikelihoodThatIsTooSharp() throws IOException {
    int status =
        jares(
            "validate",
            "calibration",
            "validation/calibration.ini",
            "--mocks=12",
            "--set=system.N=8",
            "--set=system.voxel_size=80",
            "--set=mcmc.number_to_generate=100",
            "--set=system.ares_heat=10");
    assertThat(status).isEqualTo(1);
    assertThat(result("ranks of the right spread")).isEqualTo("FAIL");
  }

  @Test
  void aFolderWithoutAChainGetsNoReport() {
    String folder = out.toString();
    assertThat(jares("report", folder)).isEqualTo(2);
    assertThat(out).isEmptyDirectory();
  }

  private int jares(String... args) {
    return Commands.status(
        Stream.concat(Stream.of(args), Stream.of("--quiet", "--out", out.toString()))
            .toArray(String[]::new));
  }

  /** The last cell of the summary's row that starts with these words. */
  private String result(String start) throws IOException {
    List<String> lines = Files.readAllLines(out.resolve("summary.tsv"));
    String line = lines.stream().filter(row -> row.startsWith(start)).findFirst().orElseThrow();
    return line.substring(line.lastIndexOf('\t') + 1);
  }
}
