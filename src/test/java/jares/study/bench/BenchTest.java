package jares.study.bench;

import static org.assertj.core.api.Assertions.assertThat;

import jares.parallel.Team;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** That the measurements run, report and clean up. It holds no time to any limit. */
@Tag("slow")
class BenchTest {
  @ParameterizedTest
  @CsvSource({
    "FFT, 24, 'JTransforms, by lines'",
    "REFLECTION, 24, One reflection at 24^3",
    "ITERATION, 24, catalogues with floor",
    "INDEPENDENCE, 16, 'Not converged, with 8 samples'",
    "RANDOMS, 24, '20,000 randoms in FITS'",
    "QUADRUPOLE, 24, field with bands",
    "PATCHES, 32, 'radial_shells_3: '",
    "MEMORY, 24, bytes a voxel",
    "STARTUP, 24, first sample",
    "SIZES, 64, '64^3'",
    "MIXING, 8, fast over gibbs",
    "MULTIPOLES, 16, P2",
    "PATCH_MIXING, 32, With patches and shells the worst",
    "CATALOGUES, 24, '24^3          16'"
  })
  void reportsAndLeavesNoFile(
      Bench.Measurement kind, int size, String expected, @TempDir Path folder) {
    List<String> lines = new ArrayList<>();
    new Bench(
            List.of(size),
            OptionalInt.of(2),
            20_000,
            List.of(),
            folder,
            (level, line) -> lines.add(line))
        .run(kind, Team.solo(1));
    assertThat(String.join("\n", lines)).contains(expected).doesNotContain("NaN", "Infinity");
    assertThat(folder).isEmptyDirectory();
  }
}
