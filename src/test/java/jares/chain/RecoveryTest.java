package jares.chain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.InputException;
import jares.chain.RunOptions.Mode;
import jares.io.Draft;
import jares.io.OutputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The states that kills and faults leave. Real kills are in {@code src/test/scripts/kills}. */
class RecoveryTest {
  private static TinyChain unbroken;

  /** Twelve samples, with checkpoints at 7 and 12. */
  private static TinyChain halfway;

  @TempDir Path folder;

  @BeforeAll
  static void runChains(@TempDir Path shared) {
    unbroken = TinyChain.in(shared.resolve("a"), "system.savePeriodicity=99").runTo(20);
    halfway = TinyChain.in(shared.resolve("b"), "system.savePeriodicity=99").runTo(7).runTo(12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "empty",
        "half",
        "short by a byte",
        "a bit of the modes",
        "a bit of the state",
        "foreign"
      })
  void aDamagedCheckpointFallsBackAndSaysSo(String damage) throws IOException {
    TinyChain chain = halfway.copyTo(folder.resolve("chain"));
    byte[] bytes = Files.readAllBytes(chain.files().checkpoint());
    switch (damage) {
      case "empty" -> bytes = new byte[0];
      case "half" -> bytes = Arrays.copyOf(bytes, bytes.length / 2);
      case "short by a byte" -> bytes = Arrays.copyOf(bytes, bytes.length - 1);
      case "a bit of the modes" -> bytes[13_000] ^= 1;
      case "a bit of the state" -> bytes[placeOfIteration(bytes)] ^= 1;
      default -> {
        TinyChain other = TinyChain.in(folder.resolve("other"), "model.power_prior_modes=3");
        bytes = Files.readAllBytes(other.runTo(12).files().checkpoint());
      }
    }
    Files.write(chain.files().checkpoint(), bytes);
    Files.setLastModifiedTime(chain.files().sample(9), FileTime.fromMillis(0));
    assertThat(chain.run(Runs.upTo(20), 3).steps()).isEqualTo(13);
    assertThat(chain.messages())
        .anyMatch(m -> m.startsWith("WARNING") && m.contains("checkpoint.h5"))
        .contains("WARNING falling back to the checkpoint before, at 7 samples");
    chain.assertSameAs(unbroken);
    assertThat(Files.getLastModifiedTime(chain.files().sample(9)).toMillis()).isZero();
    assertThat(chain.files().previousCheckpoint())
        .hasSameBinaryContentAs(halfway.files().previousCheckpoint());
  }

  @Test
  void withNoCheckpointTheChainIsRetracedFromItsStart() throws IOException {
    TinyChain chain = halfway.copyTo(folder);
    Files.delete(chain.files().checkpoint());
    Files.delete(chain.files().previousCheckpoint());
    chain.runTo(20).assertSameAs(unbroken);
  }

  @Test
  void resumeAddsToTheSamplesThatAKilledRunFinished() throws IOException {
    TinyChain chain = killedAt12(halfway.copyTo(folder));
    Files.writeString(Draft.of(chain.files().sample(25)).path(), "part of a sample");
    Files.writeString(chain.files().nextCheckpoint(), "a checkpoint that was not yet renamed");
    chain.run(Runs.of(Mode.RESUME, 8), 2);
    chain.assertSameAs(unbroken);
  }

  @Test
  void askingForFewerSamplesLosesNone() throws IOException {
    killedAt12(halfway.copyTo(folder)).runTo(9).assertSameAs(halfway);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9, 1000})
  void aTornTableIsMendedEvenIfTheChainIsFinished(int lostBytes) throws IOException {
    TinyChain chain = unbroken.copyTo(folder);
    byte[] bytes = Files.readAllBytes(chain.files().table());
    Files.write(chain.files().table(), Arrays.copyOf(bytes, bytes.length - lostBytes));
    assertThat(chain.read().readTable().samples()).isLessThan(20);
    chain.runTo(20).assertSameAs(unbroken);
  }

  @Test
  void aRowThatNothingCanReplaceIsNamed() throws IOException {
    TinyChain chain = halfway.copyTo(folder);
    Files.delete(chain.files().table());
    Files.delete(chain.files().sample(3));
    assertThatThrownBy(() -> chain.runTo(20))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 4", "mcmc_3.h5");
  }

  @Test
  void aRequestOnOneRankStopsAllWithACheckpoint() {
    TinyChain chain = TinyChain.in(folder, "system.savePeriodicity=99");
    AtomicInteger asked = new AtomicInteger();
    RunResult stopped = chain.run(Runs.stoppingWhen(() -> asked.incrementAndGet() == 3 * 7 + 1), 3);
    assertThat(stopped.finished()).isFalse();
    assertThat(stopped.samples()).isEqualTo(6);
    assertThat(chain.run(RunOptions.DEFAULT, 1).steps()).isEqualTo(14);
    chain.assertSameAs(unbroken);
  }

  @Test
  void aRequestDuringTheSetUpSparesTheChainThatWasToBeReplaced() {
    TinyChain chain = halfway.copyTo(folder);
    assertThat(chain.run(Runs.stoppingWhen(() -> true).forced(), 2).finished()).isFalse();
    chain.assertSameAs(halfway);
  }

  @Test
  void aRunPastItsDeadlineStillAdvances() {
    RunOptions late =
        new RunOptions(
            Mode.RUN,
            OptionalInt.empty(),
            false,
            Optional.of(Instant.EPOCH),
            () -> false,
            () -> {},
            Optional.empty(),
            RunOptions.Ending.AT_LENGTH);
    RunResult result = halfway.copyTo(folder).run(late, 2);
    assertThat(result.finished()).isFalse();
    assertThat(result.samples()).isEqualTo(13);
  }

  @Test
  void aFileThatCannotBeWrittenLosesNoFinishedSample() throws IOException {
    TinyChain chain = halfway.copyTo(folder);
    Path obstacle = chain.files().sample(15).resolve("in the way");
    // It comes only after the folder has been vetted.
    RunOptions obstructing =
        Runs.stoppingWhen(
            () -> {
              obstacle.toFile().mkdirs();
              return false;
            });
    assertThatThrownBy(() -> chain.run(obstructing, 1))
        .isInstanceOf(OutputException.class)
        .hasMessageContaining("mcmc_15.h5");
    assertThat(chain.read().readTable().samples()).isEqualTo(15);
    assertThat(folder.toFile().list())
        .noneMatch(n -> n.endsWith(".part") || n.equals("mcmc_16.h5"));
    Files.delete(obstacle);
    Files.delete(obstacle.getParent());
    chain.runTo(20).assertSameAs(unbroken);
  }

  @Test
  void samplesThatCannotBeRetracedAreReplacedOnlyAfterACheckpoint() throws IOException {
    TinyChain chain = killedAt12(halfway.copyTo(folder)).with("system.furious_seeding=true");
    assertThat(chain.runTo(9).messages()).anyMatch(m -> m.startsWith("WARNING samples 7 to 11"));
    double[] old = halfway.read().readTable().minusLogLikelihood(0);
    double[] now = chain.read().readTable().minusLogLikelihood(0);
    assertThat(now).hasSize(12).startsWith(Arrays.copyOf(old, 7)).doesNotContain(old[7], old[11]);

    Files.delete(chain.files().checkpoint());
    Files.delete(chain.files().previousCheckpoint());
    assertThatThrownBy(() -> chain.runTo(20)).hasMessageContaining("sample 0 cannot be retraced");
    assertThat(chain.read().readTable().minusLogLikelihood(0)).isEqualTo(now);
  }

  private static TinyChain killedAt12(TinyChain chain) throws IOException {
    Files.copy(chain.files().previousCheckpoint(), chain.files().checkpoint(), REPLACE_EXISTING);
    return chain;
  }

  /** The place of the int64 12 that stands right before an object header. */
  private static int placeOfIteration(byte[] file) {
    return new String(file, ISO_8859_1).indexOf("\f\0\0\0\0\0\0\0OHDR");
  }
}
