package jares.survey.smooth;

import jares.base.Vectors;
import jares.grid.Octants;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A catalogue's window W as the kernel K sees it, in the observed voxels. There V = K * W, and the
 * counts K * N follow V times the field. They are scaled by R / V, for the voxel's own mean window
 * R, so that the model needs only R.
 */
public final class SmoothWindow {
  /** Where V is under this share of R, the kernel's ripples have cancelled it. */
  private static final double LEAST_SHARE = 0.2;

  private static final double ROUNDING = 1 + 1e-4;

  private final SlabWork work;
  private final SmoothFilter filter;
  private final List<ObservedPlane> planes;

  /** By x, like the others. */
  private final double[][] scale;

  private final double[][] shot;
  private final double[][] unevenness;
  private final Map<Integer, double[][]> templates = new TreeMap<>();

  /** For a window that is the same everywhere. Collective. */
  public SmoothWindow(SlabWork work, List<ObservedPlane> planes) {
    this.work = work;
    this.planes = planes;
    filter = new SmoothFilter(work);
    scale = work.arrays(planes, (plane, x) -> Vectors.filled(plane.size(), 1));
    shot = scale;
    unevenness = work.arrays(planes, (plane, x) -> new double[plane.size()]);
  }

  /**
   * Leaves out the voxels in which the window is more uneven than where a straight edge leaves this
   * share of the kernel. No noise can stand for what the galaxies of such a sliver do. Collective.
   */
  public SmoothWindow(SlabWork work, List<ObservedPlane> all, FineWindow fine, double edgeFloor) {
    this.work = work;
    filter = new SmoothFilter(work);
    double[][] mean = filter.apply(fine.window(w -> w), SmoothKernel.OF_INTEGRALS, all);
    shot = filter.apply(fine.window(w -> w), SmoothKernel.SQUARED, all);
    unevenness = filter.apply(fine.window(w -> w * w), SmoothKernel.SQUARED, all);
    scale = new double[mean.length][];
    double most = ROUNDING * (1 - edgeFloor) / edgeFloor;
    planes = work.change(all, (plane, x) -> withoutSlivers(plane, x, mean[x], most));
    for (int entry : fine.entries()) {
      double[][] product = filter.apply(fine.product(entry), SmoothKernel.OF_INTEGRALS, planes);
      work.forEach(
          planes,
          (plane, x) -> {
            Vectors.multiply(product[x], scale[x], product[x], plane.size());
            Vectors.divide(product[x], plane.window(), product[x], plane.size());
          });
      templates.put(entry, product);
    }
  }

  /** The observed voxels. */
  public List<ObservedPlane> planes() {
    return planes;
  }

  /** The scaled counts of some {@link Clouds}, by x. Collective. */
  public double[][] counts(Octants clouds) {
    double[][] counts = filter.apply(clouds, SmoothKernel.OF_CLOUDS, planes);
    work.forEach(x -> Vectors.multiply(counts[x], scale[x], counts[x], counts[x].length));
    return counts;
  }

  /** The planes, with the excess that turns their plain counts into those. Collective. */
  public List<ObservedPlane> withCounts(Octants clouds) {
    double[][] counts = counts(clouds);
    return work.change(
        planes,
        (plane, x) -> {
          Vectors.combine(1, plane.count(), -1, counts[x], counts[x], plane.size());
          return plane.plusExcess(counts[x]);
        });
  }

  /** The variance of a scaled Poisson count over its mean: R (K^2 * W) / V^2. */
  public double[] shot(int x) {
    return shot[x];
  }

  /** The window's variance under K^2, about V and over V^2. It is 1 on a straight edge. */
  public double[] unevenness(int x) {
    return unevenness[x];
  }

  /** Replaces the sky templates of a plane by K * (W F) / V. */
  public void setTemplates(ObservedPlane plane, int x) {
    templates.forEach((entry, values) -> plane.templates()[entry] = values[x]);
  }

  private ObservedPlane withoutSlivers(ObservedPlane plane, int x, double[] mean, double most) {
    double[] ratio = new double[mean.length];
    for (int i = 0; i < mean.length; i++) {
      double square = mean[i] * mean[i];
      ratio[i] = plane.window()[i] / mean[i];
      unevenness[x][i] = Math.max(0, (unevenness[x][i] - 2 * mean[i] * shot[x][i]) / square + 1);
      shot[x][i] *= plane.window()[i] / square;
    }
    int[] kept =
        IntStream.range(0, mean.length)
            .filter(
                i ->
                    mean[i] > LEAST_SHARE * plane.window()[i]
                        && unevenness[x][i] <= most
                        && shot[x][i] > 0)
            .toArray();
    scale[x] = Vectors.pick(ratio, kept);
    shot[x] = Vectors.pick(shot[x], kept);
    unevenness[x] = Vectors.pick(unevenness[x], kept);
    return plane.only(kept);
  }
}
