package jares.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GammaRatiosTest {
  private static final int DRAWS = 4000;

  /** Far from the cut, near it, piled up at either end, and nearly even between the two. */
  @ParameterizedTest
  @CsvSource({"0.3, 0.05", "0.3, 0.5", "-1, 0.2", "-1.2, 0.2", "2, 0.4", "0.9, 2"})
  void withoutTheFactorOfTheCutTheUncutNormalIsLeft(double mean, double sd) {
    TruncatedNormalDistribution law = TruncatedNormalDistribution.of(mean, sd, -1, 2);
    double[] draws =
        IntStream.range(0, DRAWS)
            .mapToDouble(i -> law.inverseCumulativeProbability((i + 0.5) / DRAWS))
            .toArray();
    GammaRatios.CutFactor cut = new GammaRatios(draws).cut();

    double variance = Variance.of(draws).getAsDouble();
    assertThat(cut.share()).isCloseTo(1 - variance / (sd * sd), within(0.02));
    double[] left = new double[DRAWS];
    Arrays.setAll(
        left,
        i ->
            -Math.pow(draws[i] - law.getMean(), 2) / (2 * variance)
                - cut.logDensity()[i]
                + Math.pow((draws[i] - mean) / sd, 2) / 2);
    assertThat(Math.sqrt(Variance.of(left).getAsDouble())).isLessThan(0.02);
  }

  @Test
  void aVisitBeyondTheCutIsNotAFalseModeButAStayIs() {
    double[] draws = new double[1000];
    IntStream.range(0, 100).forEach(visit -> Arrays.fill(draws, 10 * visit, 10 * visit + 3, -1.6));
    Arrays.fill(draws, 500, 600, -1.2);
    assertThat(new GammaRatios(draws).isStuck()).isFalse();
    Arrays.fill(draws, 0, 60, 3.5);
    assertThat(new GammaRatios(draws).isStuck()).isTrue();
  }
}
