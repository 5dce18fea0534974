package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.analysis.PooledPosterior;
import jares.analysis.Pooling;
import jares.base.Log;
import jares.io.hdf5.Hdf5Reader;
import jares.report.Report;
import jares.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The product has never heard of {@link ToyBlock}. */
class NewBlockTest {
  private static final int SAMPLES = 30;
  private static final int BURN_IN = 4;

  @TempDir static Path root;
  private static TinyChain chain;
  private static double[] draws;

  @BeforeAll
  static void runAChainWithTheBlock() {
    chain = TinyChain.in(root.resolve("whole"));
    run(chain, SAMPLES, 1);
    draws =
        RunFolder.open(chain.files().folder(), ToyBlock::addedTo).readTable().values("toy_1", 0);
  }

  @Test
  void itIsInTheSampleFilesAndTheTable() throws IOException {
    assertThat(draws).hasSize(SAMPLES).doesNotHaveDuplicates();
    assertThat(Files.readAllLines(chain.files().columnNames()))
        .endsWith("toy_0 \\tau_{0}", "toy_1 \\tau_{1}");
    try (Hdf5Reader sample = Hdf5Reader.open(chain.files().sample(7))) {
      double[] toy = sample.doubles("scalars/toy_values");
      assertThat(Files.readAllLines(chain.files().table()).get(7))
          .endsWith(" " + toy[0] + " " + toy[1]);
    }
  }

  @Test
  void aResumeOnOtherRanksTakesItFromTheCheckpoint() {
    TinyChain resumed = TinyChain.in(root.resolve("resumed"));
    run(resumed, 11, 3);

    assertThat(run(resumed, SAMPLES, 2).steps()).as("none is retraced").isEqualTo(SAMPLES - 11);
    resumed.assertSameAs(chain);
  }

  @Test
  void aLostTableIsRebuiltWithIt() throws IOException {
    TinyChain copy = chain.copyTo(root.resolve("torn"));
    Files.delete(copy.files().table());
    run(copy, SAMPLES, 1);

    copy.assertSameAs(chain);
  }

  @Test
  void itIsInTheClosingTableAndTheReport() throws IOException {
    List<PooledPosterior> pooled =
        Pooling.of(
            List.of(chain.files().folder()), ToyBlock::addedTo, OptionalInt.empty(), Log.SILENT);
    Path page = new Report(pooled, List.of(), 4).write(root.resolve("report"), Log.SILENT);

    assertThat(chain.messages()).anyMatch(line -> line.matches("INFO +toy_1 .* -0\\.75000"));
    assertThat(page).content().contains("<td>toy_1<td>nothing at all<td>");
    assertThat(page.resolveSibling("correlations.tsv")).content().contains("\ntoy_1\t");
    List<String> rows = Files.readAllLines(page.resolveSibling("parameters.tsv"));
    String[] last = rows.get(rows.size() - 1).split("\t");
    assertThat(last[0]).isEqualTo("toy_1");
    assertThat(Double.parseDouble(last[1]))
        .isCloseTo(Arrays.stream(draws).skip(BURN_IN).average().orElseThrow(), within(1e-9));
  }

  private static RunResult run(TinyChain tiny, int samples, int ranks) {
    return tiny.run(ToyBlock::addedTo, Runs.upTo(samples), ranks);
  }
}
