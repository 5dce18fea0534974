package jares.analysis;

import jares.model.Model;
import jares.model.parameter.Bias;
import jares.model.parameter.Parameter;
import jares.model.parameter.Quadrupoles;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;

/**
 * A band's draws of gamma over the least of the catalogues' biases. The prior of {@link
 * Quadrupoles} is cut in this ratio.
 */
public record GammaRatios(double[] draws) {
  /** A chain under a prior with no cut also visits its tails, but for a few samples at a time. */
  private static final int LONGEST_VISIT = 50;

  /**
   * Of the cut. A slow chain may linger just beyond it, but the false peaks are twice as far out.
   */
  private static final double FAR_BEYOND = 1.4;

  /** In sd. A cut that is further from the mean takes nothing off a normal. */
  private static final double REACH = 8;

  private static final int NODES = 200;
  private static final int ROUNDS = 300;

  /** Short enough for the ascent to be stable where the draws pile up at the cut. */
  private static final double STEP = 0.15;

  /**
   * The normal factor that moves and narrows the posterior as much as the cut does (as in
   * expectation propagation). Unlike the cut, it can be divided out.
   *
   * @param share its part of the posterior's precision
   * @param logDensity at each draw, up to a constant
   */
  public record CutFactor(double share, double[] logDensity) {}

  /** {@code sampled} gives each parameter's draws. */
  public static GammaRatios of(
      Model model, Parameter gamma, Function<Parameter, double[]> sampled) {
    List<double[]> biases =
        model.config().catalogues().stream()
            .map(
                own ->
                    Arrays.stream(sampled.apply(new Bias(model.config(), own).parameters().get(0)))
                        .map(bias -> model.config().model().tracers().pivotOr(own.index(), bias))
                        .toArray())
            .toList();
    double[] gammas = sampled.apply(gamma);
    double[] ratios = new double[gammas.length];
    Arrays.setAll(
        ratios, i -> gammas[i] / biases.stream().mapToDouble(own -> own[i]).min().orElseThrow());
    return new GammaRatios(ratios);
  }

  /** Whether the draws stay far beyond the cut for long, or for most of a short chain. */
  boolean isStuck() {
    int longest = 0;
    int stay = 0;
    for (double ratio : draws) {
      stay = Quadrupoles.admits(ratio, FAR_BEYOND) ? 0 : stay + 1;
      longest = Math.max(longest, stay);
    }
    return longest > Math.min(LONGEST_VISIT, draws.length / 2);
  }

  /** It is flat if the draws are far from the cut, or were made without one. */
  public CutFactor cut() {
    double mean = Mean.of(draws).getAsDouble();
    double sd = StandardDeviation.of(draws).getAsDouble();
    double low = Math.max(-REACH, (Quadrupoles.LOWEST_RATIO - mean) / sd);
    double high = Math.min(REACH, (Quadrupoles.HIGHEST_RATIO - mean) / sd);
    if (!(high - low < 2 * REACH)
        || !Arrays.stream(draws).allMatch(ratio -> Quadrupoles.admits(ratio, 1))) {
      return new CutFactor(0, new double[draws.length]);
    }
    // Finds exp(slope x - precision x^2 / 2) that has mean 0 and variance 1 between the ends.
    double slope = 0;
    double precision = 1;
    for (int round = 0; round < ROUNDS; round++) {
      double[] moments = moments(slope, precision, low, high);
      slope -= STEP * moments[1] / moments[0];
      precision = Math.max(0, precision + 2 * STEP * (moments[2] / moments[0] - 1));
    }
    double[] logDensity = new double[draws.length];
    for (int i = 0; i < draws.length; i++) {
      double x = (draws[i] - mean) / sd;
      logDensity[i] = -slope * x - (1 - precision) * x * x / 2;
    }
    return new CutFactor(1 - precision, logDensity);
  }

  /** Those of orders 0 to 2, by the midpoint rule. */
  private static double[] moments(double slope, double precision, double low, double high) {
    double[] sums = new double[3];
    for (int node = 0; node < NODES; node++) {
      double x = low + (high - low) * (node + 0.5) / NODES;
      double weight = StrictMath.exp(x * (slope - precision * x / 2));
      sums[0] += weight;
      sums[1] += weight * x;
      sums[2] += weight * x * x;
    }
    return sums;
  }
}
