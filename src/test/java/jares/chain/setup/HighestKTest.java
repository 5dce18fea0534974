package jares.chain.setup;

import static org.assertj.core.api.Assertions.assertThat;

import jares.base.Log;
import jares.config.Config;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HighestKTest {
  private static final Config PLANCK =
      Config.read(Path.of("validation/non-linear.ini"), List.of(), Log.SILENT);

  /** The first rows are like CMASS North and eBOSS's red galaxies. */
  @ParameterizedTest
  @CsvSource({
    "2.3e-4, 5.6e5, 1, 0.2, perturbation theory",
    "5e-5, 5e5, 1, 0.1, shot noise",
    "4e-4, 2e6, 1, 0.15, cluster",
    "4e-4, 0, 0.17, 0.15, voxels"
  })
  void itIsAsHighAsTheSurveyAllows(
      double density, double voxels, double limit, double k, String reason) {
    HighestK highest = HighestK.of(PLANCK.cosmology(), density, voxels, limit);
    assertThat(highest.k()).isEqualTo(k);
    assertThat(highest.reason()).contains(reason);
  }
}
