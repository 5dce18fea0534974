package jares.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jares.chain.Progress;
import jares.chain.TimeSpent;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void showsTheTimeLeftAndMakesWayForMessages() {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    PrintStream terminal = new PrintStream(screen, true, UTF_8);
    try (ProgressBar bar = new ProgressBar(terminal, (level, message) -> terminal.print(message))) {
      bar.show(new Progress(50, 200, false, 30, new TimeSpent(0, 0, Map.of())));
      bar.info("news");
    }
    String line = "[#####---------------] 50/200 samples, 30.0 s each, 1:15:00 left";
    assertThat(screen.toString(UTF_8))
        .isEqualTo("\r" + line + "\r" + " ".repeat(line.length()) + "\rnews");
  }
}
