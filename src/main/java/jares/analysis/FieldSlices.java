package jares.analysis;

import jares.grid.Box;
import jares.store.StoredMoments;
import java.util.List;
import java.util.Optional;

/**
 * The field's mean and variance over all chains of a posterior, in a few slices.
 *
 * @param mean indexed by the slice, then as {@link Slice#cut} gives it; so is {@code variance}
 */
public record FieldSlices(long samples, double[][][] mean, double[][][] variance) {
  /** Empty if no chain has saved its moments yet. */
  public static Optional<FieldSlices> of(PooledPosterior posterior, List<Slice> slices) {
    return posterior.pooled().stream()
        .flatMap(run -> run.folder().openMoments().stream())
        .map(moments -> read(moments, posterior.config().box(), slices))
        .reduce(FieldSlices::absorb);
  }

  private static FieldSlices read(StoredMoments moments, Box box, List<Slice> slices) {
    try (moments) {
      return new FieldSlices(
          moments.samples(),
          Slice.cut(moments.mean(), box, slices),
          Slice.cut(moments.variance(), box, slices));
    }
  }

  /** The moments of both sets of samples, in this one's arrays. */
  private FieldSlices absorb(FieldSlices other) {
    double share = (double) other.samples / (double) (samples + other.samples);
    for (int s = 0; s < mean.length; s++) {
      for (int i = 0; i < mean[s].length; i++) {
        pool(mean[s][i], variance[s][i], other.mean[s][i], other.variance[s][i], share);
      }
    }
    return new FieldSlices(samples + other.samples, mean, variance);
  }

  /** Adds to some moments those of other samples, which are this share of both sets. */
  static void pool(
      double[] mean, double[] variance, double[] otherMean, double[] otherVariance, double share) {
    for (int j = 0; j < mean.length; j++) {
      double gap = otherMean[j] - mean[j];
      mean[j] += share * gap;
      variance[j] += share * (otherVariance[j] - variance[j] + (1 - share) * gap * gap);
    }
  }
}
