package jares.sampler.catalogue;

import jares.base.Vectors;
import jares.fft.modes.Modes;
import jares.grid.FootprintValues;
import jares.model.Problem;
import jares.model.cells.Absorption;
import jares.model.forward.PowerPrior;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.state.Field;
import jares.sampler.state.Move;
import jares.sampler.state.Needs;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Where the noise is fixed, a slice-sampling step that scales one of the lowest bands of the field
 * by h and its power by h^2, while each nmean takes up what it can of the change. The mean
 * densities and any cells mimic much of such a band, so its power roams over its prior's long tail,
 * which the steps of the bands' path would not cross.
 */
public final class LongestWaves implements Move {
  /** The bands after the first take turns with it while they have no more modes than this. */
  private static final int FEW_MODES = 300;

  private static final int MOST_BANDS = 4;

  /** It costs a transform, so it is taken in one iteration of so many. */
  private static final int PERIOD = 2;

  private static final int SLICES = 4;

  /** The terms of a catalogue, in counts: the band's signal, R M, and the residual. */
  private static final int WAVE = 0;

  private static final int RESPONSE = 1;
  private static final int RESIDUAL = 2;
  private static final int TERMS = 3;

  @Override
  public Needs needs(int channels) {
    return new Needs(0, channels, List.of());
  }

  @Override
  public String name() {
    return "longest waves";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    if (state.iteration() % PERIOD != 0) {
      return;
    }
    PowerPrior prior = state.problem().prior();
    int[] all = prior.inferred();
    int[] bands =
        IntStream.of(all)
            .takeWhile(m -> m == all[0] || prior.bins().modes(m) <= FEW_MODES)
            .limit(MOST_BANDS)
            .toArray();
    int band = bands[(int) (state.iteration() / PERIOD % bands.length)];
    Modes modes = state.field().modes();
    double[] only = new double[prior.bins().count()];
    only[band] = 1;
    List<FootprintValues> wave = state.valuesOf(slice -> slice.set(only, slice.of(modes)));
    WaveLine line = line(state, band, wave);
    double h = state.drawOne(key, line::draw);
    double[] factors = Arrays.stream(only).map(own -> own == 1 ? h : 1).toArray();
    Field field = state.changeField();
    for (int c = 0; c < wave.size(); c++) {
      field.values().get(c).combine(1, h - 1, wave.get(c));
    }
    field.scaleBins(factors);
    state.scaleBands(factors);
    state.setCatalogues(
        IntStream.range(0, line.uptake.length)
            .mapToObj(c -> state.catalogues().get(c).withNmean(line.nmean(c, h)))
            .toList());
  }

  /** Each uptake is the least-squares one. It is linear in the band, so the maps form a group. */
  private static WaveLine line(State state, int band, List<FootprintValues> wave) {
    Problem problem = state.problem();
    double[][][] sums =
        Absorption.products(
            problem.cells(),
            TERMS,
            (plane, scratch) -> {
              double[] variance = scratch[TERMS + 1];
              state.residual(plane, scratch[RESPONSE], variance, scratch[RESIDUAL]);
              problem
                  .field()
                  .contrast(
                      plane, state.catalogues().get(plane.catalogue()).bias(), wave, scratch[WAVE]);
              Vectors.multiply(variance, scratch[WAVE], scratch[WAVE], plane.size());
              return variance;
            });
    double[] uptake = new double[sums.length];
    double precision = 0;
    double pull = 0;
    for (int c = 0; c < sums.length; c++) {
      double[][] products = sums[c];
      uptake[c] =
          problem.catalogues().get(c).freeNmean()
              ? products[WAVE][RESPONSE] / products[RESPONSE][RESPONSE]
              : 0;
      precision += products[WAVE][WAVE] - uptake[c] * products[WAVE][RESPONSE];
      pull += products[WAVE][RESIDUAL] - uptake[c] * products[RESPONSE][RESIDUAL];
    }
    return new WaveLine(state, band, uptake, precision, pull);
  }

  /** The posterior along the move. The log-likelihood is quadratic in h - 1. */
  private record WaveLine(State state, int band, double[] uptake, double precision, double pull) {
    double nmean(int catalogue, double h) {
      return state.catalogues().get(catalogue).nmean() - (h - 1) * uptake[catalogue];
    }

    double draw(UniformRandomProvider random) {
      double y = 0;
      for (int n = 0; n < SLICES; n++) {
        double from = y;
        y += Scalars.sliceFromZero(random, step -> logDensity(from + step));
      }
      return StrictMath.exp(y);
    }

    private double logDensity(double y) {
      double h = StrictMath.exp(y);
      PowerPrior prior = state.problem().prior();
      return IntStream.range(0, uptake.length).allMatch(c -> nmean(c, h) > 0)
          ? (h - 1) * (pull - (h - 1) * precision / 2)
              + prior.logDensity(band, h * h * state.variance()[band])
          : Double.NEGATIVE_INFINITY;
    }
  }
}
