package jares.grid;

import java.util.Arrays;

/**
 * The k bins, each divided into so many parts of equal width. Part p of bin m is the sub-band m
 * parts + p. All modes of a sub-band have one variance.
 */
public record SubBands(KBins bins, int parts) {
  /** The steps that are left bias a band by a sixteenth of what flat bands do. */
  private static final int USUAL_PARTS = 4;

  /** Bins that are too many to be divided are narrow enough. */
  public static SubBands of(KBins bins) {
    return new SubBands(bins, USUAL_PARTS * bins.count() <= KBins.MOST ? USUAL_PARTS : 1);
  }

  public static SubBands whole(KBins bins) {
    return new SubBands(bins, 1);
  }

  public int count() {
    return parts * bins.count();
  }

  /** That of the mode with these DFT indices. */
  public int of(int i, int j, int l) {
    double k = bins.magnitude(i, j, l);
    int bin = bins.binOf(k);
    if (bin == 0 || parts == 1) {
      return parts * bin;
    }
    double lower = bins.upperEdge(bin - 1);
    return parts * bin
        + Math.min(parts - 1, (int) (parts * (k - lower) / (bins.upperEdge(bin) - lower)));
  }

  /** The mean |k| of each, or 0 if it has no mode. This visits every mode of the grid. */
  public double[] meanK() {
    double[] modes = new double[count()];
    double[] sums = new double[count()];
    KBins.forEachSize(
        bins.box(),
        (i, j, l, images) -> {
          int subBand = of(i, j, l);
          modes[subBand] += images;
          sums[subBand] += images * bins.magnitude(i, j, l);
        });
    Arrays.setAll(sums, subBand -> sums[subBand] / Math.max(1, modes[subBand]));
    return sums;
  }

  /** Gives each the value of its bin. */
  public double[] spread(double[] ofBin) {
    double[] values = new double[parts * ofBin.length];
    Arrays.setAll(values, subBand -> ofBin[subBand / parts]);
    return values;
  }
}
