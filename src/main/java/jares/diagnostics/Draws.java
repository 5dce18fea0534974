package jares.diagnostics;

import java.util.Arrays;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Median;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.ranking.NaturalRanking;

/** Chains of one length, and the transformations of Vehtari et al. (2021) on them. */
record Draws(double[][] chains) {
  /** The two halves of the last {@code 2 * half} draws of each chain, so that a drift shows. */
  static Draws split(double[][] chains, int half) {
    double[][] halves = new double[2 * chains.length][];
    for (int c = 0; c < chains.length; c++) {
      int end = chains[c].length;
      halves[2 * c] = Arrays.copyOfRange(chains[c], end - 2 * half, end - half);
      halves[2 * c + 1] = Arrays.copyOfRange(chains[c], end - half, end);
    }
    return new Draws(halves);
  }

  static double mean(double[] values) {
    return Mean.of(values).getAsDouble();
  }

  static boolean areConstant(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == values[0]);
  }

  int length() {
    return chains[0].length;
  }

  double[] pooled() {
    return Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Normal scores of the pooled ranks (their equation 14). Ties share their mean rank. */
  Draws rankNormalised() {
    double[] ranks = new NaturalRanking().apply(pooled());
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double[][] scores = new double[chains.length][length()];
    for (int i = 0; i < ranks.length; i++) {
      double share = (ranks[i] - 0.375) / (ranks.length + 0.25);
      scores[i / length()][i % length()] = normal.inverseCumulativeProbability(share);
    }
    return new Draws(scores);
  }

  /** Distances from the pooled median, in which a difference of scale is one of location. */
  Draws folded() {
    double median = Median.withDefaults().evaluate(pooled());
    return new Draws(
        Arrays.stream(chains)
            .map(chain -> Arrays.stream(chain).map(x -> Math.abs(x - median)).toArray())
            .toArray(double[][]::new));
  }

  /** 1 where a draw is at or below a value, and otherwise 0. */
  Draws atMost(double value) {
    return new Draws(
        Arrays.stream(chains)
            .map(chain -> Arrays.stream(chain).map(x -> x <= value ? 1 : 0).toArray())
            .toArray(double[][]::new));
  }

  /** W, the mean of the chains' variances. */
  double withinVariance() {
    return mean(Arrays.stream(chains).mapToDouble(c -> Variance.of(c).getAsDouble()).toArray());
  }

  /** The estimate of the posterior variance that is too large until the chains have mixed. */
  double totalVariance() {
    double[] means = Arrays.stream(chains).mapToDouble(Draws::mean).toArray();
    return withinVariance() * (length() - 1) / length() + Variance.of(means).getAsDouble();
  }
}
