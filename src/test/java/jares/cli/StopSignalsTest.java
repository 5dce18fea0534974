package jares.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signals during the set-up. An input that is a pipe with no writer makes one that never ends. */
@Timeout(120)
@Tag("slow")
class StopSignalsTest {
  private static final String INI = "src/test/resources/jares/chain/tiny.ini";

  private final List<Process> started = new ArrayList<>();

  @TempDir Path folder;

  @AfterEach
  void endProcesses() {
    started.forEach(Process::destroyForcibly);
  }

  @ParameterizedTest
  @CsvSource({"TERM, 1", "USR1, 3"})
  void aRunThatWaitsForItsInputEnds(String signal, int ranks) throws Exception {
    Process run = start(Map.of(), "--ranks=" + ranks, endlessInput());
    await(() -> Files.exists(out().resolve(".jares.lock")));
    send(signal, run);
    assertStopped(signal);
    assertThat(out().toFile().list()).containsExactly(".jares.lock");
  }

  @Test
  void aSignalToOneProcessEndsAll() throws Exception {
    String input = endlessInput();
    for (int rank = 0; rank < 2; rank++) {
      start(
          Map.of(
              "JARES_RANK",
              Integer.toString(rank),
              "JARES_SIZE",
              "2",
              "JARES_HOST",
              "127.0.0.1",
              "JARES_RENDEZVOUS",
              folder.resolve("meet").toString()),
          input);
    }
    await(() -> Files.exists(out().resolve(".jares.lock")));
    send("TERM", started.get(1));
    assertStopped("TERM");
  }

  @Test
  void aHalfMadeChainIsRemoved() throws Exception {
    Process run =
        start(
            Map.of(),
            "--ranks=2",
            "--set=system.N0=200",
            "--set=system.N1=100",
            "--set=system.N2=100");
    await(() -> Files.exists(out().resolve("mock_data.h5")));
    run.toHandle().destroy(); // SIGTERM, with no shell to start first.
    assertStopped("TERM");
    assertThat(out().toFile().list()).containsExactly(".jares.lock");
  }

  @Test
  void aRetracingRunEndsAndKeepsItsSamples() throws Exception {
    String[] run = {
      "run",
      INI,
      "--out=" + out(),
      "--quiet",
      "--time-limit=none",
      "--samples=1500",
      "--set=mcmc.field_every=0",
      "--set=mcmc.sample_files=fields"
    };
    assertThat(Commands.status(run)).isZero();
    String table = Files.readString(out().resolve("chain.txt"));
    Files.delete(out().resolve("checkpoint.h5"));
    Files.delete(out().resolve("checkpoint_previous.h5"));
    Process retracing = start(Map.of(), "--samples=1500");
    await(() -> Files.readString(folder.resolve("log")).contains("after retracing 1500"));
    send("TERM", retracing);
    assertStopped("TERM");
    assertThat(out()).isDirectoryNotContaining("glob:**.part");
    assertThat(Commands.status(run)).isZero();
    assertThat(out().resolve("chain.txt")).hasContent(table);
  }

  private Path out() {
    return folder.resolve("run");
  }

  private String endlessInput() throws Exception {
    Path pipe = folder.resolve("power.txt");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    return "--set=model.fiducial_power=" + pipe;
  }

  private Process start(Map<String, String> environment, String... options) throws IOException {
    Stream<String> command =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "run",
            INI,
            "--out=" + out(),
            "--threads=1",
            "--time-limit=none");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(command, Stream.of(options)).toList())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
    builder.environment().putAll(environment);
    Process process = builder.start();
    started.add(process);
    return process;
  }

  private void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      assertThat(started).as(Files.readString(folder.resolve("log"))).allMatch(Process::isAlive);
      Thread.sleep(2);
    }
  }

  private static void send(String signal, Process process) throws Exception {
    new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + process.pid()).start().waitFor();
  }

  private void assertStopped(String signal) throws Exception {
    for (Process process : started) {
      assertThat(process.waitFor()).isEqualTo(75);
    }
    assertThat(Files.readAllLines(folder.resolve("log")))
        .filteredOn(line -> line.startsWith("error"))
        .singleElement()
        .asString()
        .contains("stopped by SIG" + signal + " during the set-up");
  }
}
