package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import jares.base.Log;
import jares.io.Draft;
import jares.io.OutputException;
import jares.parallel.Communicator;
import jares.parallel.Team;
import jares.parallel.ThreadRanks;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A chain whose ranks share files, watched and meddled with between their messages. */
class SharedFilesTest {
  private static final int FIRST_CUBE = 4096;
  private static final int PLANE_BYTES = 10 * 6 * Double.BYTES;

  @TempDir Path folder;

  @Test
  void noDraftNameIsUsedTwice() {
    TinyChain chain = TinyChain.in(folder);
    List<String> seen = new ArrayList<>();
    List<String> before = new ArrayList<>();
    Meddler noteNewDrafts =
        () -> {
          List<String> now = drafts("");
          now.stream().filter(name -> !before.contains(name)).forEach(seen::add);
          before.clear();
          before.addAll(now);
        };
    for (int samples = 6; samples <= 8; samples++) {
      assertThat(run(chain, samples, noteNewDrafts)).containsOnlyNulls();
    }
    assertThat(seen).doesNotHaveDuplicates();
    assertThat(seen).filteredOn(n -> n.startsWith("field_moments")).hasSizeGreaterThanOrEqualTo(3);
    assertThat(seen).filteredOn(n -> n.startsWith("checkpoint")).hasSizeGreaterThanOrEqualTo(4);
  }

  @Test
  void staleDraftsAreRemovedAndNoOthers() throws IOException {
    TinyChain chain = TinyChain.in(folder).runTo(2);
    for (String name : List.of("mcmc_9.h5", "checkpoint_next.h5", "restart.h5_0", "notes.h5")) {
      Files.createFile(folder.resolve(name + ".part"));
      Files.createFile(Draft.of(folder.resolve(name)).path());
    }
    chain.runTo(3);
    assertThat(drafts(""))
        .hasSize(5)
        .allMatch(name -> name.startsWith("notes.h5") || !name.matches(".*\\p{XDigit}{16}.*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"field_moments.h5", "checkpoint_next.h5", "mcmc_8.h5"})
  void planesZeroedBehindAWritersBackStopTheRun(String victim, @TempDir Path elsewhere) {
    TinyChain chain = TinyChain.in(folder, "system.savePeriodicity=99").runTo(7);
    TinyChain good = chain.copyTo(elsewhere.resolve("good"));
    Meddler zeroPlanes =
        () -> {
          for (String name : drafts(victim)) {
            try (RandomAccessFile file =
                new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
              file.seek(FIRST_CUBE + 12 * PLANE_BYTES);
              file.write(new byte[2 * PLANE_BYTES]);
            }
          }
        };
    assertThat(run(chain, 10, zeroPlanes))
        .allSatisfy(
            failure ->
                assertThat(failure)
                    .isInstanceOf(OutputException.class)
                    .hasMessageContainingAll(victim + ": plane ", "single_writer = true"));
    assertThat(drafts("")).isEmpty();
    assertThat(chain.files().moments()).hasSameBinaryContentAs(good.files().moments());
    assertThat(
            victim.startsWith("field")
                ? chain.files().previousCheckpoint()
                : chain.files().checkpoint())
        .hasSameBinaryContentAs(good.files().checkpoint());

    chain.with("system.single_writer=true").run(Runs.upTo(10), 3);
    chain.assertSameAs(good.runTo(10));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 15})
  void aSingleWriterWritesTheSameFiles(int ranks) {
    TinyChain single = TinyChain.in(folder.resolve("one"), "system.single_writer=true");
    single.run(Runs.upTo(6), ranks);
    single.assertSameAs(TinyChain.in(folder.resolve("all")).runTo(6));
  }

  private interface Meddler {
    void act() throws IOException;
  }

  /** Returns each rank's failure. The meddler acts on rank 0, whenever the ranks have voted. */
  private List<Throwable> run(TinyChain chain, int samples, Meddler meddler) {
    return ThreadRanks.run(
        3,
        1,
        team -> {
          Team watched = team.isRoot() ? meddledWith(team, meddler) : team;
          return catchThrowable(
              () -> ChainRun.run(chain.config(), folder, Runs.upTo(samples), watched, Log.SILENT));
        });
  }

  private static Team meddledWith(Team team, Meddler meddler) {
    Object ranks =
        Proxy.newProxyInstance(
            Communicator.class.getClassLoader(),
            new Class<?>[] {Communicator.class},
            (proxy, method, arguments) -> {
              Object result = method.invoke(team.communicator(), arguments);
              if (method.getName().equals("max")) {
                meddler.act();
              }
              return result;
            });
    return new Team((Communicator) ranks, team.workers());
  }

  private List<String> drafts(String start) {
    return Stream.of(folder.toFile().list())
        .filter(name -> name.startsWith(start) && name.endsWith(".part"))
        .toList();
  }
}
