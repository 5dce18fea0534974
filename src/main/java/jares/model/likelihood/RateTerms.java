package jares.model.likelihood;

import jares.model.forward.Catalogue;
import jares.model.forward.CataloguePlane;

/** A log-likelihood as a function of each voxel's rate, lambda. */
@FunctionalInterface
public interface RateTerms {
  /**
   * Returns a plane's log-likelihood up to a constant, and sets each voxel's derivative by ln
   * lambda and its Fisher information.
   *
   * @param signal b D s
   */
  double evaluate(
      Catalogue catalogue,
      CataloguePlane plane,
      double[] rate,
      double[] signal,
      double[] score,
      double[] information);
}
