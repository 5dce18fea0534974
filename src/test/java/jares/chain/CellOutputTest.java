package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.analysis.PooledPosterior;
import jares.analysis.Pooling;
import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.io.hdf5.Hdf5Reader;
import jares.report.Report;
import jares.sky.Direction;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class CellOutputTest {
  private static final String[] CELLS = {
    "catalog_0.sky_patches=1", "catalog_0.radial_shells=40", "catalog_1.sky_patches=1"
  };

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ranksThreadsAndResumesChangeNoByte(boolean quadrupole) {
    String model = "model.redshift_space=" + quadrupole;
    TinyChain whole = TinyChain.in(folder.resolve("whole"), CELLS).with(model).runTo(9);
    TinyChain resumed = TinyChain.in(folder.resolve("resumed"), CELLS).with(model).runTo(6);
    resumed.run(Runs.upTo(9), 3);
    resumed.assertSameAs(whole);
  }

  @Test
  void theReportHasTheMomentsOfTheSamplesAndTheChangeFromARunWithout() throws IOException {
    RunFolder run = TinyChain.in(folder.resolve("with"), CELLS).runTo(30).read();
    RunFolder plain =
        TinyChain.in(folder.resolve("without"), "model.likelihood=counts").runTo(30).read();
    List<PooledPosterior> both =
        Pooling.of(
            List.of(run.files().folder(), plain.files().folder()), OptionalInt.empty(), Log.SILENT);
    new Report(both, List.of(), 4).write(folder, Log.SILENT);

    double[] patch = draws(run, "sky_patches_1", 5);
    Direction centre = new Healpix(1, Ordering.NESTED).centre(5);
    assertThat(mapAt("problem1_patches_1_mean.fits", centre))
        .isCloseTo(Mean.of(patch).getAsDouble(), within(1e-6));
    assertThat(mapAt("problem1_patches_1_sd.fits", centre))
        .isCloseTo(StandardDeviation.of(patch).setBiased(true).getAsDouble(), within(1e-6));
    assertThat(cell("problem1_shells_0.tsv", 2, "from")).isEqualTo(40);
    assertThat(cell("problem1_shells_0.tsv", 2, "mean"))
        .isCloseTo(Mean.of(draws(run, "radial_shells_0", 1)).getAsDouble(), within(1e-9));
    double without = cell("problem2_power.tsv", 2, "sd");
    assertThat(cell("power_change.tsv", 2, "sd_ratio"))
        .isCloseTo(cell("problem1_power.tsv", 2, "sd") / without, within(1e-8));
    assertThat(cell("power_change.tsv", 2, "shift_in_sd"))
        .isCloseTo(
            (cell("problem1_power.tsv", 2, "mean") - cell("problem2_power.tsv", 2, "mean"))
                / without,
            within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model.likelihood=gaussian | sky_patches = 1: this cannot go with [model] likelihood = gaussian",
        "mcmc.sampler=gibbs | this cannot go with [mcmc] sampler = gibbs",
        "catalog_1.sky_patches=3 | expected an nside: 1, 2, 4",
        "catalog_1.sky_patches=16 | which is less than a voxel of 25.0. Use 2 or less",
        "catalog_1.radial_shells=20 | radial_shells = 20.0000: a shell must be at least as wide as a voxel"
      })
  void theseAreRefusedByName(String key, String message) {
    assertThatThrownBy(() -> TinyChain.in(folder, CELLS).with(key).runTo(1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void moreShellsThanCanBeSolvedForAreRefused() {
    TinyChain chain =
        TinyChain.in(
            folder,
            "system.N0=1200",
            "system.L0=9000",
            "system.L1=75",
            "system.L2=45",
            "catalog_1.sky_patches=1",
            "system.corner0=0",
            "catalog_0.shell_width=1e5",
            "catalog_0.radial_shells=8");
    assertThatThrownBy(() -> chain.runTo(1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("more than can be solved for");
  }

  private static double[] draws(RunFolder run, String name, int index) {
    return IntStream.range(4, 30)
        .mapToDouble(
            i -> {
              try (Hdf5Reader file = Hdf5Reader.open(run.files().sample(i))) {
                return file.doubles("scalars/" + name)[index];
              }
            })
        .toArray();
  }

  private double mapAt(String name, Direction direction) {
    Config config = TinyChain.in(folder, "foreground_0.fgmap=" + folder.resolve(name)).config();
    return config.foregrounds().get(0).map().open(config.system().frame()).at(direction);
  }

  private double cell(String table, int row, String column) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve(table));
    return Double.parseDouble(
        lines.get(row).split("\t")[List.of(lines.get(0).split("\t")).indexOf(column)]);
  }
}
