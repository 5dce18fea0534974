package jares.chain;

import static jares.chain.FolderRulesTest.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.chain.RunOptions.Mode;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Reader;
import jares.io.hdf5.Hdf5Writer;
import jares.io.hdf5.WritingTeam;
import jares.parallel.Team;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The restart files are made here, after the layout that the C++ ARES documents. */
class AresRestartTest {
  @TempDir Path folder;

  @Test
  void aMergedRestartFileStartsAChain() {
    writeAresRestart(folder.resolve("restart.h5"), 14);
    TinyChain chain = TinyChain.in(folder, "system.messenger_signal_blocked=true");
    chain.run(Runs.of(Mode.SPECIAL_RESUME, 0), 3);
    chain.run(Runs.of(Mode.SPECIAL_RESUME, 1), 2);
    try (Hdf5Reader start = Hdf5Reader.open(chain.files().restart());
        Hdf5Reader sample = Hdf5Reader.open(chain.files().sample(0))) {
      assertThat(start.number("scalars/galaxy_nmean_1")).isEqualTo(11);
      assertThat(start.number("scalars/galaxy_bias_1")).isEqualTo(1.25);
      assertThat(start.number("scalars/galaxy_bias_0")).as("the reference bias").isEqualTo(1);
      assertThat(start.doubles("scalars/powerspectrum")[5]).isCloseTo(3000, within(1e-9));
      assertThat(sample.cube("scalars/s_field").plane(9)[2][4]).isCloseTo(0.094, within(1e-6));
    }
  }

  @Test
  void aFileThatDoesNotFitIsRefused() {
    RunOptions resume = Runs.of(Mode.SPECIAL_RESUME, 1);
    writeAresRestart(folder.resolve("restart.h5"), 7);
    refused(() -> TinyChain.in(folder).run(resume, 2), "merge_mpi_restart.py");
    refused(() -> TinyChain.in(folder, "system.L1=200").run(resume, 1), "L1 is 220");
    writeAresRestart(folder.resolve("restart.h5"), 14);
    refused(() -> TinyChain.in(folder, "system.NUM_MODES=13").run(resume, 1), "NUM_MODES is 12");
    refused(
        () -> TinyChain.in(folder, "catalog_1.fg_map_negative_list=0").run(resume, 1),
        "the number of templates of catalog_1 is 0");
    refused(
        () ->
            TinyChain.in(folder, "foreground_0.scale=9", "catalog_0.fg_map_negative_values=0")
                .run(resume, 2),
        "alpha_0_0 would start at 0.300000");
    writeAresRestart(folder.resolve("restart.h5_0"), 14);
    refused(() -> TinyChain.in(folder).run(Runs.of(Mode.RESUME, 1), 1), "--out NEW");
  }

  private static void writeAresRestart(Path path, int planes) {
    Hdf5Content content = new Hdf5Content().cube("scalars/s_field", planes, 10, 6);
    double[][] grid = {{14, 280, -130}, {10, 220, -99}, {6, 150, -62.5}};
    for (int i = 0; i < 3; i++) {
      content.longs("scalars/N" + i, (long) grid[i][0]);
      content.doubles("scalars/L" + i, grid[i][1]).doubles("scalars/corner" + i, grid[i][2]);
    }
    content
        .doubles("scalars/powerspectrum", IntStream.range(0, 12).mapToDouble(m -> 3000).toArray())
        .doubles("scalars/galaxy_nmean_0", 29)
        .doubles("scalars/galaxy_nmean_1", 11)
        .doubles("scalars/galaxy_bias_0", 2)
        .doubles("scalars/galaxy_bias_1", 1.25)
        .doubles("scalars/catalog_foreground_coefficient_0", 0.3)
        .doubles("scalars/catalog_foreground_coefficient_1");
    Hdf5Writer.write(
        path,
        content,
        new WritingTeam(Team.solo(1), false),
        file ->
            IntStream.range(0, planes).forEach(x -> file.plane("scalars/s_field", x, plane(x))));
  }

  private static double[][] plane(int x) {
    double[][] rows = new double[10][6];
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, z -> 0.01 * x + 0.001 * z));
    return rows;
  }
}
