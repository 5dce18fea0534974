package jares.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jares.parallel.launch.Launch;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.stream.Stream;

/** Runs command lines inside the test's JVM. */
final class Commands {
  private Commands() {}

  static int status(String... line) {
    return new Main(Launch.local()).run(line);
  }

  /** Asserts the exit status, and returns what was printed on both streams. */
  static String run(int status, String command, Object... arguments) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (PrintStream both = new PrintStream(printed, true, UTF_8)) {
      System.setOut(both);
      System.setErr(both);
      String[] line =
          Stream.concat(Stream.of(command), Arrays.stream(arguments).map(String::valueOf))
              .toArray(String[]::new);
      assertThat(status(line)).as(() -> printed.toString(UTF_8)).isEqualTo(status);
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    return printed.toString(UTF_8);
  }
}
