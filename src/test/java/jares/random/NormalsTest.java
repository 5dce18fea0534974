package jares.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;

/** The false-alarm rate is 10^-4 for each of four checks. */
class NormalsTest {
  private static final int ROWS = 10_000;
  private static final int LENGTH = 3000;

  /** Two numbers this far apart share a radius. */
  private static final int PAIRED = 64;

  private static final double BIN = 0.01;
  private static final double TAIL = 4;

  @Test
  void theQuickStreamIsNormalIntoTheTailsAndUncorrelated() {
    int side = (int) (TAIL / BIN);
    long[] counts = new long[2 * side + 2];
    DoubleStream.Builder tails = DoubleStream.builder();
    double lagged = 0;
    Normals normals = Normals.quick(RandomKey.of(5));
    double[] row = new double[LENGTH];
    float[] drawn = new float[LENGTH];
    double laggedSquares = 0;
    for (int n = 0; n < ROWS; n++) {
      normals.fill(2, drawn, 0, LENGTH);
      Arrays.setAll(row, i -> drawn[i] / 2);
      for (double x : row) {
        counts[Math.max(0, Math.min(2 * side + 1, (int) Math.floor(x / BIN) + side + 1))]++;
        if (Math.abs(x) > TAIL) {
          tails.add(Math.abs(x));
        }
      }
      lagged += Vectors.dot(row, Arrays.copyOfRange(row, 1, LENGTH), LENGTH - 1);
      for (int i = PAIRED; i < LENGTH; i++) {
        laggedSquares += (row[i] * row[i] - 1) * (row[i - PAIRED] * row[i - PAIRED] - 1) / 2;
      }
    }
    NormalDistribution law = NormalDistribution.of(0, 1);
    double[] expected = new double[counts.length];
    Arrays.setAll(
        expected,
        i ->
            law.probability(
                i == 0 ? -40 : (i - side - 1) * BIN, i == 2 * side + 1 ? 40 : (i - side) * BIN));
    assertThat(ChiSquareTest.withDefaults().test(expected, counts).getPValue()).isGreaterThan(1e-4);
    assertThat(
            KolmogorovSmirnovTest.withDefaults()
                .test(
                    tails.build().toArray(),
                    x -> law.probability(TAIL, x) / law.survivalProbability(TAIL))
                .getPValue())
        .isGreaterThan(1e-4);
    assertThat(lagged / Math.sqrt((double) ROWS * LENGTH)).isCloseTo(0, within(3.9));
    assertThat(laggedSquares / Math.sqrt((double) ROWS * (LENGTH - PAIRED)))
        .isCloseTo(0, within(3.9));
  }

  @Test
  void theUsualStreamIsThatOfTheKey() {
    float[] row = new float[6];
    Normals.usual(RandomKey.of(5)).fill(1, row, 1, 4);
    NormalizedGaussianSampler same = RandomKey.of(5).normals();
    assertThat(row)
        .containsExactly(
            0,
            (float) same.sample(),
            (float) same.sample(),
            (float) same.sample(),
            (float) same.sample(),
            0);
  }
}
