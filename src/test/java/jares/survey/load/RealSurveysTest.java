package jares.survey.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import jares.SharedData;
import jares.config.Config;
import jares.parallel.Team;
import jares.survey.CatalogueSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Public surveys, against counts made with numpy and healpy. */
class RealSurveysTest {
  private final Surveys log = new Surveys(Path.of(""));

  @Test
  void theBright2mppSampleMeetsItsReferenceCounts() {
    CatalogueSummary summary =
        load(reference("catalog_0.window_floor=0.05", "model.local_noise=false"))
            .summaries()
            .get(0);
    assertThat(log.said())
        .contains(
            "67224 rows read", "24870 galaxies pass the cuts", " 0 dropped: in masked pixels");
    assertThat(summary.observedVoxels()).isCloseTo(10_967, withinPercentage(1));
    assertThat(summary.countSum()).isCloseTo(21_129, withinPercentage(1));
    assertThat(summary.windowSum()).isCloseTo(2297.2, withinPercentage(1));
    assertThat(log.warnings).isEmpty();
  }

  @Test
  void itsMaskTakenAsGalacticIsRefused() {
    Config config =
        reference("catalog_0.mask_frame=galactic", "system.N0=8", "system.N1=8", "system.N2=8");
    assertThatThrownBy(() -> load(config))
        .hasMessageContainingAll("3453 of", "would fit with mask_frame = equatorial");
  }

  @ParameterizedTest
  @CsvSource({
    "2mpp, 67224 rows read",
    "2mpp-table, 3813 dropped: fail select",
    "2mpp-foregrounds, ' 2 dropped: in masked pixels'",
    "2mrs, '25 dropped: zero, negative or NaN redshift'"
  })
  void shippedConfigurationsLoadWithoutAWarning(String name, String answer) throws IOException {
    String text = Files.readString(Path.of("config", name + ".ini"));
    Config config =
        Config.parse(text, name, SharedData.file("data").getParent(), List.of("system.N=16"), log);
    load(config);
    assertThat(log.said()).contains(answer);
    assertThat(log.warnings).isEmpty();
  }

  private Config reference(String... overrides) {
    return Config.read(SharedData.file("reference/2mpp/case.ini"), List.of(overrides), log);
  }

  private LoadedSurvey load(Config config) {

    return SurveyLoader.load(config, Team.solo(2), size -> {}, log);
  }
}
