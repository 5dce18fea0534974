package jares.chain;

import static jares.chain.FolderRulesTest.refused;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import jares.analysis.PooledPosterior;
import jares.analysis.Pooling;
import jares.base.Log;
import jares.chain.RunOptions.Mode;
import jares.report.Report;
import jares.store.DiskNeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chains with {@code sample_files = fields}. */
class FieldFilesOnlyTest {
  private static final String[] SETTINGS = {
    "mcmc.sample_files=fields", "mcmc.field_every=5", "system.savePeriodicity=99"
  };

  private static TinyChain unbroken;

  /** Thirteen samples, with checkpoints at 7 and 13. */
  private static TinyChain halfway;

  @TempDir Path folder;

  @BeforeAll
  static void runChains(@TempDir Path shared) {
    unbroken = TinyChain.in(shared.resolve("a"), SETTINGS).runTo(20);
    halfway = TinyChain.in(shared.resolve("b"), SETTINGS).runTo(7).runTo(13);
  }

  @Test
  void onlyTheFilesWithoutAFieldAreLeftOut() {
    TinyChain.in(folder, SETTINGS).with("mcmc.sample_files=all").runTo(20);
    assertThat(unbroken.files().folder().toFile().list((parent, n) -> n.startsWith("mcmc")))
        .containsExactlyInAnyOrder("mcmc_0.h5", "mcmc_5.h5", "mcmc_10.h5", "mcmc_15.h5");
    for (String name : List.of("chain.txt", "field_moments.h5", "mcmc_15.h5")) {
      assertThat(unbroken.files().folder().resolve(name))
          .hasSameBinaryContentAs(folder.resolve(name));
    }
  }

  @Test
  void theReportNeedsNoSampleFile() {
    TinyChain bare = TinyChain.in(folder.resolve("run"), SETTINGS).with("mcmc.field_every=0");
    bare.runTo(20).runTo(40);
    assertThat(bare.files().folder()).isDirectoryNotContaining("glob:**/mcmc_*");
    List<PooledPosterior> pooling =
        Pooling.of(List.of(bare.files().folder()), OptionalInt.empty(), Log.SILENT);
    new Report(pooling, List.of(), 4).write(folder.resolve("report"), Log.SILENT);
    assertThat(folder.resolve("report/index.html")).content().contains("nmean_1");
  }

  @Test
  void theDiskEstimateCountsLinesInPlaceOfFiles() throws IOException {
    TinyChain bare = unbroken.with("mcmc.field_every=0");
    double perSample =
        DiskNeed.of(bare.config(), 21).bytes() - DiskNeed.of(bare.config(), 20).bytes();
    double line = Files.size(unbroken.files().table()) / 20.0;
    assertThat(perSample).isBetween(0.7 * line, 1.5 * line);
  }

  /** The table is torn within a line, after so many whole ones. */
  @ParameterizedTest
  @CsvSource({"12, 13", "10, 13", "7, 13", "6, 20", "0, 20"})
  void lostRowsAreDrawnAgainFromACheckpointBeforeThem(int rows, int steps) throws IOException {
    TinyChain chain = tornAfter(rows, halfway.copyTo(folder));
    assertThat(chain.run(Runs.of(Mode.RESUME, 7), 1 + rows % 3).steps()).isEqualTo(steps);
    assertThat(chain.messages()).anyMatch(m -> m.matches("WARNING.*chain.txt has only.*"));
    chain.assertSameAs(unbroken);
  }

  @Test
  void aFinishedChainGetsItsLostTableBack() throws IOException {
    TinyChain chain = halfway.copyTo(folder);
    Files.delete(chain.files().table());
    chain.runTo(2).assertSameAs(halfway);
  }

  @Test
  void aKilledRunGoesOnFromItsCheckpoint() throws IOException {
    TinyChain chain = tornAfter(9, halfway.copyTo(folder));
    Files.copy(chain.files().previousCheckpoint(), chain.files().checkpoint(), REPLACE_EXISTING);
    assertThat(chain.run(Runs.upTo(20), 2).steps()).isEqualTo(13);
    chain.assertSameAs(unbroken);
  }

  @Test
  void aDamagedTableIsKeptAside() throws IOException {
    TinyChain chain = halfway.copyTo(folder);
    List<String> lines = new ArrayList<>(Files.readAllLines(chain.files().table()));
    lines.set(8, "damaged");
    Files.write(chain.files().table(), lines);
    chain.runTo(20);
    assertThat(Files.readAllLines(chain.files().damagedTable())).isEqualTo(lines);
    Files.delete(chain.files().damagedTable());
    chain.assertSameAs(unbroken);
  }

  @Test
  void aFieldIsNotReplacedInSilenceByThatOfAnotherChain() throws IOException {
    TinyChain chain = tornAfter(8, halfway.copyTo(folder.resolve("a")));
    Files.copy(chain.files().sample(5), chain.files().sample(10), REPLACE_EXISTING);
    assertThat(chain.runTo(20).messages()).anyMatch(m -> m.startsWith("WARNING samples 10 to 10"));
    chain.assertSameAs(unbroken);

    TinyChain lost = tornAfter(2, halfway.copyTo(folder.resolve("b")));
    Files.copy(lost.files().sample(10), lost.files().sample(5), REPLACE_EXISTING);
    refused(() -> lost.runTo(20), "sample 5 cannot be retraced");
    assertThat(lost.files().sample(5)).hasSameBinaryContentAs(lost.files().sample(10));
  }

  @Test
  void rowsFromBeforeAReseedingAreAskedFor() throws IOException {
    TinyChain chain = halfway.copyTo(folder).with("system.seed=8");
    chain.run(Runs.of(Mode.RESUME_RESEED, 3), 1);
    tornAfter(11, chain);
    refused(() -> chain.runTo(20), "has no sound line 12, and the chain has been reseeded");
  }

  @Test
  void theSettingMayChangeOnAResume() {
    TinyChain chain = halfway.copyTo(folder).with("mcmc.sample_files=all").runTo(20);
    assertThat(chain.files().sample(12)).doesNotExist();
    assertThat(chain.files().sample(13)).exists();
    assertThat(chain.files().table()).hasSameBinaryContentAs(unbroken.files().table());
  }

  private static TinyChain tornAfter(int rows, TinyChain chain) throws IOException {
    int length = (int) chain.read().readTable().bytes(rows) + 9;
    Path table = chain.files().table();
    Files.writeString(table, Files.readString(table).substring(0, length));
    return chain;
  }
}
