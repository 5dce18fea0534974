package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import jares.analysis.FloorCaution;
import jares.analysis.PooledPosterior;
import jares.analysis.Pooling;
import jares.analysis.StoredChain;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Vectors;
import jares.config.Config;
import jares.grid.Box;
import jares.grid.KBins;
import jares.io.hdf5.Hdf5Reader;
import jares.model.Model;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameter;
import jares.model.spectrum.VoxelWindow;
import jares.report.Report;
import jares.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.polynomials.PolynomialsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultipoleOutputTest {
  private static final String[] QUADRUPOLE = {
    "model.redshift_space=true", "system.NUM_MODES=", "system.k_edges=log(0.03, 0.12, 3)"
  };

  @TempDir Path folder;

  /** The multipoles of (b + gamma L2)^2 by quadrature over mu. */
  @Test
  void aSampleHasTheLegendreMomentsOfItsModel() {
    RunFolder run = TinyChain.in(folder, QUADRUPOLE).runTo(5).read();
    Box box = run.config().box();
    int last = run.fiducialPower().length - 1;
    double corner =
        Math.PI
            * Vectors.length(1 / box.x().spacing(), 1 / box.y().spacing(), 1 / box.z().spacing());
    double floor =
        run.fiducialPower()[last] * Math.pow(run.model().bins().meanK(last) / corner, 2) / 4;
    try (Hdf5Reader sample = Hdf5Reader.open(run.files().sample(4))) {
      double bias = sample.number("scalars/galaxy_raw_bias_1");
      double gamma = sample.doubles("scalars/quadrupole_gamma")[3];
      double power = sample.doubles("scalars/powerspectrum")[3];
      for (int order : new int[] {0, 2, 4}) {
        PolynomialFunction legendre = PolynomialsUtils.createLegendrePolynomial(order);
        double moment =
            (order + 0.5)
                * new GaussIntegratorFactory()
                    .legendre(8)
                    .integrate(
                        mu ->
                            legendre.value(mu)
                                * (bias * bias * floor
                                    + (power - floor)
                                        * Math.pow(bias + gamma * (1.5 * mu * mu - 0.5), 2)));
        double[] written = sample.doubles("scalars/galaxy_P" + order + "_1");
        assertThat(written[3]).isCloseTo(moment, withinPercentage(1e-9));
        assertThat(Double.isNaN(written[5]))
            .as("past the Nyquist wave number")
            .isEqualTo(order > 0);
      }
    }
  }

  @Test
  void theReportHasEachBandWithItsTruthAndCovariance() throws IOException {
    RunFolder run = TinyChain.in(folder.resolve("chain"), QUADRUPOLE).runTo(30).read();
    new Report(
            List.of(
                PooledPosterior.of(List.of(StoredChain.read(run, "chain", OptionalInt.empty())))),
            List.of(),
            4)
        .write(folder, Log.SILENT);
    List<String[]> rows =
        Files.readAllLines(folder.resolve("multipoles.tsv")).stream()
            .map(line -> line.split("\t"))
            .toList();
    List<String> names = rows.stream().map(row -> row[0]).toList();
    int place = names.indexOf("P2_1_3");
    Function<String, Double> cell =
        column -> Double.valueOf(rows.get(place)[List.of(rows.get(0)).indexOf(column)]);
    double mean =
        IntStream.range(4, 30)
            .mapToDouble(i -> quadrupoleIn(run.files().sample(i)))
            .average()
            .orElseThrow();
    assertThat(cell.apply("mean")).isCloseTo(mean, withinPercentage(1e-6));
    assertThat(cell.apply("truth"))
        .isCloseTo(quadrupoleIn(run.files().mock()), withinPercentage(1e-6));
    List<String> covariance = Files.readAllLines(folder.resolve("multipoles_covariance.tsv"));
    assertThat(covariance.get(0).split("\t")).containsExactlyElementsOf(names);
    assertThat(Math.sqrt(Double.parseDouble(covariance.get(place).split("\t")[place])))
        .isCloseTo(cell.apply("sd"), withinPercentage(1e-6));
  }

  private static double quadrupoleIn(Path sample) {
    try (Hdf5Reader file = Hdf5Reader.open(sample)) {
      return file.doubles("scalars/galaxy_P2_1")[3];
    }
  }

  @Test
  void voxelsThatAreNotCubesAreRefusedIfTheyHaveAWindow() {
    Config config =
        Config.read(
            Path.of("validation/multipoles.ini"),
            List.of(
                "model.redshift_space=true",
                "system.voxel_size=",
                "system.L0=800",
                "system.L1=736",
                "system.L2=736"),
            Log.SILENT);
    assertThatThrownBy(() -> Model.of(config))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("25.00 x 23.00 x 23.00");
    assertThat(Model.of(config.with("model.uniform_voxels=true")).blocks()).isNotEmpty();
  }

  @Test
  void chainsWithAndWithoutTheQuadrupoleAreNotPooled() {
    List<Path> folders = List.of(folder.resolve("with"), folder.resolve("without"));
    TinyChain.in(folders.get(0), "model.redshift_space=true").runTo(2);
    TinyChain.in(folders.get(1), "model.likelihood=counts", "model.local_noise=true").runTo(2);
    assertThat(Pooling.of(folders, OptionalInt.empty(), Log.SILENT)).hasSize(2);
  }

  /** The chain is that of a sound mock, with its band powers scaled down. */
  @ParameterizedTest
  @CsvSource({"1, false", "0.01, true"})
  void aBandThatLeansOnTheFloorDrawsAWarning(double scale, boolean warns) throws IOException {
    RunFolder run = TinyChain.in(folder, QUADRUPOLE).runTo(30).read();
    int column = 2 + run.model().parameters().stream().map(Parameter::name).toList().indexOf("P_3");
    List<String> rows = new ArrayList<>();
    for (String row : Files.readAllLines(run.files().table())) {
      String[] cells = row.split(" ");
      cells[column] = String.valueOf(scale * Double.parseDouble(cells[column]));
      rows.add(String.join(" ", cells));
    }
    Files.write(run.files().table(), rows);
    assertThat(
            FloorCaution.of(
                    PooledPosterior.of(
                        List.of(StoredChain.read(run, "chain", OptionalInt.empty()))))
                .isPresent())
        .isEqualTo(warns);
  }

  @Test
  void ranksAndResumesChangeNoByte() {
    TinyChain whole = TinyChain.in(folder.resolve("whole"), QUADRUPOLE).runTo(8);
    TinyChain resumed = TinyChain.in(folder.resolve("resumed"), QUADRUPOLE).runTo(5);
    resumed.run(Runs.upTo(8), 3);
    resumed.assertSameAs(whole);
  }

  @Test
  void theBiasToQuoteHasTheBiassNameAndTheRawOneIsDerivedForGetDist() throws IOException {
    RunFolder run = TinyChain.in(folder, "model.likelihood=counts").runTo(3).read();
    DerivedBlock block = run.readDerived().get(0);
    double expected = block.draws(block.parameters().get(0), p -> run.readTable().values(p, 2))[0];
    assertThat(Files.readAllLines(run.files().columnNames()))
        .map(line -> line.split(" ")[0])
        .contains("bias_1")
        .endsWith("rescaled_bias_1*", "raw_bias_1*");
    assertThat(run.readTable().values("bias_1", 2)).containsExactly(expected);
    try (Hdf5Reader sample = Hdf5Reader.open(run.files().sample(2))) {
      assertThat(sample.number("scalars/galaxy_rescaled_bias_1")).isEqualTo(expected);
      assertThat(sample.number("scalars/galaxy_bias_1")).isEqualTo(expected);
      assertThat(sample.number("scalars/galaxy_raw_bias_1")).isNotEqualTo(expected);
      assertThat(sample.has("scalars/galaxy_P2_1")).isFalse();
    }
  }

  /** Aliases make up exactly for the damping of white noise. */
  @Test
  void theVoxelWindowLeavesAFlatSpectrumAndRaisesAFallingOne() {
    Config config = TinyChain.in(folder).config();
    VoxelWindow flat = VoxelWindow.of(config, config.bins(), k -> 100);
    VoxelWindow steep = VoxelWindow.of(config, config.bins(), k -> Math.pow(k, -2));
    assertThat(flat.factors().get(0)[4]).isCloseTo(1, within(0.06));
    assertThat(steep.factors().get(0)[4]).isBetween(1.15, steep.factors().get(1)[4]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.05, 0.1 | 0.05 | 0.1",
        "linear(0, 0.1, 4) | 0.025 | 0.05",
        "LOG(0.01, 0.09, 2) | 0.01 | 0.03"
      })
  void everyModeIsInTheBinThatItsEdgesSay(String edges, double first, double second) {
    KBins bins =
        TinyChain.in(folder, "system.NUM_MODES=", "system.k_edges=" + edges).config().bins();
    assertThat(new double[] {bins.upperEdge(1), bins.upperEdge(2)})
        .containsExactly(new double[] {first, second}, within(1e-15));
    assertThat(IntStream.range(0, bins.count()).mapToLong(bins::modes).sum())
        .isEqualTo(bins.box().voxels());
    IntStream.range(1, bins.count())
        .filter(bins::isInferred)
        .forEach(
            m -> assertThat(bins.meanK(m)).isBetween(bins.upperEdge(m - 1), bins.upperEdge(m)));
    assertThat(bins.binOf(bins.upperEdge(1))).as("a bin holds its lower edge").isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model.likelihood=gaussian | cannot go with [model] likelihood = gaussian",
        "mcmc.sampler=gibbs | cannot go with [mcmc] sampler = gibbs",
        "system.messenger_signal_blocked=true | cannot go with [system] messenger_signal_blocked",
        "system.k_edges=0, 0.5 | needs a bin that ends below the Nyquist",
        "system.k_edges=10, 20 | goes from 10.00 to 20.00, where the grid has no mode",
        "system.k_edges=0.1, 0.05 | two or more ascending numbers",
        "system.k_edges=log(0, 0.1, 5) | with LOW above 0",
        "system.NUM_MODES=20 | keep one of them"
      })
  void theseAreRefusedByName(String key, String message) {
    assertThatThrownBy(() -> TinyChain.in(folder, QUADRUPOLE).with(key).runTo(1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
