package jares.sampler.catalogue;

import jares.base.Vectors;
import jares.fft.Fourier;
import jares.model.Problem;
import jares.model.cells.Absorption;
import jares.model.forward.Catalogue;
import jares.model.forward.CataloguePlane;
import jares.model.forward.PowerPrior;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import jares.survey.SurveySize;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Where the noise is fixed: scales one of the lowest bands of the field by h and its power by h^2,
 * while each nmean takes up what it can. The mean densities and any cells mimic much of such a
 * band, so its power roams over its prior's long tail, which steps of a fixed length would not
 * cross.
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

  private final int[] bands;
  private final double[][] wave;

  public LongestWaves(Problem problem) {
    int[] all = problem.prior().inferred();
    bands =
        IntStream.of(all)
            .takeWhile(m -> m == all[0] || problem.prior().bins().modes(m) <= FEW_MODES)
            .limit(MOST_BANDS)
            .toArray();
    wave = problem.observations().footprint().newValues();
  }

  public static double bytes(SurveySize size) {
    return size.bytesOnFootprint(1);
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
    int band = bands[(int) (state.iteration() / PERIOD % bands.length)];
    Fourier fourier = state.fourier();
    double[][][] modes = state.field().modes();
    double[] only =
        IntStream.range(0, fourier.bins()).mapToDouble(m -> m == band ? 1 : 0).toArray();
    fourier
        .fft()
        .writeModes(
            (worker, slice, rows) ->
                fourier.binned().scale(worker, slice, only, modes[slice], rows));
    fourier.store(wave);
    WaveLine line = line(state, band);
    double h = state.drawOne(key, line::draw);
    double[] factors = Arrays.stream(only).map(own -> own == 1 ? h : 1).toArray();
    double[][] observed = state.changeField().observed();
    fourier.footprint().combine(1, observed, h - 1, wave, observed);
    state.changeField().scaleBins(factors, observed);
    state.scaleBands(factors);
    state.setCatalogues(
        IntStream.range(0, line.uptake.length)
            .mapToObj(c -> state.catalogues().get(c).withNmean(line.nmean(c, h)))
            .toList());
  }

  /** Each uptake is the least-squares one. It is linear in the band, so the maps form a group. */
  private WaveLine line(State state, int band) {
    Problem problem = state.problem();
    Absorption absorbed = new Absorption(problem.cells(), TERMS);
    double[][] sums =
        problem
            .observations()
            .sum(
                c -> TERMS * TERMS,
                (plane, scratch, out) -> addProducts(state, absorbed, plane, scratch, out));
    double[][][] losses = absorbed.losses();
    double[] uptake = new double[sums.length];
    double precision = 0;
    double pull = 0;
    for (int c = 0; c < sums.length; c++) {
      Catalogue catalogue = problem.catalogues().get(c);
      double[][] products = new double[TERMS][TERMS];
      for (int n = 0; n < TERMS * TERMS; n++) {
        products[n / TERMS][n % TERMS] =
            catalogue.heat() * sums[c][n] - losses[c][n / TERMS][n % TERMS];
      }
      uptake[c] =
          catalogue.freeNmean() ? products[WAVE][RESPONSE] / products[RESPONSE][RESPONSE] : 0;
      precision += products[WAVE][WAVE] - uptake[c] * products[WAVE][RESPONSE];
      pull += products[WAVE][RESIDUAL] - uptake[c] * products[RESPONSE][RESIDUAL];
    }
    return new WaveLine(state, band, uptake, precision, pull);
  }

  private void addProducts(
      State state, Absorption absorbed, CataloguePlane plane, double[][] scratch, double[] out) {
    int n = plane.size();
    double[] noise = state.residual(plane, scratch[RESPONSE], scratch[RESIDUAL]);
    plane.grow(state.catalogues().get(plane.catalogue()).bias(), wave, scratch[WAVE]);
    Vectors.multiply(noise, scratch[WAVE], scratch[WAVE], n);
    double[] weighed = scratch[TERMS];
    for (int p = 0; p < TERMS; p++) {
      absorbed.add(plane, p, scratch[p], weighed);
      Vectors.divide(scratch[p], noise, weighed, n);
      plane.weigh(weighed);
      for (int q = p; p != RESIDUAL && q < TERMS; q++) {
        out[p * TERMS + q] = Vectors.dot(weighed, scratch[q], n);
      }
    }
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
              - prior.modes() * (y + prior.fiducial()[band] / (2 * h * h * state.variance()[band]))
          : Double.NEGATIVE_INFINITY;
    }
  }
}
