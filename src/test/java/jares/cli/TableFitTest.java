package jares.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import jares.base.Log;
import jares.config.Config;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.EisensteinHu;
import jares.cosmology.PowerSpectrum;
import jares.cosmology.SpectrumFormula;
import jares.io.hdf5.Hdf5Reader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Fits of multipoles that have no noise, with errors of 1% in P0. The walkers' own noise is under
 * 0.05 sd.
 */
class TableFitTest {
  private static final int BINS = 14;
  private static final double ALONG = 1.04;
  private static final double ACROSS = 0.99;
  private static final CosmologicalParameters PLANCK = Config.cosmologyOf(List.of(), Log.SILENT);

  @TempDir Path folder;
  private Path table;
  private Path matrix;
  private Path out;

  @BeforeEach
  void writeTheTables() throws IOException {
    table = folder.resolve("multipoles.txt");
    matrix = folder.resolve("covariance.txt");
    out = folder.resolve("fit");
    write(SpectrumFormula.EMULATOR.of(PLANCK));
  }

  @Test
  void linearTheoryFindsTheGrowthRateAndTheDistances() throws IOException {
    assertThat(fit(0, "--theory=linear", "--free=alpha", "--kmax=0.2"))
        .contains("of the table in 14 bands", "linear theory");
    assertFinds("f_sigma8", 0.45);
    assertFinds("alpha_iso", Math.cbrt(ALONG * ACROSS * ACROSS));
    assertFinds("alpha_ap", ALONG / ACROSS);
    // At z = 0.51 Planck's cosmology has D_M / r_d = 13.49 and D_H / r_d = 22.74.
    assertFinds("dm_over_rd", 13.49 * ACROSS);
    assertFinds("dh_over_rd", 22.74 * ALONG);
    String[] transverse = Files.readAllLines(out.resolve("distances.tsv")).get(1).split("\t");
    assertThat(Math.sqrt(Double.parseDouble(transverse[3])))
        .isCloseTo(FitCommandTest.cell(out, "dm_over_rd", "sd"), withinPercentage(1));
    assertThat(Files.readString(out.resolve("fit.svg"))).contains("<svg", "<path");
    try (Hdf5Reader file = Hdf5Reader.open(out.resolve("covariance.h5"))) {
      assertThat(file.doubles("observable/2/k")).hasSize(BINS).startsWith(k(0));
    }
  }

  @Test
  void theOscillationsGiveTheDistancesOnlyIfTheyAreThere() throws IOException {
    assertThat(fit(0, "--theory=bao")).doesNotContain("not detected", "f_sigma8");
    assertFinds("alpha_iso", Math.cbrt(ALONG * ACROSS * ACROSS));
    write(EisensteinHu.withoutWiggles(PLANCK));
    assertThat(fit(0, "--theory=bao")).contains("were not detected");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--theory=two-loop | give one-loop, linear or bao",
        "--set=cosmology.omega_m=0.7 | a table from CAMB or CLASS",
        "--set=model.light_cone=true | only the keys of [cosmology]",
        "--mocks=30 | needs 140 mocks",
        "--f-nl-p=NaN | give -5 to 5",
        "run | give either the folders"
      })
  void wrongOptionsAreRefused(String option, String message) {
    assertThat(fit(2, option)).contains(message);
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "multipoles.txt | P2 | P4 | columns that are called k, P0 and P2",
        "multipoles.txt | \\n0.0[^ ]* | \\n0.5 | must be above 0 and increase",
        "multipoles.txt | \\n0.0.* | '' | cut both files alike",
        "covariance.txt | ' 0.0' | ' 1e6' | which is symmetric",
        "covariance.txt | ^[^ ]* | 0 | not positive definite"
      })
  void wrongTablesAreRefused(String file, String pattern, String replacement, String message)
      throws IOException {
    Files.writeString(
        folder.resolve(file),
        Files.readString(folder.resolve(file))
            .replaceFirst(pattern, replacement.translateEscapes()));
    assertThat(fit(2)).contains(message);
  }

  private String fit(int status, String... options) {
    return Commands.run(
        status,
        "fit",
        Stream.concat(
                Stream.of(
                    "--multipoles",
                    table,
                    "--covariance",
                    matrix,
                    "--redshift=0.51",
                    "--shot-noise=3000",
                    "--out",
                    out),
                Stream.of(options))
            .toArray());
  }

  private void assertFinds(String parameter, double truth) {
    assertThat(FitCommandTest.cell(out, parameter, "mean"))
        .as(parameter)
        .isCloseTo(truth, within(0.5 * FitCommandTest.cell(out, parameter, "sd")));
  }

  private static double k(int bin) {
    return 0.03 + 0.012 * bin;
  }

  /** Kaiser's spectrum in wrong distances, by the midpoint rule. */
  private void write(PowerSpectrum linear) throws IOException {
    double[][] multipoles = new double[2][BINS];
    int steps = 200;
    for (int i = 0; i < steps * BINS; i++) {
      double mu = (i % steps + 0.5) / steps;
      double along = k(i / steps) * mu / ALONG;
      double k = Math.hypot(along, k(i / steps) * Math.sqrt(1 - mu * mu) / ACROSS);
      double power =
          Math.pow((1.2 + 0.45 * Math.pow(along / k, 2)) / PLANCK.sigma8(), 2)
              * linear.at(k)
              / (1 + 16 * along * along)
              / (ALONG * ACROSS * ACROSS * steps);
      multipoles[0][i / steps] += power;
      multipoles[1][i / steps] += 2.5 * (3 * mu * mu - 1) * power;
    }
    Files.write(
        table,
        Stream.concat(
                Stream.of("# k P0 P2"),
                IntStream.range(0, BINS)
                    .mapToObj(bin -> k(bin) + " " + multipoles[0][bin] + " " + multipoles[1][bin]))
            .toList());
    Files.write(
        matrix,
        IntStream.range(0, 2 * BINS)
            .mapToObj(
                row ->
                    IntStream.range(0, 2 * BINS)
                        .mapToObj(
                            column ->
                                ""
                                    + (row == column
                                        ? (row < BINS ? 1e-4 : 5e-4)
                                            * Math.pow(multipoles[0][row % BINS], 2)
                                        : 0.0))
                        .collect(Collectors.joining(" ")))
            .toList());
  }
}
