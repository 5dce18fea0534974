package jares.sampler.field;

import jares.base.Vectors;
import jares.fft.Fourier;
import jares.grid.Footprint;
import jares.grid.PlaneSums;
import jares.model.cells.CellCoupling;
import jares.model.cells.Cells;
import jares.model.likelihood.Precision;
import jares.random.RandomKey;
import jares.sampler.state.State;
import jares.survey.SurveySize;
import java.util.Arrays;
import java.util.Optional;

/**
 * The data's hold on u, where s = u + e and e is white noise of variance mu. With e integrated out,
 * W and j become W' = W / (1 + mu W) and j' = j / (1 + mu W), and W' is below 1 / mu however dense
 * the survey. The amplitudes of any cells are integrated out too. All methods are collective.
 */
final class SoftenedData {
  private static final double[] NO_QUADRUPOLE = {};

  private final Fourier fourier;
  private final Footprint footprint;
  private final double[][] weight;
  private final double[][] source;
  private final double[][] gradient;
  private final double[][] scratch;
  private final double[][] signal;
  private Optional<CellCoupling> coupling = Optional.empty();
  private double floor;

  SoftenedData(Fourier fourier) {
    this.fourier = fourier;
    footprint = fourier.footprint();
    weight = footprint.newValues();
    source = footprint.newValues();
    gradient = footprint.newValues();
    scratch = new double[fourier.team().workers().count()][footprint.largestPlane()];
    signal = new double[scratch.length][footprint.largestPlane()];
  }

  static double bytes(SurveySize size) {
    return size.bytesOnFootprint(3);
  }

  /** Returns the means of W' and of its square over the box. */
  double[] update(State state, double white) {
    floor = white;
    Precision precision = state.precision();
    double[] total =
        PlaneSums.over(
            fourier.team(),
            weight.length,
            2,
            (worker, x, sums) -> {
              soften(white, precision.weight()[x], precision.source()[x], weight[x], source[x]);
              sums[0] = Vectors.sum(weight[x], weight[x].length);
              sums[1] = Vectors.dot(weight[x], weight[x], weight[x].length);
            });
    Cells cells = state.problem().cells();
    coupling =
        cells.isEmpty()
            ? Optional.empty()
            : Optional.of(new CellCoupling(cells, state.catalogues(), white, weight));
    Vectors.scale(1 / (double) footprint.box().voxels(), total, total, total.length);
    return total;
  }

  /**
   * Finishes the inverse transform of u, and starts the forward one of a scale times the gradient.
   * Returns minus the log-likelihood.
   */
  double pull(double scale) {
    PlaneSums energy = new PlaneSums(weight.length, 1);
    if (coupling.isEmpty()) {
      fourier
          .fft()
          .editObserved(
              (worker, x, u) -> {
                energy.add(x, 0, differentiate(x, u, scratch[worker]));
                Vectors.scale(scale, scratch[worker], u, weight[x].length);
              });
      return energy.total(fourier.team())[0];
    }
    CellCoupling cells = coupling.get();
    PlaneSums sums = cells.newSums();
    fourier
        .fft()
        .readObserved(
            (worker, x, u) -> {
              energy.add(x, 0, differentiate(x, u, gradient[x]));
              addSignal(cells, sums, worker, x, u);
            });
    double[] pull = cells.pull(sums);
    double[] amplitudes = cells.law().mean(pull);
    fourier
        .fft()
        .writeObserved((worker, x, out) -> lessCells(cells, amplitudes, worker, x, scale, out));
    return energy.total(fourier.team())[0] - Vectors.dot(amplitudes, pull, pull.length) / 2;
  }

  /** Finishes the inverse transform into the state's field, and draws the amplitudes given it. */
  AboveFloor finishAndDraw(State state, RandomKey key) {
    double[][] u = state.field().observed();
    fourier.store(u);
    coupling.ifPresent(
        cells -> {
          PlaneSums sums = cells.newSums();
          footprint.forEachPlane(
              (worker, x) -> {
                differentiate(x, u[x], gradient[x]);
                addSignal(cells, sums, worker, x, u[x]);
              });
          state.setAmplitudes(cells.law().draw(cells.pull(sums), key));
        });
    Precision precision = state.precision();
    Vectors.copy(precision.source(), gradient);
    coupling.ifPresent(
        cells -> {
          double[] negated = Arrays.stream(state.amplitudes()).map(a -> -a).toArray();
          footprint.forEachPlane(
              (worker, x) -> cells.spread(x, negated, gradient[x], NO_QUADRUPOLE));
        });
    return new AboveFloor(u, floor, precision.weight(), gradient);
  }

  /** Sets g to j' - W' u, and returns the plane's sum of W' u^2 / 2 - j' u. */
  private double differentiate(int x, double[] u, double[] g) {
    double[] w = weight[x];
    double[] j = source[x];
    for (int i = 0; i < w.length; i++) {
      g[i] = j[i] - w[i] * u[i];
    }
    return -(Vectors.dot(u, j, w.length) + Vectors.dot(u, g, w.length)) / 2;
  }

  private void addSignal(CellCoupling cells, PlaneSums sums, int worker, int x, double[] u) {
    Vectors.combine(1, u, floor, gradient[x], scratch[worker], weight[x].length);
    cells.addSignal(sums, x, scratch[worker], NO_QUADRUPOLE, signal[worker]);
  }

  private void lessCells(
      CellCoupling cells, double[] amplitudes, int worker, int x, double scale, double[] out) {
    double[] taken = scratch[worker];
    double[] w = weight[x];
    double[] g = gradient[x];
    Arrays.fill(taken, 0, w.length, 0);
    cells.spread(x, amplitudes, taken, NO_QUADRUPOLE);
    double white = floor;
    for (int i = 0; i < w.length; i++) {
      out[i] = scale * (g[i] - (1 - white * w[i]) * taken[i]);
    }
  }

  private static void soften(double floor, double[] w, double[] j, double[] softW, double[] softJ) {
    for (int i = 0; i < w.length; i++) {
      double share = 1 / (1 + floor * w[i]);
      softW[i] = share * w[i];
      softJ[i] = share * j[i];
    }
  }
}
