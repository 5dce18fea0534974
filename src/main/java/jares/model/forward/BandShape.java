package jares.model.forward;

import jares.base.Vectors;
import jares.cosmology.PowerSpectrum;
import jares.grid.KBins;
import jares.grid.SubBands;
import java.util.Arrays;

/**
 * How the variance of a mode changes with k inside each band. It is fixed, so a band still has one
 * parameter: the variance at its mean k.
 *
 * @param factors for each sub-band, its variance over its band's
 */
public record BandShape(SubBands subBands, double[] factors) {
  public static BandShape flat(KBins bins) {
    return new BandShape(SubBands.whole(bins), Vectors.filled(bins.count(), 1));
  }

  /** That of a spectrum. A sub-band with no mode takes the lowest factor of its band. */
  public static BandShape of(KBins bins, PowerSpectrum spectrum) {
    SubBands subBands = SubBands.of(bins);
    double[] k = subBands.meanK();
    int parts = subBands.parts();
    double[] factors = new double[k.length];
    Arrays.setAll(
        factors,
        j -> k[j] > 0 ? spectrum.at(k[j]) / spectrum.at(bins.meanK(j / parts)) : Double.NaN);
    for (int first = 0; first < factors.length; first += parts) {
      double lowest =
          Arrays.stream(factors, first, first + parts).filter(f -> f > 0).min().orElse(1);
      for (int j = first; j < first + parts; j++) {
        factors[j] = factors[j] > 0 ? factors[j] : lowest;
      }
    }
    return new BandShape(subBands, factors);
  }

  /** From its {@link #factors}. */
  public static BandShape stored(KBins bins, double[] factors) {
    return new BandShape(new SubBands(bins, factors.length / bins.count()), factors);
  }

  /** The variance in each sub-band, given that of each band. */
  public double[] inSubBands(double[] variance) {
    return Vectors.product(subBands.spread(variance), factors);
  }

  /** The lowest factor of a band. */
  public double lowest(int bin) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int part = 0; part < subBands.parts(); part++) {
      lowest = Math.min(lowest, factors[bin * subBands.parts() + part]);
    }
    return lowest;
  }

  /** The least variance of any mode, given that of each band. */
  public double least(double[] variance) {
    double least = Double.POSITIVE_INFINITY;
    for (int bin = 0; bin < variance.length; bin++) {
      least = variance[bin] > 0 ? Math.min(least, variance[bin] * lowest(bin)) : least;
    }
    return least;
  }

  /** Adds up each band's sub-bands, each over its factor, for one or more sets of sums. */
  public double[] weighedSums(double[] ofSubBands) {
    double[] sums = new double[ofSubBands.length / subBands.parts()];
    for (int j = 0; j < ofSubBands.length; j++) {
      sums[j / subBands.parts()] += ofSubBands[j] / factors[j % factors.length];
    }
    return sums;
  }
}
