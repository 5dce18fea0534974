package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import jares.base.InputException;
import jares.chain.RunOptions.Mode;
import jares.io.AtomicFile;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Writer;
import jares.store.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each command may do to a folder that is not empty. */
class FolderRulesTest {
  private static TinyChain six;

  @TempDir Path folder;

  @Test
  void theLengthMayComeFromTheCommandAlone() {
    TinyChain chain =
        TinyChain.in(folder.resolve("run"), "mcmc.number_to_generate=", "system.N_MC=");
    assertThatThrownBy(() -> chain.run(Runs.stoppingWhen(() -> false), 2))
        .hasStackTraceContaining("--samples");
    assertThat(chain.files().folder()).doesNotExist();
    assertThat(chain.runTo(2).read().readTable().samples()).isEqualTo(2);
  }

  @BeforeAll
  static void runChain(@TempDir Path shared) {
    six = TinyChain.in(shared).runTo(6);
  }

  @Test
  void aFinishedChainIsLeftAlone() throws IOException {
    TinyChain chain = six.copyTo(folder);
    Files.setLastModifiedTime(chain.files().checkpoint(), FileTime.fromMillis(0));
    assertThat(chain.run(Runs.upTo(5), 2)).isEqualTo(new RunResult(true, 6, 0, 0, 0, 0));
    assertThat(Files.getLastModifiedTime(chain.files().checkpoint()).toMillis()).isZero();
  }

  @Test
  void onlyForceReplacesAChainAndOnlyWithSoundInput() throws IOException {
    TinyChain chain = six.copyTo(folder.resolve("old"));
    refused(() -> chain.run(Runs.of(Mode.INIT, 2), 2), "--force");
    TinyChain blind = chain.with("catalog_0.shell_centre=9000");
    refused(() -> blind.run(Runs.upTo(2).forced(), 2), "catalog_0");
    chain.assertSameAs(six);

    Path notes = Files.writeString(folder.resolve("old/mcmc_notes.h5"), "the user's");
    chain.run(Runs.upTo(2).forced(), 2);
    assertThat(notes).hasContent("the user's");
    Files.delete(notes);
    chain.assertSameAs(TinyChain.in(folder.resolve("new")).runTo(2));
  }

  @Test
  void aChangedSettingIsRefusedByName() {
    TinyChain chain = six.copyTo(folder);
    refused(() -> chain.with("system.N0=12").runTo(8), "system.N0 was 14 and is now 12");
    refused(() -> chain.with("model.likelihood=counts").runTo(6), "model.likelihood was gaussian");
    refused(() -> chain.with("catalog_1.maskdata=whole_sky").runTo(8), "catalog_1.maskdata");
    refused(() -> chain.with("system.seed=8").runTo(8), "RESUME_RESEED");
    chain.assertSameAs(six);
    chain.with("mcmc.field_every=2", "system.L0=2.8e2", "mcmc.sampler=FAST").runTo(7);
    assertThat(chain.files().sample(6)).exists();
  }

  @Test
  void anInputMayMoveButNotChange() throws IOException {
    String table = "1e-4 400\n1e-2 2e4\n0.1 5e3\n10 0.3\n";
    Path first = Files.writeString(folder.resolve("power.txt"), table);
    TinyChain chain = TinyChain.in(folder.resolve("run"), "model.fiducial_power=" + first).runTo(1);
    assertThat(chain.read().provenance().inputs())
        .containsEntry(
            "model.fiducial_power",
            "821c61989d804282e7e31b5e24763f02dc5d99c7ff0d208bca1365e78dacd4cc");
    Path moved = Files.move(first, folder.resolve("moved.txt"));
    TinyChain later = chain.with("model.fiducial_power=" + moved).runTo(2);
    Files.writeString(moved, table.replace("5e3", "6e3"));
    refused(() -> later.runTo(3), "model.fiducial_power (" + moved + ") does not have the content");
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path input = Files.writeString(folder.resolve("chain.txt"), "1e-4 400\n10 0.3\n");
    TinyChain chain = TinyChain.in(folder, "model.fiducial_power=" + input);
    refused(() -> chain.run(Runs.upTo(1).forced(), 1), "which this run would replace");
  }

  @Test
  void reseedingKeepsThePastAndTheMock() {
    TinyChain plain = six.copyTo(folder.resolve("plain")).runTo(9);
    TinyChain reseeded = six.copyTo(folder.resolve("a")).with("system.seed=8");
    reseeded.run(Runs.of(Mode.RESUME_RESEED, 3), 2);
    double[] old = plain.read().readTable().minusLogLikelihood(0);
    assertThat(reseeded.read().readTable().minusLogLikelihood(0))
        .hasSize(9)
        .startsWith(Arrays.copyOf(old, 6))
        .doesNotContain(old[6], old[7], old[8]);

    // Continuing under the first seed's name draws the first mock: the chains agree if both did.
    TinyChain inTwoSteps = six.copyTo(folder.resolve("b"));
    inTwoSteps.with("system.seed=8").run(Runs.of(Mode.RESUME_RESEED, 1), 1);
    inTwoSteps.with("system.seed=8").runTo(8);
    inTwoSteps.runTo(9).assertSameAs(reseeded);
  }

  @Test
  void aSecondRunInTheFolderIsRefused() {
    TinyChain chain = TinyChain.in(folder);
    List<Throwable> second = new ArrayList<>();
    chain.run(Runs.stoppingWhen(() -> second.add(catchThrowable(() -> chain.runTo(1)))), 1);
    assertThat(second.get(0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another run");
  }

  @Test
  void foldersThatHoldNoChainOfOursAreNamed() throws IOException {
    TinyChain chain = TinyChain.in(folder);
    refused(() -> chain.run(Runs.of(Mode.RESUME, 1), 2), "no chain to resume");
    Path file = Files.writeString(chain.files().sample(3), "another program's");
    refused(() -> chain.runTo(1), "mcmc_3.h5");
    refused(() -> TinyChain.in(file).runTo(1), "it is a file");
    Hdf5Writer.write(
        chain.files().restart(),
        new Hdf5Content().longs("scalars/format_version", RunFiles.FORMAT_VERSION + 1),
        AtomicFile::publish);
    refused(() -> chain.runTo(1), "needs a newer release");
  }

  static void refused(ThrowingCallable run, String message) {
    assertThatThrownBy(run).isInstanceOf(InputException.class).hasMessageContaining(message);
  }
}
