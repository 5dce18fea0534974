package jares.sampler.power;

import jares.model.forward.PowerPrior;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.field.FloorLaw;
import jares.sampler.field.FlooredField;
import jares.sampler.state.Slope;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The bands of a {@link FlooredField}: S = floor + f^2 (S0 - floor), for a state's S0. A factor f
 * may change its sign.
 *
 * @param meanWeight the mean of W' over the box
 * @param scale the S at which the prior's curvature is taken
 */
record FlooredBands(State state, FloorLaw law, double floor, double meanWeight, double[] scale)
    implements PathBands {

  /**
   * The Jacobian's force has a pole at f = 0. It is eased within this share of a band's variance.
   */
  private static final double EASED = 0.02;

  /**
   * Under a weak prior a band can sink far below the fiducial one, where steps of that scale would
   * all fail. So its scale is drawn within a factor of about e of S, and then tethers it.
   * Collective.
   */
  static FlooredBands of(State state, FlooredField field, RandomKey key) {
    PowerPrior prior = state.problem().prior();
    double[] scale =
        isWeak(prior)
            ? state.draw(
                key,
                state.variance().length,
                random ->
                    Arrays.stream(state.variance())
                        .map(s -> s * StrictMath.exp(Scalars.normal(random)))
                        .toArray())
            : prior.fiducial();
    return new FlooredBands(state, field.law(), field.floor(), field.meanWeight(), scale);
  }

  private static boolean isWeak(PowerPrior prior) {
    return prior.modes() < 1;
  }

  @Override
  public double[] start() {
    return DoubleStream.generate(() -> 1).limit(state.variance().length).toArray();
  }

  @Override
  public int[] moving() {
    return state.problem().prior().inferred();
  }

  @Override
  public double[] dataCurvature() {
    return inFactors(m -> meanWeight * (double) state.problem().prior().bins().modes(m));
  }

  @Override
  public double[] priorCurvature() {
    return inFactors(m -> state.problem().prior().curvature(scale[m]));
  }

  private double[] inFactors(IntToDoubleFunction inAmplitude) {
    double[] curvature = new double[state.variance().length];
    for (int m : moving()) {
      curvature[m] = (state.variance()[m] - floor) * inAmplitude.applyAsDouble(m);
    }
    return curvature;
  }

  @Override
  public Slope prior(double[] factors) {
    PowerPrior prior = state.problem().prior();
    double[] variance = variance(factors);
    double least = PowerPrior.least(variance);
    double energy = -law.logDensity(floor, least);
    double[] gradient = new double[factors.length];
    for (int m : moving()) {
      double f = factors[m];
      double above = state.variance()[m] - floor;
      double pull = prior.modes() * prior.fiducial()[m] / variance[m];
      double stretch = isWeak(prior) ? StrictMath.log(variance[m] / scale[m]) : 0;
      energy +=
          ((prior.modes() + 2) * StrictMath.log(variance[m]) + pull + stretch * stretch) / 2
              - StrictMath.log(Math.abs(f));
      double byVariance =
          (prior.modes() + 2 - pull + 2 * stretch) / (2 * variance[m])
              - (variance[m] == least ? law.slope(floor, least) : 0);
      double width =
          EASED
              / (above * (meanWeight * (double) prior.bins().modes(m) + prior.curvature(scale[m])));
      gradient[m] = 2 * f * above * byVariance - f / (f * f + width);
    }
    return new Slope(energy, gradient);
  }

  double[] variance(double[] factors) {
    double[] variance = state.variance().clone();
    for (int m : moving()) {
      variance[m] = floor + factors[m] * factors[m] * (variance[m] - floor);
    }
    return variance;
  }
}
