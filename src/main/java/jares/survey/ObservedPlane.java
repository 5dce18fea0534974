package jares.survey;

import jares.base.Vectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The voxels of one plane that one catalogue observes. All arrays run over those voxels.
 *
 * @param voxel y * N2 + z, ascending
 * @param count N, the galaxies or their summed weights
 * @param window R, above 0
 * @param growth D, which is 1 unless the model has a light cone
 * @param templates F, one array for each entry of the catalogue's template list
 * @param noise rho, the variance of a count over its mean
 * @param excess what the likelihood takes off N: what the smooth kernel takes off, and the counted
 *     randoms less their window. It is empty with neither
 */
public record ObservedPlane(
    int[] voxel,
    double[] count,
    double[] window,
    double[] growth,
    double[][] templates,
    double[] noise,
    double[] excess) {
  /** A plane with Poisson noise, and no randoms. */
  public static ObservedPlane of(
      int[] voxel, double[] count, double[] window, double[] growth, double[][] templates) {
    double[] noise = Vectors.filled(voxel.length, 1);
    return new ObservedPlane(voxel, count, window, growth, templates, noise, new double[0]);
  }

  /** Those of all planes of all catalogues. */
  public static double bytes(SurveySize size) {
    return size.bytesOnCatalogues(4)
        + (double) (Integer.BYTES * size.observed() + Double.BYTES * size.extraValues());
  }

  public int size() {
    return voxel.length;
  }

  /** With the voxels at these places alone, for a plane whose noise and excess are not yet set. */
  public ObservedPlane only(int[] places) {
    return of(
        IntStream.of(places).map(i -> voxel[i]).toArray(),
        Vectors.pick(count, places),
        Vectors.pick(window, places),
        Vectors.pick(growth, places),
        Stream.of(templates).map(own -> Vectors.pick(own, places)).toArray(double[][]::new));
  }

  public ObservedPlane withNoise(double[] local) {
    return new ObservedPlane(voxel, count, window, growth, templates, local, excess);
  }

  /** It takes the array over. */
  public ObservedPlane plusExcess(double[] more) {
    Vectors.combine(1, more, 1, excess, more, excess.length);
    return new ObservedPlane(voxel, count, window, growth, templates, noise, more);
  }

  /** With counts that were drawn from the window itself, and so owe nothing to the randoms. */
  public ObservedPlane withMock(double[] drawn) {
    return new ObservedPlane(voxel, drawn, window, growth, templates, noise, new double[0]);
  }

  /** What the likelihood takes for N: the counts, less their excess. */
  public double[] netCount() {
    if (excess.length == 0) {
      return count;
    }
    double[] net = new double[size()];
    Vectors.combine(1, count, -1, excess, net, size());
    return net;
  }
}
