package jares.analysis;

import jares.diagnostics.Mixing;
import java.util.Arrays;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Quantile;
import org.apache.commons.statistics.descriptive.StandardDeviation;

/** One quantity's posterior, with its central 68% and 95% intervals. */
public record Estimate(
    double mean,
    double sd,
    double low95,
    double low68,
    double median,
    double high68,
    double high95,
    Mixing mixing) {
  public static Estimate of(double[]... chains) {
    double[] all = Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
    double[] q =
        Quantile.withDefaults().withCopy(true).evaluate(all, 0.025, 0.16, 0.5, 0.84, 0.975);
    double mean = Mean.of(all).getAsDouble();
    double sd = StandardDeviation.of(all).getAsDouble();
    return new Estimate(mean, sd, q[0], q[1], q[2], q[3], q[4], Mixing.of(chains));
  }

  /** That of the quantity times a positive factor. Its mixing is still the quantity's own. */
  public Estimate times(double c) {
    return new Estimate(
        c * mean, c * sd, c * low95, c * low68, c * median, c * high68, c * high95, mixing);
  }

  /** How many standard deviations the mean lies above a true value; NaN for a fixed quantity. */
  public double pull(double truth) {
    return mixing.isDefined() ? (mean - truth) / sd : Double.NaN;
  }
}
