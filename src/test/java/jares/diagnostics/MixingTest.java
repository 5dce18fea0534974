package jares.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each statistical bound is 4 standard deviations or more away: false alarms under 1 in 10^4. */
class MixingTest {
  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0, 0.5, 0.9})
  void autoregressiveChainsHaveTheirExactTime(double phi) {
    int n = 50_000;
    double time = (1 + phi) / (1 - phi);
    Mixing mixing = Mixing.of(ar1(phi, n, 1), ar1(phi, n, 2), ar1(phi, n, 3));
    assertThat(mixing.autocorrelationTime()).isCloseTo(time, withinPercentage(16));
    assertThat(mixing.effectiveSamples()).isCloseTo(3 * n / time, withinPercentage(16));
    assertThat(mixing.meanError()).isCloseTo(Math.sqrt(time / (3 * n)), withinPercentage(10));
    assertThat(mixing.rHat()).isBetween(0.999, 1.003);
  }

  @Test
  void heavyTailsChangeNothingInTheBulk() {
    double[] chain = ar1(0.7, 2000, 4);
    double[] skewed = Arrays.stream(chain).map(x -> Math.exp(5 * x)).toArray();
    assertThat(Mixing.of(skewed).effectiveSamples()).isEqualTo(Mixing.of(chain).effectiveSamples());
  }

  @Test
  void theTailsOfAChainThatFlipsItsSignAreSlowThoughItsBulkIsQuick() {
    Mixing flipping = Mixing.of(ar1(-0.98, 20_000, 7));
    assertThat(flipping.effectiveSamples()).isGreaterThan(20_000);
    assertThat(flipping.fewestSamples()).isEqualTo(flipping.tailSamples()).isLessThan(3000);
    assertThat(Mixing.of(ar1(0, 50_000, 8)).tailSamples()).isCloseTo(50_000, withinPercentage(12));
  }

  @Test
  void rHatSeesAShiftAChangeOfScaleAndADrift() {
    double[] a = ar1(0, 4000, 5);
    double[] b = ar1(0, 4000, 6);
    Mixing shifted = Mixing.of(a, Arrays.stream(b).map(x -> x + 1).toArray());
    // The four half chains have means 0, 0, 1, 1, whose variance is 1/3.
    assertThat(shifted.rHat()).isCloseTo(Math.sqrt(4 / 3.0), within(0.03));
    assertThat(shifted.effectiveSamples()).isLessThan(20);
    assertThat(Mixing.of(a, Arrays.stream(b).map(x -> 3 * x).toArray()).rHat()).isGreaterThan(1.1);
    double[] drifting = IntStream.range(0, 4000).mapToDouble(i -> a[i] + i / 2000.0).toArray();
    assertThat(Mixing.of(drifting).rHat()).isGreaterThan(1.1);
  }

  @Test
  void figuresAreUndefinedWithoutEnoughVariation() {
    double[] fixed = new double[100];
    Arrays.fill(fixed, 0.1);
    assertThat(Mixing.of(fixed).isDefined()).isFalse();
    assertThat(Autocorrelation.of(fixed)[1]).isNaN();
    assertThat(Mixing.of(ar1(0, 7, 1)).isDefined()).isFalse();
    assertThat(Mixing.of(new double[0]).isDefined()).isFalse();
    assertThat(Mixing.of(ar1(0, 8, 1), ar1(0, 51, 2)).isDefined()).isTrue();
  }

  @Test
  void autocorrelationEqualsTheSumWorkedByHand() {
    assertThat(Autocorrelation.of(new double[] {1, 2, 3, 4, 5}))
        .containsExactly(new double[] {1, 0.4, -0.1, -0.4, -0.4}, within(1e-14));
  }

  private static double[] ar1(double phi, int length, long seed) {
    Random random = new Random(seed);
    double[] chain = new double[length];
    chain[0] = random.nextGaussian();
    for (int i = 1; i < length; i++) {
      chain[i] = phi * chain[i - 1] + Math.sqrt(1 - phi * phi) * random.nextGaussian();
    }
    return chain;
  }
}
