package jares.analysis.fit.bands;

import jares.base.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Median;
import org.apache.commons.statistics.descriptive.Variance;

/**
 * Variables in which a chain's bands are nearly normal (after Rudjord et al. 2009): powers of each
 * band's spectrum across the line of sight, and along it. Those two rest on nearly separate modes.
 *
 * @param slopes the values of L2 at which P0 + L2 P2 is taken; only 0 if there is no quadrupole
 * @param scale for each variable, a typical value of that sum. All bands come for one slope first
 * @param exponent that of the sum over its scale, which is never 0
 */
public record BandVariables(int[] bins, double[] slopes, double[] scale, double[] exponent) {
  private static final int EXPONENTS = 40;

  /** The least that a sum is taken to be, over its scale. Only a wild quadrupole goes below it. */
  private static final double LEAST = 1e-3;

  /** The model's sums are positive from -0.33 to 0.61, and the voxel window needs some room. */
  public static double[] slopes(boolean withQuadrupole) {
    return withQuadrupole ? new double[] {-0.27, 0.5} : new double[] {0};
  }

  public static BandVariables of(BandDraws chains, int[] bins) {
    double[] slopes = slopes(chains.hasQuadrupole());
    int count = bins.length * slopes.length;
    BandVariables variables = new BandVariables(bins, slopes, new double[count], new double[count]);
    for (int v = 0; v < count; v++) {
      double[] sums = variables.sums(chains, v);
      double scale = Median.withDefaults().withCopy(true).evaluate(sums);
      double exponent =
          leastSkewed(
              Arrays.stream(sums).map(sum -> Math.log(Math.max(LEAST, sum / scale))).toArray());
      variables.scale[v] = scale;
      variables.exponent[v] = exponent;
    }
    return variables;
  }

  public int count() {
    return scale.length;
  }

  /** By variable, for all chains end to end. */
  public double[][] draws(BandDraws chains) {
    return IntStream.range(0, count()).mapToObj(v -> draws(chains, v)).toArray(double[][]::new);
  }

  /** Their values for the monopoles and the quadrupoles of a theory. */
  public double[] at(double[][] multipoles) {
    double[] values = scaledSums(multipoles);
    Arrays.setAll(values, v -> transformed(values[v], exponent[v]));
    return values;
  }

  /** Each sum over its scale. Near the scale, a variable changes as this does. */
  public double[] scaledSums(double[][] multipoles) {
    double[] sums = new double[count()];
    for (int v = 0; v < sums.length; v++) {
      int band = v % bins.length;
      sums[v] = (multipoles[0][band] + slopes[v / bins.length] * multipoles[1][band]) / scale[v];
    }
    return sums;
  }

  /** The places of one band's variables. */
  int[] ofBand(int band) {
    return IntStream.iterate(band, place -> place < count(), place -> place + bins.length)
        .toArray();
  }

  /** The log of the prior's density in a band's variables, at each draw. */
  double[] logPrior(BandDraws chains, int band) {
    double[] density = chains.logPrior(bins[band]);
    for (int v : ofBand(band)) {
      double[] draws = draws(chains, v);
      Arrays.setAll(
          density, i -> density[i] + (1 / exponent[v] - 1) * Math.log(exponent[v] * draws[i]));
    }
    return density;
  }

  private double[] draws(BandDraws chains, int variable) {
    return Arrays.stream(sums(chains, variable))
        .map(sum -> transformed(sum / scale[variable], exponent[variable]))
        .toArray();
  }

  private double[] sums(BandDraws chains, int variable) {
    int bin = bins[variable % bins.length];
    double[] sums = chains.multipole(0, bin);
    if (chains.hasQuadrupole()) {
      Vectors.combine(
          1, sums, slopes[variable / bins.length], chains.multipole(2, bin), sums, sums.length);
    }
    return sums;
  }

  private static double transformed(double overScale, double exponent) {
    return Math.pow(Math.max(LEAST, overScale), exponent) / exponent;
  }

  /** The exponent of Box and Cox (1964), from -1 to 1, given the logarithms. */
  private static double leastSkewed(double[] logs) {
    double mean = Mean.of(logs).getAsDouble();
    return IntStream.range(0, EXPONENTS)
        .mapToObj(step -> (2 * step + 1.0) / EXPONENTS - 1)
        .map(
            power ->
                Map.entry(
                    power,
                    Variance.of(
                            Arrays.stream(logs)
                                .map(y -> Math.exp(power * (y - mean)) / power)
                                .toArray())
                        .getAsDouble()))
        .min(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }
}
