package jares.study.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.study.validation.Correlations.Pair;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The studies' own statistics, on draws whose faults are known. All are seeded. */
class StatisticsTest {
  private final Random random = new Random(1);

  @Test
  void aCorrectSamplerRarelyFailsEvenIfItsBandsMoveTogether() {
    // At a rate of 1%, more than 8 alarms in 200 have a chance of 2e-4.
    long alarms =
        Stream.generate(() -> ranks(0, 1)).limit(200).filter(StatisticsTest::fails).count();
    assertThat(alarms).isLessThanOrEqualTo(8);
  }

  @Test
  void posteriorsThatAreShiftedOrTooNarrowOrTooWideFail() {
    assertThat(ranks(0.3, 1).centreP()).isLessThan(1e-4);
    assertThat(ranks(0, 0.75).widthP()).isLessThan(1e-4);
    assertThat(ranks(0, 1.3).widthP()).isLessThan(1e-4);
    assertThat(ranks(1, 1).bandP(0)).isLessThan(1e-4);
  }

  @Test
  void aTrueCorrelationIsToldFromNoise() {
    Correlations none = Correlations.of(pairs(0));
    assertThat(none.noise()).isCloseTo(0.1, within(0.01));
    assertThat(none.largest()).isGreaterThan(0.25);
    assertThat(none.rms()).isLessThan(0.04);
    assertThat(Correlations.of(pairs(0.2)).rms()).isCloseTo(0.2, within(0.015));
  }

  private static boolean fails(Uniformity ranks) {
    return DoubleStream.concat(
            IntStream.range(0, ranks.bands()).mapToDouble(ranks::bandP),
            DoubleStream.of(ranks.centreP(), ranks.widthP()))
        .anyMatch(p -> p <= ranks.lowestP());
  }

  /** Unit Gaussian truths, correlated within a mock, among draws of the given mean and width. */
  private Uniformity ranks(double mean, double sd) {
    int[][] ranks = new int[200][12];
    for (int[] mock : ranks) {
      double common = random.nextGaussian();
      for (int band = 0; band < mock.length; band++) {
        double[] chain =
            DoubleStream.generate(() -> mean + sd * random.nextGaussian()).limit(20).toArray();
        mock[band] = Uniformity.rank(0.6 * common + 0.8 * random.nextGaussian(), chain);
      }
    }
    return new Uniformity(ranks);
  }

  private List<Pair> pairs(double correlation) {
    return Stream.generate(
            () -> {
              double[] x = DoubleStream.generate(random::nextGaussian).limit(100).toArray();
              double rest = Math.sqrt(1 - correlation * correlation);
              return new Pair(
                  x,
                  DoubleStream.of(x)
                      .map(v -> correlation * v + rest * random.nextGaussian())
                      .toArray());
            })
        .limit(2000)
        .toList();
  }
}
