package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;

import jares.analysis.Pooling;
import jares.analysis.StoredChain;
import jares.analysis.Verdict;
import jares.base.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run ends with a warning exactly when the report would not call its chain converged. */
class ClosingVerdictTest {
  @TempDir Path folder;

  /** The table is replaced by noise, in which one column may stand still or drift. */
  @ParameterizedTest
  @CsvSource({"1, 0, ''", "0, 0, cannot be judged", "1, 0.01, too short to trust"})
  void theClosingTableFollowsTheVerdict(double noise, double drift, String warning)
      throws IOException {
    TinyChain chain = TinyChain.in(folder).runTo(1);
    int columns = chain.read().model().parameters().size();
    Random random = new Random(3);
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      StringBuilder row = new StringBuilder("1 0 " + (noise * random.nextGaussian() + drift * i));
      random.doubles(columns - 1).forEach(value -> row.append(' ').append(value));
      rows.add(row.toString());
    }
    Files.write(chain.files().table(), rows);

    List<String> warnings = new ArrayList<>();
    ClosingTable.print(
        List.of(StoredChain.read(chain.read(), "chain", OptionalInt.empty())),
        Map.of(),
        RunOptions.Ending.AT_LENGTH,
        (level, message) -> {
          if (level == Log.Level.WARNING) {
            warnings.add(message);
          }
        });

    Verdict verdict =
        Verdict.of(Pooling.of(List.of(folder), OptionalInt.empty(), Log.SILENT).get(0));
    assertThat(verdict.converged()).isEqualTo(warning.isEmpty());
    assertThat(warnings)
        .hasSize(verdict.converged() ? 0 : 1)
        .allMatch(line -> line.contains(warning) && line.contains("P_"));
  }
}
