package jares.sampler.power;

import jares.base.Vectors;
import jares.fft.Fourier;
import jares.grid.PlaneSums;
import jares.model.forward.RedshiftSpaceField;
import jares.model.likelihood.PairPrecision;
import jares.model.parameter.Quadrupoles;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The bands of a {@link RedshiftSpaceField}, with its floor integrated out. After the factors f
 * come the coordinates c = f gamma, in which the prediction is linear too.
 */
record QuadrupolePotential(Fourier fourier, RedshiftSpaceField model, PairPrecision precision)
    implements BandPotential {
  /** The mean of L2 squared over directions. */
  private static final double MEAN_SQUARE = 0.2;

  @Override
  public double[] start(State state) {
    return DoubleStream.concat(
            DoubleStream.generate(() -> 1).limit(fourier.bins()),
            Arrays.stream(state.parameters().get(Quadrupoles.NAME)))
        .toArray();
  }

  @Override
  public int[] moving(State state) {
    return IntStream.concat(
            IntStream.of(model.prior().inferred()),
            IntStream.of(model.quadrupoles().inferred()).map(m -> fourier.bins() + m))
        .toArray();
  }

  @Override
  public double[] masses(State state) {
    double[] means = precision.means();
    double[] mass = BandPotential.amplitudeMasses(state, means[0], 2 * fourier.bins());
    double sd = model.quadrupoles().priorSd();
    for (int m : model.quadrupoles().inferred()) {
      mass[fourier.bins() + m] =
          MEAN_SQUARE * means[1] * state.field().squares(m)
              + 2 * state.variance()[m] / (model.prior().fiducial()[m] * sd * sd);
    }
    return mass;
  }

  @Override
  public Point here(State state, double[] start) {
    return of(state, start, state.field().observed());
  }

  @Override
  public Point at(State state, double[] coordinates) {
    double[][][] modes = state.field().modes();
    double[][] trial = state.field().spare();
    model.setField(
        fourier,
        (worker, slice, rows) ->
            fourier.binned().scale(worker, slice, coordinates, modes[slice], rows),
        trial);
    model.setQuadrupole(
        fourier,
        Arrays.copyOfRange(coordinates, fourier.bins(), coordinates.length),
        Fourier.copying(modes),
        trial);
    return of(state, coordinates, trial);
  }

  @Override
  public void adopt(State state, double[] coordinates) {
    int bins = fourier.bins();
    BandPotential.scale(state, Arrays.copyOf(coordinates, bins), state.field().spare());
    double[] gamma =
        IntStream.range(0, bins).mapToDouble(m -> coordinates[bins + m] / coordinates[m]).toArray();
    state.setParameters(state.parameters().with(Quadrupoles.NAME, gamma));
  }

  private Point of(State state, double[] coordinates, double[][] observed) {
    int bins = fourier.bins();
    double energy = precision.pull(observed);
    double[] gradient = gradientOfData(state.field().modes());
    double mean = model.quadrupoles().priorMean();
    double sd = model.quadrupoles().priorSd();
    for (int m : model.quadrupoles().inferred()) {
      double factor = coordinates[m];
      double gamma = coordinates[bins + m] / factor;
      double deviate = (gamma - mean) / sd;
      // The logarithm is the Jacobian from gamma to c.
      energy += deviate * deviate / 2 + StrictMath.log(factor);
      gradient[m] += (1 - deviate * gamma / sd) / factor;
      gradient[bins + m] += deviate / (sd * factor);
    }
    return BandPotential.withPrior(state, coordinates, energy, gradient);
  }

  private double[] gradientOfData(double[][][] modes) {
    int bins = fourier.bins();
    double[][] sums = new double[modes.length][];
    double[][] onU = precision.pullU();
    fourier.fft().writeObserved((worker, x, out) -> Vectors.scale(-1, onU[x], out, onU[x].length));
    fourier
        .fft()
        .readModes(
            (worker, slice, rows) -> {
              sums[slice] = new double[2 * bins];
              fourier.binned().addProducts(worker, slice, modes[slice], rows, sums[slice], 0);
            });
    double[] negated = DoubleStream.generate(() -> -1).limit(bins).toArray();
    model.quadrupoleTerms(
        fourier,
        negated,
        precision.pullQ(),
        (worker, slice, rows) ->
            fourier.binned().addProducts(worker, slice, modes[slice], rows, sums[slice], bins));
    PlaneSums products = fourier.newBinSums(2);
    fourier.forEachSlice((worker, slice) -> products.set(slice, sums[slice]));
    return products.total(fourier.team());
  }
}
