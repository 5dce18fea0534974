package jares.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jares.mock.MockFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MockCommandTest {
  @Test
  void aShellReadsThePrintedCommandAsItIsMeant(@TempDir Path folder) throws IOException {
    Path out = folder.resolve("Ann's $mock 1");
    String printed = Commands.run(0, "mock", "config/demo.ini", "--set=system.N=16", "--out", out);
    String command = printed.substring(printed.indexOf("jares run "));
    Process shell = new ProcessBuilder("sh", "-c", "printf '%s\\n' " + command).start();
    assertThat(new String(shell.getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactly(
            "jares", "run", new MockFiles(out).ini().toString(), "--out", out + "/chain");
  }
}
