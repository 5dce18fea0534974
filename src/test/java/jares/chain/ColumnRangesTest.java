package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;

import jares.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ColumnRangesTest {
  @TempDir Path folder;

  @Test
  void everyColumnHasTheEndsOfItsPrior() throws IOException {
    TinyChain chain = TinyChain.in(folder).runTo(10);
    List<String> ranges = Files.readAllLines(chain.files().columnRanges());
    assertThat(ranges)
        .hasSameSizeAs(Files.readAllLines(chain.files().columnNames()))
        .contains("P_2 0 N", "nmean_0 0 N", "bias_1 0 N");
    List<String> alpha = List.of(ranges.get(ranges.size() - 1).split(" "));
    assertThat(alpha).hasSize(3).startsWith("alpha_0_0");
    double highest =
        Arrays.stream(chain.read().readTable().values("alpha_0_0", 0)).max().orElseThrow();
    assertThat(Double.parseDouble(alpha.get(2))).isGreaterThan(highest);
  }

  @Test
  void anOldFolderGetsThemWhenItIsResumed() {
    RunFolder old = RunFolder.open(TinyChain.RESOURCES.resolve("release-1.0"));
    TinyChain chain = new TinyChain(old.config(), old.files(), List.of()).copyTo(folder);
    assertThat(chain.files().columnRanges()).doesNotExist();
    chain.run(Runs.of(RunOptions.Mode.RESUME, 0), 2);
    assertThat(chain.files().columnRanges()).content().contains("nmean_1 0 N\n");
  }
}
