package jares.survey.noise;

import jares.base.Log;
import jares.base.Vectors;
import jares.grid.PlaneSums;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.voxel.EdgeVariance;
import java.util.List;

/**
 * Puts together rho, the variance of each voxel's count over its mean V:
 *
 * <pre>rho = kappa of the galaxies + the randoms' shot noise + V b^2 times the edge variance</pre>
 *
 * @param nmean V over the window
 */
public record LocalNoise(SlabWork work, EdgeVariance edges, double nmean, Log log) {
  /** An array for one plane, over its observed voxels. Threads may call it at once. */
  @FunctionalInterface
  public interface VoxelValues {
    double[] of(ObservedPlane plane, int x);
  }

  /**
   * Returns the planes with their noise. Collective.
   *
   * @param weights kappa, up to a factor
   * @param meanKappa its mean over the galaxies, which sets that factor
   * @param randoms their term of rho
   * @param edge each voxel's {@link EdgeVariance}
   */
  public List<ObservedPlane> addTo(
      List<ObservedPlane> planes,
      VoxelValues weights,
      double meanKappa,
      VoxelValues randoms,
      VoxelValues edge) {
    int start = work.slab().start();
    List<ObservedPlane> noisy =
        work.build(x -> planes.get(x - start).withNoise(weights.of(planes.get(x - start), x)));
    double scale = meanKappa / meanNoise(noisy);
    double[][] edgeOf = new double[work.box().n0()][];
    work.forEach(
        noisy,
        (plane, x) -> {
          Vectors.combine(
              scale, plane.noise(), 1, randoms.of(plane, x), plane.noise(), plane.size());
          edgeOf[x] = edge.of(plane, x);
        });
    double shot = meanNoise(noisy);
    double biasSquared = measuredBiasSquared(noisy, edgeOf);
    work.forEach(
        noisy,
        (plane, x) -> {
          for (int i = 0; i < plane.size(); i++) {
            double growth = plane.growth()[i];
            plane.noise()[i] +=
                nmean * plane.window()[i] * biasSquared * growth * growth * edgeOf[x][i];
          }
        });
    log.info(
        "  local noise, as a mean variance a galaxy: %.4g from the galaxies, %.3f from randoms, %.3f from voxels that the window cuts (at a bias of %.2f)",
        meanKappa, Math.max(0, shot - meanKappa), meanNoise(noisy) - shot, Math.sqrt(biasSquared));
    return noisy;
  }

  /**
   * The bias that the scatter of the counts implies, once the planes have their noise. Collective.
   */
  public double measuredBias(List<ObservedPlane> planes) {
    double[][] none = new double[work.box().n0()][];
    work.forEach(planes, (plane, x) -> none[x] = new double[plane.size()]);
    return Math.sqrt(measuredBiasSquared(planes, none));
  }

  private double meanNoise(List<ObservedPlane> planes) {
    double[] sums =
        work.sum(
            planes,
            2,
            (plane, out) -> {
              out[0] = Vectors.dot(plane.window(), plane.noise(), plane.size());
              out[1] = Vectors.sum(plane.window(), plane.size());
            });
    return sums[0] / sums[1];
  }

  /**
   * From the counts' scatter beyond the shot noise. The configured bias may be a mere start, or 1
   * with the spectrum taking up the rest.
   */
  private double measuredBiasSquared(List<ObservedPlane> planes, double[][] edgeOf) {
    int start = work.slab().start();
    double[] sums =
        PlaneSums.over(
            work.team(),
            edgeOf.length,
            2,
            (worker, x, out) -> {
              ObservedPlane plane = planes.get(x - start);
              double[] count = plane.netCount();
              for (int i = 0; i < count.length; i++) {
                double rate = nmean * plane.window()[i];
                double growth = plane.growth()[i];
                double clustering = rate * growth * growth * (edges.ofWholeVoxel() + edgeOf[x][i]);
                double variance = plane.noise()[i] + clustering;
                double weight = 1 / (variance * variance);
                out[0] +=
                    weight * ((count[i] - rate) * (count[i] - rate) - rate * plane.noise()[i]);
                out[1] += weight * rate * clustering;
              }
            });
    return Math.max(0, sums[0] / sums[1]);
  }
}
