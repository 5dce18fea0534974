package jares.io.hdf5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.jhdf.HdfFile;
import io.jhdf.api.dataset.ContiguousDataset;
import jares.grid.Slab;
import jares.io.AtomicFile;
import jares.io.Draft;
import jares.io.OutputException;
import jares.parallel.Team;
import jares.parallel.ThreadRanks;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are read back by jhdf, which shares no code with the writer but the checksum. */
class Hdf5WriterTest {
  private static final String LONG_TEXT = "δ = 1\n".repeat(20_000);

  @TempDir Path folder;

  @Test
  void anyNumberOfRanksWritesTheSameReadableFile() {
    Path one = write(folder.resolve("1.h5"), 1);
    assertThat(write(folder.resolve("2.h5"), 2)).hasSameBinaryContentAs(one);
    assertThat(write(folder.resolve("5.h5"), 5)).hasSameBinaryContentAs(one);
    try (HdfFile file = new HdfFile(one)) {
      double[][][] field = (double[][][]) file.getDatasetByPath("a/field").getData();
      int[][][] keys = (int[][][]) file.getDatasetByPath("keys").getData();
      for (int x = 0; x < 3; x++) {
        assertThat(field[x]).isDeepEqualTo(plane(x));
        assertThat(keys[x][1]).containsExactly(1000 * x + 1, 1000 * x + 1);
      }
      assertThat(file.getDatasetByPath("a/b/n").getData()).isEqualTo(new long[] {1L << 60, -1});
    }
    try (Hdf5Reader file = Hdf5Reader.open(one)) {
      assertThat(file.cube("a/field").plane(2)).isDeepEqualTo(plane(2));
      assertThat(file.children("a")).containsExactly("b", "b_", "field", "yes");
      assertThat(file.doubles("a/b_")).isEmpty();
      assertThat(file.text("text")).isEqualTo(LONG_TEXT);
      assertThat(file.integer("a/yes")).isEqualTo(1);
      assertThat(file.number("late")).isEqualTo(0.1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1291, 2048})
  void sizesAndOffsetsPassTheRangeOfInt(int n) {
    Hdf5Content content = new Hdf5Content().cube("a", n, n, n).cube("b", n, n, n);
    long cube = n == 1291 ? 17_213_481_368L : 68_719_476_736L;
    long second = n == 1291 ? 17_213_489_152L : 68_719_480_832L;
    FileLayout layout = new FileLayout(content);
    assertThat(layout.cube("b").address()).isEqualTo(second);
    assertThat(layout.cube("b").planeAddress(n - 1)).isEqualTo(second + cube - cube / n);
    assertThat(layout.size()).isBetween(second + cube, second + cube + 1000);
  }

  @Test
  void theLastPlaneOfAHugeSparseCubeIsReadBack() {
    int n = 1291;
    double[][] rows = new double[n][n];
    rows[n - 1][n - 1] = 7;
    Path path = folder.resolve("sparse.h5");
    Hdf5Content content = new Hdf5Content().cube("a", n, n, n);
    Hdf5Writer.write(
        path, content, new WritingTeam(Team.solo(1), false), f -> f.plane("a", n - 1, rows));
    try (HdfFile file = new HdfFile(path);
        Hdf5Reader reader = Hdf5Reader.open(path)) {
      ContiguousDataset cube = (ContiguousDataset) file.getDatasetByPath("a");
      Object corner = cube.getData(new long[] {n - 1, n - 1, n - 2}, new int[] {1, 1, 2});
      assertThat(corner).isEqualTo(new double[][][] {{{0, 7}}});
      assertThat(reader.cube("a").plane(n - 1)[n - 1]).endsWith(0, 7);
    }
  }

  @Test
  void aFailureReachesEveryRank() {
    Path path = folder.resolve("missing/a.h5");
    assertThat(ThreadRanks.run(3, 1, team -> catchThrowable(() -> write(path, team))))
        .allSatisfy(
            failure ->
                assertThat(failure)
                    .isInstanceOf(OutputException.class)
                    .hasMessage("cannot write " + path + ": no such file or folder"));
  }

  @Test
  void anUnfinishedFileLeavesTheOldOne() throws IOException {
    Path path = Files.writeString(folder.resolve("a.h5"), "old");
    Hdf5Content content = new Hdf5Content().cube("a", 1, 1, 1);
    assertThatThrownBy(
            () ->
                Hdf5Writer.write(
                    path,
                    content,
                    new WritingTeam(Team.solo(1), false),
                    f -> f.plane("a", 1, plane(0))))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(path).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.h5");
  }

  /** Of five planes of 2 MB, rank 0 writes the first, nobody the second, and rank 1 the rest. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 4})
  void oneChangedByteIsFoundInAnyPlane(int damaged) throws IOException {
    Path path = Files.writeString(folder.resolve("a.h5"), "old");
    double[][] rows = new double[501][499];
    rows[500][498] = 0.1;
    Function<Team, Throwable> writing =
        team -> {
          Hdf5Content content = new Hdf5Content().cube("a", 5, 501, 499);
          long lastByte = new FileLayout(content).cube("a").planeAddress(damaged + 1) - 1;
          Consumer<Hdf5Writer> planes =
              file -> {
                (team.isRoot() ? List.of(0) : List.of(2, 3, 4))
                    .forEach(x -> file.plane("a", x, rows));
                team.communicator().barrier();
                if (team.isRoot()) {
                  overwriteDraft(lastByte);
                }
              };
          return catchThrowable(
              () -> Hdf5Writer.write(path, content, new WritingTeam(team, false), planes));
        };
    assertThat(ThreadRanks.run(2, 1, writing))
        .allSatisfy(e -> assertThat(e).hasMessageContaining("plane " + damaged + " of a does not"));
    assertThat(path).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.h5");
  }

  @Test
  void theDraftHasItsLengthAndNoByteBeforeAnyPlaneIsWritten() {
    List<Long> lengths =
        ThreadRanks.run(
            2,
            1,
            team -> {
              long[] length = {0};
              Hdf5Writer.write(
                  folder.resolve("a.h5"),
                  new Hdf5Content().cube("a", 3, 3, 3),
                  new WritingTeam(team, false),
                  file -> length[0] = folder.toFile().listFiles()[0].length());
              return length[0];
            });
    assertThat(lengths).containsOnly(4096L + 27 * 8);
  }

  @Test
  void underASingleWriterTheOtherRanksNeedNoFolder() {
    ThreadRanks.run(
        5,
        2,
        team ->
            write(
                folder.resolve(team.isRoot() ? "single.h5" : "missing/single.h5"),
                new WritingTeam(team, true)));
    assertThat(folder.resolve("single.h5"))
        .hasSameBinaryContentAs(write(folder.resolve("1.h5"), 1));
  }

  @Test
  void aKilledWritersDraftGoesWhenTheFileIsWrittenAgain() throws IOException {
    Path path = folder.resolve("a.txt");
    Files.createFile(Draft.of(path).path());
    Files.createFile(folder.resolve("a.txt.part"));
    Files.createFile(folder.resolve("b.txt.part"));
    AtomicFile.writeText(path, "new");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("a.txt", "a.txt.part", "b.txt.part");
  }

  private void overwriteDraft(long position) {
    File draft = folder.toFile().listFiles((parent, name) -> name.endsWith(".part"))[0];
    try (RandomAccessFile file = new RandomAccessFile(draft, "rw")) {
      file.seek(position);
      file.write(1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path write(Path path, int ranks) {
    return ThreadRanks.run(ranks, 2, team -> write(path, team)).get(0);
  }

  private static Path write(Path path, Team team) {
    return write(path, new WritingTeam(team, false));
  }

  private static Path write(Path path, WritingTeam writers) {
    Team team = writers.team();
    Hdf5Content content =
        new Hdf5Content()
            .cube("a/field", 3, 301, 200)
            .intCube("keys", 3, 5, 2)
            .longs("a/b/n", 1L << 60, -1)
            .doubles("a/b_")
            .flag("a/yes", true)
            .text("text", LONG_TEXT);
    Slab slab = Slab.of(3, team.communicator());
    Hdf5Writer.write(
        path,
        content,
        writers,
        file -> {
          team.workers()
              .forEach(
                  slab.start(),
                  slab.end(),
                  (worker, x) -> {
                    file.plane("keys", x, plane(x));
                    file.plane("a/field", x, plane(x));
                  });
          content.doubles("late", 0.1);
        });
    return path;
  }

  private static double[][] plane(int x) {
    double[][] rows = new double[301][200];
    for (int y = 0; y < 301; y++) {
      for (int z = 0; z < 200; z++) {
        rows[y][z] = 1000 * x + y + z / 256.0;
      }
    }
    return rows;
  }
}
