package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.analysis.PooledPosterior;
import jares.analysis.Pooling;
import jares.analysis.Verdict;
import jares.base.InputException;
import jares.base.Log;
import jares.chain.RunOptions.Mode;
import jares.model.Model;
import jares.parallel.Team;
import jares.parallel.ThreadRanks;
import jares.store.RunFiles;
import jares.store.RunFolder;
import jares.study.validation.MemoryChain;
import jares.survey.FiducialPower;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class UntilConvergedTest {
  private static final String[] LIGHT = {"mcmc.sample_files=fields", "mcmc.field_every=100000"};

  @TempDir static Path shared;
  @TempDir Path folder;
  private static TinyChain unbroken;
  private static int stop;

  @BeforeAll
  static void runOne() {
    unbroken = TinyChain.in(shared, LIGHT);
    stop = (int) unbroken.run(Runs.untilConverged(RunOptions.DEFAULT), 1).samples();
  }

  @Test
  void itStopsWhenTheReportWouldSaySoAndNotAtTheFirstLook() {
    assertThat(verdictOn(shared).converged()).isTrue();
    assertThat((long) stop).isGreaterThan(Milestone.first(unbroken.config()).length());
    assertThat(unbroken.messages()).contains("INFO Converged.");
    assertThat(unbroken.copyTo(folder).run(Runs.untilConverged(RunOptions.DEFAULT), 2).steps())
        .isZero();
  }

  @Test
  void ranksAndResumesDoNotMoveTheStop() {
    TinyChain chain = TinyChain.in(folder, LIGHT);
    assertThat(chain.run(Runs.untilConverged(Runs.upTo(150)), 2).samples()).isEqualTo(150);
    assertThat(chain.messages()).anyMatch(line -> line.contains("too short to trust"));
    chain.runTo(stop - 1);
    chain.run(Runs.untilConverged(RunOptions.DEFAULT), 3);
    chain.assertSameAs(unbroken);
  }

  @Test
  void aChainThatWasRunPastItsStopIsJudgedWhole() {
    TinyChain chain = unbroken.copyTo(folder).runTo(2 * stop);
    assertThat(verdictOn(folder).converged()).isTrue();
    assertThat(chain.run(Runs.untilConverged(RunOptions.DEFAULT), 1).samples())
        .isEqualTo(2L * stop);
  }

  @Test
  void aStudyStopsItsChainsAtTheSameLength() {
    Posterior posterior = Posterior.load(unbroken.config(), Model::of, Team.solo(1), Log.SILENT);
    assertThat(
            MemoryChain.untilConverged(
                    posterior.problem(), FiducialPower.of(posterior.problem().config(), Log.SILENT))
                .samples())
        .hasSize(stop - unbroken.config().mcmc().firstKept());
  }

  @Test
  void severalChainsAreJudgedTogetherAndAreThoseOfSeparateRuns() throws IOException {
    Path together = folder.resolve("together");
    assertThat(runSet(together, Runs.untilConverged(RunOptions.DEFAULT), 1, 2)).isTrue();
    PooledPosterior pooled = Pooling.of(List.of(together), OptionalInt.empty(), Log.SILENT).get(0);
    assertThat(pooled.pooled()).hasSize(2);
    assertThat(Verdict.of(pooled).converged()).isTrue();
    assertThat(Verdict.of(pooled).weakest().orElseThrow().wanted()).isEqualTo(200);

    Path broken = folder.resolve("broken");
    AtomicInteger asked = new AtomicInteger();
    RunOptions stopping =
        Runs.untilConverged(Runs.stoppingWhen(() -> asked.incrementAndGet() > 700));
    assertThat(runSet(broken, stopping, 2, 1)).isFalse();
    assertThat(runSet(broken, Runs.untilConverged(RunOptions.DEFAULT), 1, 1)).isTrue();
    second(broken).assertSameAs(second(together));

    TinyChain alone = second(folder).runTo(pooled.runs().get(1).table().samples());
    // The chains of a set share the first one's record of the mock, which names that one's seed.
    assertThat(alone.read().readTruth().orElseThrow().power())
        .isEqualTo(second(together).read().readTruth().orElseThrow().power());
    Files.copy(
        second(together).files().mock(), alone.files().mock(), StandardCopyOption.REPLACE_EXISTING);
    alone.assertSameAs(second(together));
  }

  @Test
  void aForcedStartThatIsStoppedLeavesNoOldChain() {
    runSet(folder, Runs.upTo(5), 1, 1);
    AtomicInteger asked = new AtomicInteger();
    assertThat(runSet(folder, Runs.stoppingWhen(() -> asked.incrementAndGet() > 5).forced(), 1, 1))
        .isFalse();
    assertThat(RunFiles.chainsIn(folder)).hasSize(1);
    assertThatThrownBy(() -> runSet(shared, Runs.upTo(5), 2, 1))
        .hasMessageContaining("holds a single chain");
  }

  @Test
  void aChainThatFailsStopsTheOthers() throws IOException {
    Path obstacle = new RunFiles(RunFiles.chainIn(folder, 2)).sample(0).resolve("in the way");
    // It comes only after the folders have been vetted.
    RunOptions obstructing =
        Runs.of(
            Mode.RUN,
            OptionalInt.of(90_000),
            () -> {
              if (obstacle.getParent().resolveSibling("restart.h5_0").toFile().exists()) {
                obstacle.toFile().mkdirs();
              }
              return false;
            });
    assertThatThrownBy(() -> runSet(folder, obstructing, 1, 2)).hasMessageContaining("chain_2");
    assertThat(RunFolder.open(RunFiles.chainIn(folder, 1)).readTable().samples())
        .isLessThan(90_000);
  }

  @Test
  void withNothingToJudgeItIsRefused() {
    TinyChain fixed =
        TinyChain.in(
            folder,
            "system.power_sampler_a_blocked=true",
            "system.power_sampler_b_blocked=true",
            "system.bias_sampler_blocked=true",
            "system.total_foreground_blocked=true");
    assertThatThrownBy(() -> fixed.run(Runs.untilConverged(RunOptions.DEFAULT), 2))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nothing to judge");
  }

  private static TinyChain second(Path parent) {
    return new TinyChain(
        ChainSet.ofChain(unbroken.config(), 2),
        new RunFiles(RunFiles.chainIn(parent, 2)),
        new ArrayList<>());
  }

  private static boolean runSet(Path parent, RunOptions options, int ranks, int threads) {
    return ThreadRanks.run(
            ranks,
            threads,
            team -> new ChainSet(unbroken.config(), parent, 2, options, team, Log.SILENT).run())
        .get(0);
  }

  private static Verdict verdictOn(Path chain) {
    return Verdict.of(Pooling.of(List.of(chain), OptionalInt.empty(), Log.SILENT).get(0));
  }
}
