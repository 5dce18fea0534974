package jares.mock.field;

import jares.config.catalogue.CatalogueSettings;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The galaxies in a cell, before it moves, in proportion to its density above a threshold. The
 * threshold gives the linear bias. This is as near to linear as a density can be that is never
 * negative.
 *
 * @param scale turns the density into its value in sd, with the sign of the bias; 0 if there is
 *     none
 * @param mean that of the excess over the threshold
 */
public record LagrangianBias(double scale, double threshold, double mean) {
  public static final LagrangianBias NONE = new LagrangianBias(0, -1, 1);

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** In sd. Above it a few cells would hold all the galaxies. */
  private static final double HIGHEST = 3;

  /**
   * The displacement adds 1 to the bias. {@code variance} is that of the cells' density contrast.
   */
  public static LagrangianBias of(CatalogueSettings catalogue, double variance) {
    double slope = Math.abs(catalogue.bias() - 1) * Math.sqrt(variance);
    if (slope < 1e-6) {
      return NONE;
    }
    if (slope >= slopeAt(HIGHEST)) {
      throw catalogue.fault(
          "cells of this size allow a bias of up to %.2f, not %s; lower it, or raise --refine",
          1 + slopeAt(HIGHEST) / Math.sqrt(variance), catalogue.bias());
    }
    double threshold =
        new BrentSolver(1e-12).solve(1000, t -> slopeAt(t) - slope, -2 / slope, HIGHEST);
    return new LagrangianBias(
        Math.signum(catalogue.bias() - 1) / Math.sqrt(variance), threshold, meanAt(threshold));
  }

  /** Over the mean, in a cell with this contrast today, at a time with this growth factor. */
  public double weight(double contrast, double growth) {
    return 1 + growth * (Math.max(0, scale * contrast - threshold) / mean - 1);
  }

  private static double meanAt(double threshold) {
    return NORMAL.density(threshold) - threshold * NORMAL.survivalProbability(threshold);
  }

  /** The weight's regression on a unit normal. */
  private static double slopeAt(double threshold) {
    return NORMAL.survivalProbability(threshold) / meanAt(threshold);
  }
}
