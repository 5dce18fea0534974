package jares.model.likelihood;

import jares.model.forward.CataloguePlane;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A likelihood on one survey: N = lambda + V b D s + noise of variance rho V, where V is an
 * amplitude, which may depend on nmean, times a shape, which may depend on the foregrounds.
 */
public interface NoiseModel extends RateTerms {
  double amplitude(double nmean);

  /** The derivative of ln V by ln lambda. */
  double powerOfRate();

  /** The shape of V over a plane whose response R M is given. The caller must not modify it. */
  double[] shape(CataloguePlane plane, double[] response);

  /** Draws nmean from its conditional. */
  double drawNmean(UniformRandomProvider random, CatalogueSums sums, double bias);
}
