package jares.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import jares.io.text.InputFiles;
import jares.io.text.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each input that made a parser crash or hang under a fuzzer is now read, or refused with a
 * message. They lie gzipped in a folder for each parser, beside the seeds that no other test has.
 */
class FuzzFindingsTest {
  static List<Path> inputs() throws IOException {
    try (Stream<Path> all = Files.walk(Path.of("src/test/resources/jares/fuzz"))) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("inputs")
  @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void isReadOrRefused(Path input, @TempDir Path folder) {
    Parser parser =
        Parser.valueOf(input.getParent().getFileName().toString().toUpperCase(Locale.ROOT));
    Path file = TestFiles.write(folder, InputFiles.head(input, Integer.MAX_VALUE));
    assertThatCode(() -> parser.readOrRefuse(file)).doesNotThrowAnyException();
  }
}
