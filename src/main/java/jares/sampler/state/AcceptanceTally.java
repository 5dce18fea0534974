package jares.sampler.state;

/** A Metropolis move's acceptances since warm-up, and the step that it tuned during burn-in. */
public final class AcceptanceTally {
  private static final double SHORTEST_STEP = 0.1;

  private double accepted;
  private double proposed;

  /** It starts where a large survey's ends, for a chain that is resumed with no tuning to come. */
  private double step = 0.5;

  public void count(boolean isAccepted) {
    accepted += isAccepted ? 1 : 0;
    proposed++;
  }

  /** NaN before the first proposal. */
  public double rate() {
    return accepted / proposed;
  }

  /** The step, over the move's longest. */
  public double step() {
    return step;
  }

  /**
   * Moves the step towards that with the wanted rate, given a proposal's Metropolis ratio.
   *
   * @param left the share of the tuning that is still to come. The changes shrink with it, so that
   *     the last step is no chance one
   */
  public void tune(double logRatio, double wanted, double left) {
    double acceptance = logRatio < 0 ? StrictMath.exp(logRatio) : 1;
    step =
        Math.max(
            SHORTEST_STEP, Math.min(1, step * StrictMath.exp(0.25 * left * (acceptance - wanted))));
  }

  public double[] toArray() {
    return new double[] {accepted, proposed, step};
  }

  public void restore(double[] values) {
    accepted = values[0];
    proposed = values[1];
    step = values[2];
  }
}
