package jares.model.parameter;

import java.util.stream.IntStream;

/**
 * A channel's gain in each band, as parameters. Each has a normal prior, which may be cut where the
 * least of the catalogues' biases is too low for it.
 */
public interface BandGains extends ParameterBlock {
  /** The bins that have a gain to infer. It is 0 in the others. */
  int[] inferred();

  /** It may depend on the other blocks, and on the fiducial P(k) of the bin. */
  double priorMean(int bin, Parameters values, double fiducialPower);

  double priorSd(int bin);

  /** Whether the prior may hold a gain more tightly than the data do. */
  default boolean hasNarrowPrior() {
    return false;
  }

  /** The lowest bias beside which the prior allows a gain. */
  default double lowestBiasFor(double gain) {
    return 0;
  }

  /** The same values, but that each free gain beyond the cut is back where a chain starts. */
  default Parameters withinCut(Parameters values) {
    return values;
  }

  /** By bin, and 0 in those that have no gain. */
  default double[] priorMeans(Parameters values, double[] fiducialPower) {
    double[] means = new double[length()];
    IntStream.of(inferred()).forEach(m -> means[m] = priorMean(m, values, fiducialPower[m]));
    return means;
  }

  /** Up to a constant, and within the cut. */
  default double logPrior(Parameters values, double[] fiducialPower) {
    double[] means = priorMeans(values, fiducialPower);
    return IntStream.of(inferred())
        .mapToDouble(m -> -Math.pow((values.get(name())[m] - means[m]) / priorSd(m), 2) / 2)
        .sum();
  }
}
