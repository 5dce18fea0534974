package jares.model.forward;

import jares.cosmology.PowerSpectrum;
import jares.grid.Box;
import jares.grid.KBins;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The inverse-gamma prior of each band, S^(-nu / 2 - 1) exp(-nu Sfid / 2 S). S is the variance of a
 * mode of the unitary transform: P over the voxel volume. Bin 0, the box mean, keeps its Sfid.
 *
 * @param modes nu
 * @param fiducial Sfid, which is 0 in bins without modes
 * @param floor the variance of white noise that the field has besides, which S and Sfid leave out
 *     and P includes
 * @param shape that of S inside the bands
 */
public record PowerPrior(
    KBins bins, double modes, double[] fiducial, double floor, BandShape shape) {

  /** A start below the floor keeps this share of its power above it. */
  private static final double LEAST_SHARE = 0.1;

  /** With flat bands. */
  public static PowerPrior of(KBins bins, double modes, PowerSpectrum spectrum) {
    return of(BandShape.flat(bins), modes, inBins(bins, spectrum));
  }

  /** The same for a spectrum that is given {@link #inBins}, and any shape. */
  public static PowerPrior of(BandShape shape, double modes, double[] power) {
    KBins bins = shape.subBands().bins();
    double volume = bins.box().voxelVolume();
    return new PowerPrior(
        bins, modes, Arrays.stream(power).map(p -> p / volume).toArray(), 0, shape);
  }

  /** A spectrum at each bin's mean k; for the box mean, at the fundamental mode. */
  public static double[] inBins(KBins bins, PowerSpectrum spectrum) {
    return IntStream.range(0, bins.count())
        .mapToDouble(
            m ->
                bins.modes(m) == 0
                    ? 0
                    : spectrum.at(m == 0 ? bins.box().fundamental() : bins.meanK(m)))
        .toArray();
  }

  /**
   * The fixed floor, given the fiducial spectrum in the bins. If one bin has all modes past the
   * Nyquist wave number, its power is continued as k^-2 to the grid's corner: the voxels and the
   * velocities damp the true one there to under a half.
   */
  public static double floorOf(double share, KBins bins, double[] fiducial) {
    int last = bins.count() - 1;
    Box box = bins.box();
    double corner = bins.magnitude(box.n0() / 2, box.n1() / 2, box.n2() / 2);
    double inCorner =
        bins.hasCornerBin() && bins.isInferred(last)
            ? fiducial[last] * Math.pow(bins.meanK(last) / corner, 2)
            : Double.POSITIVE_INFINITY;
    return share
        * Math.min(inCorner, Arrays.stream(fiducial).filter(s -> s > 0).min().orElseThrow());
  }

  /** The same bands, with a fixed white floor taken out of each. */
  public PowerPrior aboveFloor(double share) {
    double white = floorOf(share, bins, fiducialPower()) / bins.box().voxelVolume();
    double[] above = fiducial.clone();
    IntStream.of(inferred()).forEach(m -> above[m] -= white);
    double[] whole = shape.inSubBands(fiducial);
    double[] factors = shape.factors().clone();
    for (int j = 0; j < factors.length && white > 0; j++) {
      int m = j / shape.subBands().parts();
      factors[j] = bins.isInferred(m) ? less(whole[j], white) / less(fiducial[m], white) : 1;
    }
    return new PowerPrior(bins, modes, above, white, new BandShape(shape.subBands(), factors));
  }

  /**
   * That of minus the log prior in sqrt(S), near this S. A prior of under 2 modes counts as one of
   * 2, so that a band with no data still has a scale.
   */
  public double curvature(double variance) {
    return 2 * Math.max(2, modes) / variance;
  }

  /** The log density of ln S in one band, up to a constant. */
  public double logDensity(int bin, double variance) {
    return -modes * (StrictMath.log(variance) + fiducial[bin] / variance) / 2;
  }

  /** The bins whose power is inferred. */
  public int[] inferred() {
    return IntStream.range(0, bins.count()).filter(bins::isInferred).toArray();
  }

  /** P of each bin, as the output files have it. */
  public double[] powerOf(double[] variance) {
    return IntStream.range(0, bins.count())
        .mapToDouble(m -> bins.isInferred(m) ? (variance[m] + floor) * bins.box().voxelVolume() : 0)
        .toArray();
  }

  public double[] fiducialPower() {
    return powerOf(fiducial);
  }

  /** The least Sfid of any mode. */
  public double leastFiducial() {
    return shape.least(fiducial);
  }

  /** S of each bin, the box mean's included. */
  public double[] varianceOf(double[] power) {
    return IntStream.range(0, bins.count())
        .mapToDouble(
            m ->
                bins.isInferred(m) ? less(power[m] / bins.box().voxelVolume(), floor) : fiducial[m])
        .toArray();
  }

  private static double less(double variance, double floor) {
    return Math.max(variance - floor, LEAST_SHARE * Math.min(variance, floor));
  }
}
