package jares.store.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FolderLockTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lustre rw,localflock,lazystatfs | localflock",
        "nfs rw,vers=3,nolock,local_lock=all | nolock",
        "nfs4 rw,vers=4.2,local_lock=posix | local_lock=posix",
        "nfs4 rw,vers=4.2,local_lock=flock |",
        "nfs4 rw,vers=4.2,local_lock=none |",
        "lustre rw,flock |"
      })
  void locksThatHoldOnOneNodeGetAWarning(String mount, String option) throws IOException {
    Path real = Files.createDirectory(root.toRealPath().resolve("my scratch"));
    String point = real.toString().replace(" ", "\\040");
    Path table =
        Files.write(
            root.resolve("mounts"),
            List.of(
                "hidden " + point + " cifs rw,nobrl 0 0",
                "server:/export " + point + " " + mount + " 0 0",
                "neighbour " + point + "/ru cifs rw,nobrl 0 0",
                "parent / cifs rw,nobrl 0 0"));
    List<String> warnings = warnings(Files.createSymbolicLink(root.resolve("link"), real), table);
    assertThat(warnings)
        .hasSize(option == null ? 0 : 1)
        .allMatch(
            line -> line.contains("with " + option + ", so its locks hold on this node only"));
  }

  @Test
  void aSystemWithoutAMountTableGetsNone() {
    assertThat(warnings(root, root.resolve("absent"))).isEmpty();
  }

  private static List<String> warnings(Path parent, Path table) {
    List<String> warnings = new ArrayList<>();
    FolderLock.acquire(
            parent.resolve("run"), FolderLock.A_MOMENT, table, (level, line) -> warnings.add(line))
        .close();
    return warnings;
  }
}
