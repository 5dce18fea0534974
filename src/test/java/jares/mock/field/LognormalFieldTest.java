package jares.mock.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.KBins;
import jares.model.forward.PowerPrior;
import jares.parallel.Team;
import jares.random.RandomKey;
import java.util.Arrays;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LognormalFieldTest {
  private static final int FIELDS = 300;

  /** Each of 24 means is held to 4.5 standard errors: a false alarm in about 5,000 seeds. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1.6})
  void theContrastHasMeanZeroAndTheBiasedSpectrum(double bias) {
    Box box = new Box(new Axis(16, 320, 0), new Axis(12, 240, 0), new Axis(15, 300, 0));
    PowerPrior prior = PowerPrior.of(new KBins(box, 12), 0, k -> 6000 / (0.3 + 10 * k));
    double[] fiducial = prior.powerOf(prior.fiducial());
    StreamingStatistics[] ratios = new StreamingStatistics[fiducial.length];
    Arrays.setAll(ratios, m -> new StreamingStatistics());
    StreamingStatistics means = new StreamingStatistics();
    for (int seed = 0; seed < FIELDS; seed++) {
      LognormalField field = new LognormalField(prior, RandomKey.of(seed), Team.solo(1));
      double variance = field.draw(bias);
      assertThat(field.varianceRatio(bias, variance)).isCloseTo(1, within(0.01));
      double[] sum = {0};
      double[] power =
          field.readContrast(
              variance,
              (x, rows) -> {
                for (int y = 0; y < box.n1(); y++) {
                  sum[0] += Arrays.stream(rows[y], 0, box.n2()).sum();
                }
              });
      means.addValue(sum[0] / (double) box.voxels());
      for (int m : prior.inferred()) {
        ratios[m].addValue(power[m] / (bias * bias * fiducial[m]));
      }
    }
    assertMean(means, 0);
    for (int m : prior.inferred()) {
      assertMean(ratios[m], 1);
    }
  }

  private static void assertMean(StreamingStatistics values, double expected) {
    assertThat(values.getMean())
        .isCloseTo(expected, within(4.5 * values.getStandardDeviation() / Math.sqrt(FIELDS)));
  }
}
