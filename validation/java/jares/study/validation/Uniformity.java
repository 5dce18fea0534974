package jares.study.validation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.apache.commons.statistics.inference.TTest;

/**
 * Tests that true values rank uniformly among posterior draws (Talts et al. 2018,
 * arXiv:1804.06788). Mocks are independent; the bands of one mock are not, so they are never
 * counted as such.
 *
 * @param ranks indexed [mock][band], each from 0 to {@link #DRAWS}
 */
record Uniformity(int[][] ranks) {
  static final int DRAWS = 9;

  /** The chance that a correct sampler fails, over all the tests together. */
  static final double FALSE_ALARM_RATE = 0.01;

  /** How many of {@link #DRAWS} evenly spaced draws of a chain are under the truth. */
  static int rank(double truth, double[] chain) {
    return (int)
        IntStream.rangeClosed(1, DRAWS)
            .filter(i -> chain[i * (chain.length / DRAWS) - 1] < truth)
            .count();
  }

  int bands() {
    return ranks[0].length;
  }

  long[] histogram(int band) {
    long[] counts = new long[DRAWS + 1];
    Arrays.stream(ranks).forEach(mock -> counts[mock[band]]++);
    return counts;
  }

  /** Bonferroni's share of the false alarms for each test: one a band, and the two below. */
  double lowestP() {
    return FALSE_ALARM_RATE / (bands() + 2);
  }

  double bandP(int band) {
    return ChiSquareTest.withDefaults().test(histogram(band)).getPValue();
  }

  /** Small if the posteriors of all bands lie to one side. */
  double centreP() {
    return meanP(rank -> rank);
  }

  /** Small if the posteriors of all bands are too narrow or too wide. */
  double widthP() {
    return meanP(rank -> Math.pow(rank - DRAWS / 2.0, 2));
  }

  private double meanP(DoubleUnaryOperator score) {
    double[] ofMocks =
        Arrays.stream(ranks).mapToDouble(mock -> meanScore(IntStream.of(mock), score)).toArray();
    double uniform = meanScore(IntStream.rangeClosed(0, DRAWS), score);
    return TTest.withDefaults().withMu(uniform).test(ofMocks).getPValue();
  }

  private static double meanScore(IntStream ranks, DoubleUnaryOperator score) {
    return ranks.asDoubleStream().map(score).average().orElseThrow();
  }
}
