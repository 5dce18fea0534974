package jares.survey.regions;

import jares.base.Vectors;
import jares.grid.Grouping;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A catalogue's counts beside what is expected of them, up to one factor.
 *
 * @param expected by x: the counted randoms, or else the window
 * @param noise the mean variance of a count over its mean
 */
public record Expectation(
    SlabWork work, List<ObservedPlane> planes, double[][] expected, double noise) {
  /** A generous power of galaxies on the scale of a survey, in (Mpc/h)^3. */
  private static final double LARGE_SCALE_POWER = 3e4;

  /** The least share of the galaxies that the templates are taken to leave. */
  private static final double LEAST_FACTOR = 0.05;

  /**
   * Of a template's mean square: it keeps the slope of one that hardly varies in the groups at 0.
   */
  private static final double RIDGE = 1e-6;

  private static final int SUMS = 5;

  /** Takes what is expected of each plane. */
  public static Expectation of(
      SlabWork work, List<ObservedPlane> planes, SlabWork.OfPlane<double[]> ofPlane, double noise) {
    return new Expectation(work, planes, work.arrays(planes, ofPlane), noise);
  }

  /** Sums over the voxels of each group. Collective. */
  Abundance[] tally(int groups, Grouping grouping) {
    double[] sums =
        work.sums(
            planes,
            SUMS * groups,
            (plane, x, out) -> {
              int[] group = groupsOf(plane, x, grouping);
              for (int i = 0; i < group.length; i++) {
                int at = SUMS * group[i];
                out[at] += plane.count()[i];
                out[at + 1] += expected[x][i];
                out[at + 2] += plane.window()[i];
                out[at + 3] += plane.window()[i] * plane.window()[i];
                out[at + 4]++;
              }
            });
    double ofVoxel = LARGE_SCALE_POWER / work.box().voxelVolume();
    return IntStream.range(0, groups)
        .map(group -> SUMS * group)
        .mapToObj(
            at ->
                new Abundance(
                    sums[at],
                    sums[at + 1],
                    sums[at + 2],
                    ofVoxel * sums[at + 3],
                    sums[at + 4],
                    noise))
        .toArray(Abundance[]::new);
  }

  /** With each voxel's expectation multiplied by a factor, by x. */
  Expectation times(double[][] factors) {
    return of(work, planes, (plane, x) -> Vectors.product(expected[x], factors[x]), noise);
  }

  /**
   * With the linear trend that the counts have with the templates inside the groups. What a
   * foreground does between two groups is then not put down to their randoms. Collective.
   */
  Expectation withTrend(int templates, int groups, Grouping grouping) {
    if (templates == 0) {
      return this;
    }
    double[] means = templateSums(templates, groups, grouping);
    double[] slopes = slopes(templates, tally(groups, grouping), means, grouping);
    double[] overall = templateSums(templates, 1, (x, y, z) -> 0);
    double total = tally(1, (x, y, z) -> 0)[0].expected();
    return of(
        work,
        planes,
        (plane, x) -> {
          double[] tilted = new double[plane.size()];
          for (int i = 0; i < plane.size(); i++) {
            double factor = 1;
            for (int t = 0; t < templates; t++) {
              factor += slopes[t] * (plane.templates()[t][i] - overall[t] / total);
            }
            tilted[i] = expected[x][i] * Math.max(LEAST_FACTOR, factor);
          }
          return tilted;
        },
        noise);
  }

  /** The group of each of a plane's voxels, by its centre. */
  int[] groupsOf(ObservedPlane plane, int x, Grouping grouping) {
    return grouping.ofVoxels(work.box(), x, plane.voxel());
  }

  /** By group and template, weighted by the expectation. */
  private double[] templateSums(int templates, int groups, Grouping grouping) {
    return work.sums(
        planes,
        groups * templates,
        (plane, x, out) -> {
          int[] group = groupsOf(plane, x, grouping);
          for (int t = 0; t < templates; t++) {
            for (int i = 0; i < group.length; i++) {
              out[group[i] * templates + t] += expected[x][i] * plane.templates()[t][i];
            }
          }
        });
  }

  /**
   * Least squares on each template less its group's mean. A combination that is constant gets 0.
   */
  private double[] slopes(
      int templates, Abundance[] groups, double[] templateSums, Grouping grouping) {
    double[] sums =
        work.sums(
            planes,
            templates * (templates + 2),
            (plane, x, out) -> {
              int[] group = groupsOf(plane, x, grouping);
              double[] centred = new double[templates];
              for (int i = 0; i < group.length; i++) {
                Abundance own = groups[group[i]];
                double due = own.ratio() * expected[x][i];
                for (int t = 0; t < templates && own.expected() > 0; t++) {
                  double value = plane.templates()[t][i];
                  centred[t] = value - templateSums[group[i] * templates + t] / own.expected();
                  out[t] += plane.count()[i] * centred[t];
                  out[templates + t] += due * value * value;
                  for (int u = 0; u <= t; u++) {
                    out[(2 + t) * templates + u] += due * centred[t] * centred[u];
                  }
                }
              }
            });
    RealMatrix products = MatrixUtils.createRealMatrix(templates, templates);
    for (int t = 0; t < templates; t++) {
      for (int u = 0; u < templates; u++) {
        products.setEntry(t, u, sums[(2 + Math.max(t, u)) * templates + Math.min(t, u)]);
      }
      products.addToEntry(t, t, RIDGE * sums[templates + t] + Double.MIN_NORMAL);
    }
    return new CholeskyDecomposition(products, 0, 0)
        .getSolver()
        .solve(new ArrayRealVector(sums, 0, templates))
        .toArray();
  }
}
