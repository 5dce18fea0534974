package jares.sampler.power;

import jares.model.forward.PowerPrior;
import jares.model.forward.RedshiftSpaceField;
import jares.model.parameter.Quadrupoles;
import jares.sampler.state.Slope;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The bands of a {@link RedshiftSpaceField} in the coordinates of {@link DistortedField}: factors f
 * on the amplitudes of a state, and then c = f gamma. The prediction is linear in both.
 */
record QuadrupoleBands(State state, RedshiftSpaceField model) {
  /** The mean of L2 squared over directions. */
  private static final double MEAN_SQUARE = 0.2;

  double[] start() {
    return DoubleStream.concat(
            DoubleStream.generate(() -> 1).limit(bins()),
            Arrays.stream(state.parameters().get(Quadrupoles.NAME)))
        .toArray();
  }

  /** Those that are not fixed. */
  int[] moving() {
    return IntStream.concat(
            IntStream.of(model.prior().inferred()),
            IntStream.of(model.quadrupoles().inferred()).map(m -> bins() + m))
        .toArray();
  }

  boolean admits(double[] coordinates) {
    return IntStream.range(0, bins()).allMatch(m -> coordinates[m] > 0);
  }

  /**
   * The mean curvature of the energy in each, given {@code PairPrecision.means}. It is constant in
   * sqrt(S) and in gamma sqrt(S).
   */
  double[] masses(double[] means) {
    PowerPrior prior = model.prior();
    double sd = model.quadrupoles().priorSd();
    double[] mass = new double[2 * bins()];
    for (int m : prior.inferred()) {
      double modes = (double) prior.bins().modes(m);
      double variance = state.variance()[m];
      mass[m] = variance * (means[0] * modes + 8 * prior.modes() / prior.fiducial()[m]);
      mass[bins() + m] =
          variance * (MEAN_SQUARE * means[1] * modes + 2 / (prior.fiducial()[m] * sd * sd));
    }
    return mass;
  }

  Slope withPrior(double[] coordinates, Slope ofData) {
    double energy = ofData.energy();
    double[] gradient = ofData.gradient().clone();
    double mean = model.quadrupoles().priorMean();
    double sd = model.quadrupoles().priorSd();
    for (int m : model.quadrupoles().inferred()) {
      double factor = coordinates[m];
      double gamma = coordinates[bins() + m] / factor;
      double deviate = (gamma - mean) / sd;
      // The logarithm is the Jacobian from gamma to c.
      energy += deviate * deviate / 2 + StrictMath.log(factor);
      gradient[m] += (1 - deviate * gamma / sd) / factor;
      gradient[bins() + m] += deviate / (sd * factor);
    }
    return WhitenedPotential.withPrior(state, coordinates, energy, gradient);
  }

  /** Sets the state's band powers and gammas. */
  void adopt(double[] coordinates) {
    double[] gamma =
        IntStream.range(0, bins())
            .mapToDouble(m -> coordinates[bins() + m] / coordinates[m])
            .toArray();
    state.setParameters(state.parameters().with(Quadrupoles.NAME, gamma));
    state.scaleBands(coordinates);
  }

  private int bins() {
    return state.fourier().bins();
  }
}
