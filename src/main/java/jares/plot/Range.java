package jares.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.LongStream;

/** The span of an axis or of a colour scale. */
public record Range(double low, double high) {
  /** The span of the finite values, widened if they are all equal or there are none. */
  public static Range of(double[]... values) {
    DoubleSummaryStatistics all =
        Arrays.stream(values)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (all.getCount() == 0) {
      return new Range(0, 1);
    }
    double size = Math.max(Math.abs(all.getMin()), Math.abs(all.getMax()));
    if (all.getMax() - all.getMin() > 1e-6 * size) {
      return new Range(all.getMin(), all.getMax());
    }
    return size == 0
        ? new Range(0, 1)
        : new Range(all.getMin() - size / 10, all.getMax() + size / 10);
  }

  /** The smallest range that holds this one and has 0 in its middle. */
  public Range aroundZero() {
    double size = Math.max(Math.abs(low), Math.abs(high));
    return new Range(-size, size);
  }

  /** The value that lies this share of the way from low to high. */
  public double at(double share) {
    return low + share * (high - low);
  }

  /** The inverse of {@link #at}. */
  public double share(double value) {
    return (value - low) / (high - low);
  }

  /** Round values inside the range, no more than {@code most + 1} of them. */
  double[] ticks(int most) {
    double least = (high - low) / most;
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    double step =
        decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
    long first = (long) Math.ceil(low / step - 1e-9);
    long last = (long) Math.floor(high / step + 1e-9);
    return LongStream.rangeClosed(first, last).mapToDouble(i -> i * step).toArray();
  }
}
