package jares.sampler.power;

import jares.model.forward.PowerPrior;
import jares.sampler.state.State;
import java.util.Arrays;

/**
 * Minus the log posterior of the bands, with the whitened field held. The first coordinates are
 * factors on the current amplitudes a = sqrt(S), one for each bin.
 */
interface BandPotential {
  /** U, and its derivative by each coordinate. */
  record Point(double energy, double[] gradient) {}

  /** The coordinates of the current state. */
  double[] start(State state);

  /** Those that are not fixed. */
  int[] moving(State state);

  /** The typical curvature of U in each. As a function of a it is constant on the path. */
  double[] masses(State state);

  /** At the start, where the field's values are known. */
  Point here(State state, double[] start);

  Point at(State state, double[] coordinates);

  /** Moves the state to the coordinates that were last tried. */
  void adopt(State state, double[] coordinates);

  /** Adds the prior of the amplitudes, (nu + 1) ln a + nu Sfid / (2 a^2), to the data's part. */
  static Point withPrior(State state, double[] factors, double ofData, double[] gradient) {
    PowerPrior prior = state.problem().prior();
    double energy = ofData;
    for (int m : prior.inferred()) {
      double factor = factors[m];
      double pull = prior.modes() * prior.fiducial()[m] / (state.variance()[m] * factor * factor);
      energy += (prior.modes() + 1) * StrictMath.log(factor) + pull / 2;
      gradient[m] += (prior.modes() + 1 - pull) / factor;
    }
    return new Point(energy, gradient);
  }

  /** Those of the factors, for data with this mean precision, in an array of some length. */
  static double[] amplitudeMasses(State state, double precision, int length) {
    PowerPrior prior = state.problem().prior();
    double[] mass = new double[length];
    for (int m : prior.inferred()) {
      mass[m] =
          precision * state.field().squares(m)
              + 8 * prior.modes() * state.variance()[m] / prior.fiducial()[m];
    }
    return mass;
  }

  /** Scales the field and the band powers. */
  static void scale(State state, double[] factors, double[][] observed) {
    state.changeField().scaleBins(factors, observed);
    double[] variance = state.variance().clone();
    Arrays.setAll(variance, m -> variance[m] * factors[m] * factors[m]);
    state.setVariance(variance);
  }
}
