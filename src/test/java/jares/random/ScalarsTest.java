package jares.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kolmogorov-Smirnov tests, each with a false-alarm rate of 10^-4. */
class ScalarsTest {
  private static final int DRAWS = 20_000;

  private final UniformRandomProvider random = RandomKey.of(3).generator();

  @ParameterizedTest
  @ValueSource(doubles = {6, 0.5, 0, -1, -50})
  void positiveNormalFollowsTheTruncatedLaw(double mean) {
    assertFollows(
        DoubleStream.generate(() -> Scalars.positiveNormal(random, mean, 2)).limit(DRAWS).toArray(),
        TruncatedNormalDistribution.of(mean, 2, 0, Double.POSITIVE_INFINITY)
            ::cumulativeProbability);
  }

  @Test
  void overrelaxationKeepsTheLawAndCrossesIt() {
    double[] before =
        DoubleStream.generate(() -> Scalars.chiSquared(random, 5)).limit(DRAWS).toArray();
    double[] after =
        Arrays.stream(before)
            .map(x -> Scalars.overrelax(x, () -> Scalars.chiSquared(random, 5)))
            .toArray();
    assertFollows(after, ChiSquaredDistribution.of(5)::cumulativeProbability);
    assertThat(new PearsonsCorrelation().correlation(before, after)).isLessThan(-0.7);
  }

  @Test
  void aSliceStepKeepsTheLaw() {
    double[] moved =
        DoubleStream.generate(() -> -0.2 * Math.log(1 - random.nextDouble()))
            .limit(DRAWS)
            .map(
                x ->
                    x
                        + Scalars.sliceFromZero(
                            random, y -> x + y < 0 ? Double.NEGATIVE_INFINITY : -5 * y))
            .toArray();
    assertFollows(moved, x -> 1 - Math.exp(-5 * x));
  }

  @Test
  void anOvershootKeepsASkewedLawWithAWall() {
    assertFollows(overshoot(8)[1], ChiSquaredDistribution.of(8)::cumulativeProbability);
  }

  @Test
  void anOvershootCrossesALawThatIsNearlyNormal() {
    double[][] steps = overshoot(2000);
    assertFollows(steps[1], ChiSquaredDistribution.of(2000)::cumulativeProbability);
    assertThat(new PearsonsCorrelation().correlation(steps[0], steps[1])).isLessThan(-0.4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0, -0.2})
  void anOvershootKeepsALawWhoseModeLeansOnAWall(double mode) {
    DoubleUnaryOperator logDensity =
        x -> x <= 0 ? Double.NEGATIVE_INFINITY : -Math.pow((x - mode) / 0.1, 2) / 2;
    DoubleUnaryOperator step =
        x -> x + Scalars.overshootFromZero(random, y -> logDensity.applyAsDouble(x + y));
    double[] draws =
        DoubleStream.generate(() -> Scalars.positiveNormal(random, mode, 0.1))
            .limit(DRAWS)
            .toArray();
    for (int n = 0; n < 20; n++) {
      draws = Arrays.stream(draws).map(step).toArray();
    }
    assertFollows(
        draws,
        TruncatedNormalDistribution.of(mode, 0.1, 0, Double.POSITIVE_INFINITY)
            ::cumulativeProbability);
  }

  /** Draws from a chi-squared law, and where one step takes each. */
  private double[][] overshoot(int degrees) {
    double[] before =
        DoubleStream.generate(() -> Scalars.chiSquared(random, degrees)).limit(DRAWS).toArray();
    DoubleUnaryOperator logDensity =
        x -> x <= 0 ? Double.NEGATIVE_INFINITY : (degrees / 2.0 - 1) * Math.log(x) - x / 2;
    double[] after =
        Arrays.stream(before)
            .map(
                x ->
                    x
                        + 300
                            * Scalars.overshootFromZero(
                                random, y -> logDensity.applyAsDouble(x + 300 * y)))
            .toArray();
    return new double[][] {before, after};
  }

  @Test
  void streamsWithNearbyKeysAreUnrelated() {
    double[] firsts = new double[DRAWS];
    Arrays.setAll(
        firsts, i -> RandomKey.of(i % 20).with(i / 20 % 20).with(i / 400).generator().nextDouble());
    assertThat(Arrays.stream(firsts).distinct().count()).isEqualTo(DRAWS);
    assertFollows(firsts, x -> x);
  }

  private static void assertFollows(double[] sample, DoubleUnaryOperator cdf) {
    assertThat(KolmogorovSmirnovTest.withDefaults().test(sample, cdf).getPValue())
        .isGreaterThan(1e-4);
  }
}
