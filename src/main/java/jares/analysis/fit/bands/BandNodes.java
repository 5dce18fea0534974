package jares.analysis.fit.bands;

import jares.cosmology.PowerSpectrum;
import jares.grid.KBins;
import jares.grid.SubBands;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The wave numbers at which a theory is needed, and how a band follows from them.
 *
 * @param k in h/Mpc: the mean of the grid's modes in each of a few slices of each band
 * @param band the place among the fitted bands of that which holds each
 * @param weight each one's share in its band
 */
public record BandNodes(double[] k, int[] band, double[] weight) {
  private static final int SLICES = 3;

  /** The means over the modes of some bins, which ascend. */
  public static BandNodes of(KBins bins, int[] fitted) {
    double[][] sums = new double[2][fitted.length * SLICES];
    SubBands slices = new SubBands(bins, SLICES);
    KBins.forEachSize(
        bins.box(),
        (i, j, l, modes) -> {
          int slice = slices.of(i, j, l);
          int place = Arrays.binarySearch(fitted, slice / SLICES);
          if (place >= 0) {
            int node = place * SLICES + slice % SLICES;
            sums[0][node] += modes;
            sums[1][node] += modes * bins.magnitude(i, j, l);
          }
        });
    int[] filled = IntStream.range(0, sums[0].length).filter(node -> sums[0][node] > 0).toArray();
    return new BandNodes(
        IntStream.of(filled).mapToDouble(node -> sums[1][node] / sums[0][node]).toArray(),
        IntStream.of(filled).map(node -> node / SLICES).toArray(),
        IntStream.of(filled)
            .mapToDouble(node -> sums[0][node] / (double) bins.modes(fitted[node / SLICES]))
            .toArray());
  }

  /** The same for bands that are quoted at their mean k, as if they had a spectrum's shape. */
  public BandNodes atMeanK(PowerSpectrum shape) {
    double[] meanK = average(k);
    double[] mean = average(Arrays.stream(k).map(shape::at).toArray());
    double[] scaled = new double[k.length];
    Arrays.setAll(scaled, node -> weight[node] * shape.at(meanK[band[node]]) / mean[band[node]]);
    return new BandNodes(k, band, scaled);
  }

  public BandNodes scaled(double factor) {
    return new BandNodes(k, band, Arrays.stream(weight).map(share -> factor * share).toArray());
  }

  public double[] average(double[] atNodes) {
    double[] bands = new double[band[band.length - 1] + 1];
    for (int node = 0; node < k.length; node++) {
      bands[band[node]] += weight[node] * atNodes[node];
    }
    return bands;
  }

  /** The same for each order. */
  public double[][] average(double[][] multipoles) {
    return new double[][] {average(multipoles[0]), average(multipoles[1])};
  }

  /** {@link #average} as a matrix. */
  public double[][] matrix() {
    double[][] rows = new double[band[band.length - 1] + 1][k.length];
    IntStream.range(0, k.length).forEach(node -> rows[band[node]][node] = weight[node]);
    return rows;
  }
}
