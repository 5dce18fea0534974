package jares.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** What Jazzer calls; see {@code src/test/scripts/fuzz}. The property {@code parser} names one. */
public final class FuzzTarget {
  private static final Parser PARSER =
      Parser.valueOf(System.getProperty("parser").toUpperCase(Locale.ROOT));
  private static final Path INPUT = Path.of(System.getProperty("input"));

  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] content) throws IOException {
    PARSER.readOrRefuse(Files.write(INPUT, content));
  }
}
