package jares.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A folder of {@code analyse} from release 2.0, which must never be rewritten. It was made from
 * 1500 galaxies of a mock, which are gone, by {@code jares analyse galaxies.csv --mask whole_sky
 * --voxel-size 25 --zmax 0.04 --samples 130}. Its report and its figures were left out.
 */
@Tag("slow")
class ReleasedAnalysisTest {
  private static final Path RELEASED =
      Path.of("src/test/resources/jares/chain/release-2.0-analyse");

  @TempDir Path folder;

  @Test
  void itContinuesAndIsFittedAndReportedOn() throws IOException {
    Path copy = folder.resolve("analysis");
    try (Stream<Path> files = Files.walk(RELEASED)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(RELEASED.relativize(file)));
      }
    }
    Commands.run(
        0, "run", copy.resolve("survey.ini"), "--out", copy, "--chains=3", "--samples=900");
    assertThat(Files.readAllLines(copy.resolve("chain_2/chain.txt")))
        .hasSize(900)
        .containsSequence(Files.readAllLines(RELEASED.resolve("chain_2/chain.txt")));
    Commands.run(0, "fit", copy);
    Commands.run(0, "report", copy, "--nside=8");
    assertThat(FitCommandTest.words(copy))
        .contains("f σ8 = ", "chain_3 has 900")
        .doesNotContain("not pooled");
  }
}
