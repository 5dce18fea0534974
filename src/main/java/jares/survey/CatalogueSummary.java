package jares.survey;

import java.util.List;
import java.util.OptionalDouble;

/**
 * One catalogue's totals over all ranks.
 *
 * @param countSum the galaxies, or their weights, in observed voxels
 * @param nmean as configured, or else the count over the window's sum
 */
public record CatalogueSummary(
    long observedVoxels, double windowSum, double countSum, double nmean) {
  public static CatalogueSummary of(
      SlabWork work, List<ObservedPlane> planes, OptionalDouble nmean) {
    double[] total =
        work.sums(
            planes,
            3,
            (plane, x, sums) -> {
              sums[0] = plane.size();
              for (int i = 0; i < plane.size(); i++) {

                sums[1] += plane.window()[i];
                sums[2] += plane.count()[i];
              }
            });
    return new CatalogueSummary(
        (long) total[0], total[1], total[2], nmean.orElse(total[2] / total[1]));
  }
}
