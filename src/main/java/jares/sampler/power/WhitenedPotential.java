package jares.sampler.power;

import jares.base.Vectors;
import jares.fft.Fourier;
import jares.grid.PlaneSums;
import jares.model.forward.PowerPrior;
import jares.model.likelihood.CellSource;
import jares.model.likelihood.Precision;
import jares.sampler.state.Slope;
import jares.sampler.state.State;

/**
 * Minus the log posterior of the band amplitudes a = sqrt(S), with the whitened field s / a held:
 *
 * <pre>U = sum_i (W s^2 / 2 - j s) + sum_m ((nu + 1) ln a + nu Sfid / (2 a^2))</pre>
 *
 * Amplitudes are given as factors on the current ones.
 */
final class WhitenedPotential {

  private final Fourier fourier;
  private final double[][] trial;
  private final CellSource cells;

  WhitenedPotential(Fourier fourier, CellSource cells) {
    this.cells = cells;
    this.fourier = fourier;
    this.trial = fourier.footprint().newValues();
  }

  /** The typical curvature of U in each factor. As a function of a it is constant on the path. */
  double[] masses(State state) {
    PowerPrior prior = state.problem().prior();
    double[] mass = new double[fourier.bins()];
    for (int m : prior.inferred()) {
      mass[m] =
          state.precision().mean() * state.field().squares(m)
              + 8 * prior.modes() * state.variance()[m] / prior.fiducial()[m];
    }
    return mass;
  }

  /** Moves the state to the factors that were last tried. */
  void adopt(State state, double[] factors) {
    state.changeField().scaleBins(factors, trial);
    state.scaleBands(factors);
  }

  /** Adds the prior's part of U to the data's. */
  static Slope withPrior(State state, double[] factors, double ofData, double[] gradient) {
    PowerPrior prior = state.problem().prior();
    double energy = ofData;
    for (int m : prior.inferred()) {
      double factor = factors[m];
      double pull = prior.modes() * prior.fiducial()[m] / (state.variance()[m] * factor * factor);
      energy += (prior.modes() + 1) * StrictMath.log(factor) + pull / 2;
      gradient[m] += (prior.modes() + 1 - pull) / factor;
    }
    return new Slope(energy, gradient);
  }

  /** At the start, where the field's values are known. */
  Slope here(State state, double[] ones) {
    cells.update(state.catalogues(), 0, state.precision().weight(), state.precision().source());
    return of(state, ones, state.field().observed());
  }

  private Slope of(State state, double[] factors, double[][] observed) {
    PlaneSums energy = new PlaneSums(trial.length, 1);
    double[][] weight = state.precision().weight();
    double[][] source = cells.atMean(observed);
    fourier
        .fft()
        .writeObserved(
            (worker, x, out) -> toResidual(weight[x], source[x], x, observed[x], out, energy));
    return finish(state, factors, energy);
  }

  Slope at(State state, double[] factors) {
    PlaneSums energy = new PlaneSums(trial.length, 1);
    Precision precision = state.precision();
    double[][][] modes = state.field().modes();
    fourier
        .fft()
        .writeModes(
            (worker, slice, rows) ->
                fourier.binned().scale(worker, slice, factors, modes[slice], rows));
    if (cells.dependsOnField()) {
      fourier.store(trial);
      return of(state, factors, trial);
    }
    fourier
        .fft()
        .editObserved(
            (worker, x, values) -> {
              System.arraycopy(values, 0, trial[x], 0, trial[x].length);
              toResidual(precision.weight()[x], precision.source()[x], x, trial[x], values, energy);
            });
    return finish(state, factors, energy);
  }

  /** Sets out to W s - j, and records the plane's part of U. */
  private static void toResidual(
      double[] w, double[] j, int x, double[] s, double[] out, PlaneSums energy) {
    for (int i = 0; i < s.length; i++) {
      out[i] = w[i] * s[i] - j[i];
    }
    energy.set(x, new double[] {(Vectors.dot(s, out, s.length) - Vectors.dot(s, j, s.length)) / 2});
  }

  /** Finishes the forward transform of W s - j. */
  private Slope finish(State state, double[] factors, PlaneSums ofPlanes) {
    double[][][] modes = state.field().modes();
    PlaneSums products = fourier.newBinSums(1);
    fourier
        .fft()
        .readModes(
            (worker, slice, rows) -> {
              double[] sums = new double[factors.length];
              fourier.binned().addProducts(worker, slice, modes[slice], rows, sums, 0);
              products.set(slice, sums);
            });
    double[] gradient = products.total(fourier.team());
    return withPrior(state, factors, ofPlanes.total(fourier.team())[0] + cells.energy(), gradient);
  }
}
