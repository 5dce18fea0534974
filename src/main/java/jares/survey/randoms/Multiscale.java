package jares.survey.randoms;

import jares.survey.noise.PyramidLevel;

/**
 * The density of random points, with as much detail as their number shows. From the whole
 * downwards, a pixel's points are shared out among its parts as they were counted if that is
 * significantly uneven, and otherwise evenly. This is hard thresholding of Haar coefficients for
 * counts (Kolaczyk 1999, Statistica Sinica 9, 119), with the statistic of Freeman and Tukey (1950).
 */
public final class Multiscale {
  /** Chi-squared is above 9 + 2.2 (dof - 1) about three times in a thousand, for up to 7 dof. */
  private static final double FIRST_THRESHOLD = 9;

  private static final double FURTHER_THRESHOLD = 2.2;

  /** A pixel with fewer points is not divided. */
  private static final double FEWEST = 12;

  /** Added to each part, so that one which is empty by chance keeps some density. */
  private static final double PRIOR_POINTS = 0.5;

  /** A part with no point where this many were due is taken to be outside the survey. */
  private static final double SURELY_EMPTY = 8;

  private Multiscale() {}

  /**
   * Returns each pixel's expected weight over its baseline.
   *
   * @param counted the sum of the weights in each pixel
   * @param squares that of their squares, which may be rough
   * @param baseline what even sharing goes by, such as the pixel's size
   */
  public static double[] density(
      PyramidLevel grid, double[] counted, double[] squares, double[] baseline) {
    if (grid.size() == 1) {
      return new double[] {baseline[0] > 0 ? counted[0] / baseline[0] : 0};
    }
    int[] parents = grid.parents();
    double[] countedAbove = grid.sumUp(parents, counted);
    double[] squaresAbove = grid.sumUp(parents, squares);
    double[] baselineAbove = grid.sumUp(parents, baseline);
    double[] around = density(grid.halved(), countedAbove, squaresAbove, baselineAbove);
    double[] misfit = new double[around.length];
    int[] parts = new int[around.length];
    double[] shares = new double[parents.length];
    for (int pixel = 0; pixel < parents.length; pixel++) {
      int above = parents[pixel];
      double weight = countedAbove[above];
      if (baseline[pixel] > 0
          && weight * weight >= FEWEST * squaresAbove[above]
          && squaresAbove[above] > 0) {
        double pointsAWeight = weight / squaresAbove[above];
        double found = pointsAWeight * counted[pixel];
        double even = baseline[pixel] / baselineAbove[above];
        double due = pointsAWeight * weight * even;
        double deviate = Math.sqrt(found) + Math.sqrt(found + 1) - Math.sqrt(4 * due + 1);
        misfit[above] += deviate * deviate;
        parts[above]++;
        double prior = PRIOR_POINTS * even * parents.length / around.length;
        shares[pixel] = found == 0 && due >= SURELY_EMPTY ? 0 : found + prior;
      }
    }
    double[] totals = grid.sumUp(parents, shares);
    for (int pixel = 0; pixel < parents.length; pixel++) {
      int above = parents[pixel];
      boolean uneven =
          parts[above] > 1
              && misfit[above] > FIRST_THRESHOLD + FURTHER_THRESHOLD * (parts[above] - 2)
              && baseline[pixel] > 0
              && totals[above] > 0;
      shares[pixel] =
          around[above]
              * (uneven
                  ? shares[pixel] / totals[above] * baselineAbove[above] / baseline[pixel]
                  : 1);
    }
    return shares;
  }
}
