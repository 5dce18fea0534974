package jares.sampler.power;

import jares.grid.KBins;
import jares.model.forward.PowerPrior;
import jares.model.forward.RedshiftSpaceField;
import jares.model.parameter.Quadrupoles;
import jares.sampler.state.Slope;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The bands of a {@link RedshiftSpaceField} in the coordinates of {@link DistortedField}: factors f
 * on the amplitudes of a state, and then c = f gamma. The prediction is linear in both.
 *
 * @param means those of {@link PairPrecision}
 * @param leastBias that of the state's catalogues
 */
record QuadrupoleBands(State state, RedshiftSpaceField model, double[] means, double leastBias)
    implements PathBands {
  /** The mean of L2 squared over directions. */
  private static final double MEAN_SQUARE = 0.2;

  @Override
  public double[] start() {
    return DoubleStream.concat(
            DoubleStream.generate(() -> 1).limit(bins()),
            Arrays.stream(state.parameters().get(Quadrupoles.NAME)))
        .toArray();
  }

  @Override
  public int[] moving() {
    return IntStream.concat(
            IntStream.of(model.prior().inferred()),
            IntStream.of(model.quadrupoles().inferred()).map(m -> bins() + m))
        .toArray();
  }

  @Override
  public double[] dataCurvature() {
    KBins bins = model.prior().bins();
    return inFactors(
        m -> means[0] * (double) bins.modes(m),
        m -> MEAN_SQUARE * means[1] * (double) bins.modes(m));
  }

  @Override
  public double[] priorCurvature() {
    PowerPrior prior = model.prior();
    double sd = model.quadrupoles().priorSd();
    return inFactors(
        m -> prior.curvature(prior.fiducial()[m]), m -> 2 / (prior.fiducial()[m] * sd * sd));
  }

  /** From those in sqrt(S) and in gamma sqrt(S). */
  private double[] inFactors(IntToDoubleFunction ofPower, IntToDoubleFunction ofGamma) {
    double[] curvature = new double[2 * bins()];
    for (int m : model.prior().inferred()) {
      curvature[m] = state.variance()[m] * ofPower.applyAsDouble(m);
      curvature[bins() + m] = state.variance()[m] * ofGamma.applyAsDouble(m);
    }
    return curvature;
  }

  @Override
  public Slope prior(double[] coordinates) {
    double energy = 0;
    double[] gradient = new double[coordinates.length];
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
    PowerPrior prior = model.prior();
    for (int m : prior.inferred()) {
      double factor = coordinates[m];
      double pull = prior.modes() * prior.fiducial()[m] / (state.variance()[m] * factor * factor);
      energy += (prior.modes() + 1) * StrictMath.log(factor) + pull / 2;
      gradient[m] += (prior.modes() + 1 - pull) / factor;
    }
    return new Slope(energy, gradient);
  }

  @Override
  public boolean admits(double[] coordinates, int bin) {
    return coordinates[bin] > 0
        && Quadrupoles.admits(coordinates[bins() + bin] / coordinates[bin], leastBias);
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
