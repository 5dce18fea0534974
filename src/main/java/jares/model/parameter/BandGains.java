package jares.model.parameter;

/**
 * A channel's gain in each band, as parameters. They have a normal prior, which is cut where the
 * least of the catalogues' biases is too low for them.
 */
public interface BandGains extends ParameterBlock {
  /** The bins that have a gain to infer. It is 0 in the others. */
  int[] inferred();

  double priorMean();

  double priorSd();

  /** The lowest bias beside which the prior allows a gain. */
  double lowestBiasFor(double gain);

  /** The same values, but that each free gain beyond the cut is back where a chain starts. */
  Parameters withinCut(Parameters values);

  /** Up to a constant, and within the cut. */
  default double logPrior(double gain) {
    double deviate = (gain - priorMean()) / priorSd();
    return -deviate * deviate / 2;
  }
}
