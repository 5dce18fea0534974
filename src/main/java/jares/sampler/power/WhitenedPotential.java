package jares.sampler.power;

import jares.base.Vectors;
import jares.fft.DistributedFft.ObservedTask;
import jares.fft.DistributedFft.RowsTask;
import jares.fft.Fourier;
import jares.grid.PlaneSums;
import jares.model.forward.FieldModel;
import jares.model.forward.PowerPrior;
import jares.model.likelihood.Precision;
import jares.sampler.state.State;
import java.util.function.Consumer;

/**
 * Minus the log posterior of the band amplitudes a = sqrt(S), with the whitened field s / a held:
 *
 * <pre>U = sum_i (W s^2 / 2 - j s) + sum_m ((nu + 1) ln a + nu Sfid / (2 a^2))</pre>
 *
 * Amplitudes are given as factors on the current ones.
 */
final class WhitenedPotential {
  /** U, and its derivative by each factor. */
  record Point(double energy, double[] gradient) {}

  private final Fourier fourier;
  private final double[][] trial;

  WhitenedPotential(Fourier fourier) {
    this.fourier = fourier;
    this.trial = fourier.footprint().newValues();
  }

  /** The field on the footprint at the last factors tried. */
  double[][] trial() {
    return trial;
  }

  /** At the current amplitudes, for one transform. */
  Point here(State state, double[] ones) {
    PlaneSums energy = new PlaneSums(trial.length, 1);
    Precision precision = state.precision();
    double[][] observed = state.field().observed();
    ObservedTask residual = (worker, x, out) -> toResidual(precision, x, observed[x], out, energy);
    FieldModel field = state.problem().field();
    return finish(state, ones, energy, reader -> field.toModes(fourier, residual, reader));
  }

  /** At other amplitudes, for two. */
  Point at(State state, double[] factors) {
    PlaneSums energy = new PlaneSums(trial.length, 1);
    Precision precision = state.precision();
    double[][][] modes = state.field().modes();
    fourier
        .fft()
        .writeModes(
            (worker, slice, rows) ->
                fourier.binned().scale(worker, slice, factors, modes[slice], rows));
    fourier
        .fft()
        .editObserved(
            (worker, x, values) -> {
              System.arraycopy(values, 0, trial[x], 0, trial[x].length);
              toResidual(precision, x, trial[x], values, energy);
            });
    return finish(state, factors, energy, fourier.fft()::readModes);
  }

  /** Sets out to W s - j, and records the plane's part of U. */
  private static void toResidual(
      Precision precision, int x, double[] s, double[] out, PlaneSums energy) {
    double[] w = precision.weight()[x];
    double[] j = precision.source()[x];
    for (int i = 0; i < s.length; i++) {
      out[i] = w[i] * s[i] - j[i];
    }
    energy.set(x, new double[] {(Vectors.dot(s, out, s.length) - Vectors.dot(s, j, s.length)) / 2});
  }

  /** {@code transform} shows a task the modes of W s - j, and fills {@code ofPlanes}. */
  private Point finish(
      State state, double[] factors, PlaneSums ofPlanes, Consumer<RowsTask> transform) {
    double[][][] modes = state.field().modes();
    PlaneSums products = fourier.newBinSums(1);
    transform.accept(
        (worker, slice, rows) -> {
          double[] sums = new double[factors.length];
          fourier.binned().addProducts(worker, slice, modes[slice], rows, sums, 0);
          products.set(slice, sums);
        });
    double[] gradient = products.total(fourier.team());
    double energy = ofPlanes.total(fourier.team())[0];
    PowerPrior prior = state.problem().prior();
    for (int m : prior.inferred()) {
      double factor = factors[m];
      double pull = prior.modes() * prior.fiducial()[m] / (state.variance()[m] * factor * factor);
      energy += (prior.modes() + 1) * StrictMath.log(factor) + pull / 2;
      gradient[m] += (prior.modes() + 1 - pull) / factor;
    }
    return new Point(energy, gradient);
  }
}
