package jares.survey.noise;

import jares.base.Log;
import jares.base.Vectors;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.smooth.SmoothWindow;
import java.util.List;
import java.util.Optional;

/**
 * Puts together rho, the variance of each voxel's count over its mean V:
 *
 * <pre>rho = shot (kappa of the galaxies + the randoms' term) + V b^2 times the edge variance</pre>
 *
 * @param nmean V over the window
 */
public record LocalNoise(SlabWork work, FieldVariance field, double nmean, Log log) {

  /**
   * Returns the planes with their noise. Collective.
   *
   * @param weights kappa, up to a factor
   * @param meanKappa its mean over the galaxies, which sets that factor
   * @param randoms their term of rho
   * @param smooth gives the factor shot, and the unevenness. Without it they are 1 and 0
   */
  public List<ObservedPlane> addTo(
      List<ObservedPlane> planes,
      SlabWork.OfPlane<double[]> weights,
      double meanKappa,
      SlabWork.OfPlane<double[]> randoms,
      Optional<SmoothWindow> smooth) {
    List<ObservedPlane> noisy =
        work.change(planes, (plane, x) -> plane.withNoise(weights.of(plane, x)));
    double scale = meanKappa / meanNoise(noisy);
    double[][] edgeOf = work.arrays(noisy, (plane, x) -> new double[plane.size()]);
    work.forEach(
        noisy,
        (plane, x) ->
            Vectors.combine(
                scale, plane.noise(), 1, randoms.of(plane, x), plane.noise(), plane.size()));
    double shot = meanNoise(noisy);
    smooth.ifPresent(
        window ->
            work.forEach(
                noisy,
                (plane, x) -> {
                  Vectors.multiply(plane.noise(), window.shot(x), plane.noise(), plane.size());
                  Vectors.scale(field.ofEdge(), window.unevenness(x), edgeOf[x], plane.size());
                }));
    double withoutEdges = meanNoise(noisy);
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
        meanKappa,
        Math.max(0, shot - meanKappa),
        meanNoise(noisy) - withoutEdges,
        Math.sqrt(biasSquared));
    return noisy;
  }

  /**
   * The bias that the scatter of the counts implies, once the planes have their noise. Collective.
   */
  public double measuredBias(List<ObservedPlane> planes) {
    double[][] none = work.arrays(planes, (plane, x) -> new double[plane.size()]);
    return Math.sqrt(measuredBiasSquared(planes, none));
  }

  private double meanNoise(List<ObservedPlane> planes) {
    return work.sum(planes, (plane, x) -> Vectors.dot(plane.window(), plane.noise(), plane.size()))
        / work.sum(planes, (plane, x) -> Vectors.sum(plane.window(), plane.size()));
  }

  /**
   * From the counts' scatter beyond the shot noise. The configured bias may be a mere start, or 1
   * with the spectrum taking up the rest.
   */
  private double measuredBiasSquared(List<ObservedPlane> planes, double[][] edgeOf) {
    double[] sums =
        work.sums(
            planes,
            2,
            (plane, x, out) -> {
              double[] count = plane.netCount();
              for (int i = 0; i < count.length; i++) {
                double rate = nmean * plane.window()[i];
                double growth = plane.growth()[i];
                double clustering = rate * growth * growth * (field.ofVoxel() + edgeOf[x][i]);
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
