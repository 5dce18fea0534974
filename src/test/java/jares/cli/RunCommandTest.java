package jares.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jares.store.RunFolder;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signals and locks need a second process. */
@Timeout(300)
@Tag("slow")
class RunCommandTest {
  private static final String INI = "src/test/resources/jares/chain/tiny.ini";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"USR1, 75", "TERM, 75", "KILL, 137"})
  void aSignalledRunCanBeResumed(String signal, int status)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process run =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classes,
                Main.class.getName(),
                "run",
                INI,
                "--out",
                folder.toString(),
                "--samples=100000",
                "--ranks=2",
                "--time-limit=5m")
            .redirectErrorStream(true)
            .start();
    try (BufferedReader output = run.inputReader(UTF_8)) {
      assertThat(output.lines().filter(line -> line.startsWith("1/100000")).findFirst())
          .isPresent();
      assertThat(resume()).as("a second run").isEqualTo(2);
      new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + run.pid()).start().waitFor();
      assertThat(run.waitFor()).isEqualTo(status);
    } finally {
      run.destroyForcibly();
    }
    int before = RunFolder.open(folder).readTable().samples();
    assertThat(resume()).isZero();
    // A kill may fall between a sample's file and its row.
    assertThat(RunFolder.open(folder).readTable().samples()).isBetween(before + 2, before + 3);
  }

  private int resume() {
    return Commands.status(
        "RESUME", INI, "--out", folder.toString(), "--samples=2", "--quiet", "--time-limit=none");
  }
}
