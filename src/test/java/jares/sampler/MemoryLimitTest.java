package jares.sampler;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.config.Config;
import jares.survey.SurveySize;
import org.junit.jupiter.api.Test;

class MemoryLimitTest {
  @Test
  void aGridFitsOnceItIsSpreadOverEnoughRanks() {
    Config config =
        ToySurvey.of(2, 2, 2, false, "system.N0=2048", "system.N1=2048", "system.N2=2048").config();
    MemoryNeed need = new MemoryNeed(config, SurveySize.ofGrid(config.box()));
    need.require(2048, 1L << 30);
    assertThatThrownBy(() -> need.require(16, 1L << 30))
        .hasMessageContainingAll("on each of 16 ranks", "JARES_JAVA_OPTS");
  }
}
