package jares.sampler.field;

import jares.base.Vectors;
import jares.fft.DistributedFft.RowsTask;
import jares.fft.Fourier;
import jares.model.forward.RedshiftSpaceField;
import jares.model.likelihood.PairPrecision;
import jares.model.parameter.Parameters;
import jares.model.parameter.Quadrupoles;
import jares.random.RandomKey;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import jares.survey.SurveySize;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The modes u of a {@link RedshiftSpaceField}, by overrelaxation, with its floor integrated out. It
 * brings the precision up to date for the moves that follow, and {@link FloorDraw} must end them.
 *
 * <p>Write A for the map from u to the six fields u and c IDFT(y_j gamma u). Since sum y_j^2 = 1,
 * A' A = 1 + c^2 gamma^2 in each mode, so M = w A' A bounds the data's precision H if w bounds that
 * of every voxel. A messenger t ~ N(M u + gradient of the log-likelihood, M - H) then leaves each
 * mode of u independent, with precision 1 / S + M, and the two are reflected in turn.
 */
public final class DistortedField implements Move {
  /** Keeps M - H positive through rounding. */
  private static final double MARGIN = 1 + 1e-9;

  /** The least gamma over the bias for which c is chosen. */
  private static final double LEAST_RATIO = 0.05;

  private final Fourier fourier;
  private final RedshiftSpaceField model;
  private final PairPrecision precision;
  private final double[][][] messenger;

  public DistortedField(Fourier fourier, RedshiftSpaceField model, PairPrecision precision) {
    this.fourier = fourier;
    this.model = model;
    this.precision = precision;
    this.messenger = fourier.layout().newModes();
  }

  public static double bytes(SurveySize size) {
    return size.bytesOnGrid(1);
  }

  @Override
  public String name() {
    return "field with quadrupole";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    precision.update(state.catalogues());
    Parameters values = state.parameters();
    double[] gamma = values.get(Quadrupoles.NAME);
    double[] variance = state.variance();
    double stretch = stretch(gamma);
    double most = MARGIN * precision.largest(stretch);
    double[] bound = byBin(m -> most * (1 + stretch * stretch * gamma[m] * gamma[m]));
    double[] gain = byBin(m -> variance[m] / (1 + variance[m] * bound[m]));
    double[][][] modes = state.changeField().modes();
    double[][] observed = state.field().observed();

    model.toFootprint(fourier, values, Fourier.copying(modes), observed);
    precision.pull(observed);
    fourier.forEachSlice(
        (worker, slice) ->
            fourier.binned().scale(worker, slice, bound, modes[slice], messenger[slice]));
    new ChannelNoise(fourier, model.sightLines(), precision, most, stretch, key.with("t given u"))
        .addWithGradient(gamma, messenger);

    int count =
        OverrelaxedField.reflectionCount(byBin(m -> variance[m] * bound[m]), 1, key.with("count"));
    for (int n = 0; n < count; n++) {
      model.setField(
          fourier,
          (worker, slice, rows) -> {
            reflect(fourier.binned().expand(worker, slice, gain), messenger[slice], modes[slice]);
            reflect(fourier.binned().expand(worker, slice, bound), modes[slice], messenger[slice]);
            Vectors.copy(modes[slice], rows);
          },
          observed);
      model.setQuadrupole(fourier, gamma, Fourier.copying(modes), observed);
      addTwiceTheGradient(gamma, observed);
    }

    double[] rms = byBin(m -> Math.sqrt(gain[m]));
    fourier.forEachSlice(
        (worker, slice) -> {
          fourier.binned().scale(worker, slice, gain, messenger[slice], modes[slice]);
          fourier.addNoise(worker, slice, rms, key.with("u given t"), modes[slice]);
        });
    state.refreshField();
  }

  /** The c that makes M least for the rms gamma: M is then w (b + gamma)^2 for one catalogue. */
  private double stretch(double[] gamma) {
    double bias = model.quadrupoles().referenceBias();
    double typical =
        Math.sqrt(
            IntStream.of(model.quadrupoles().inferred())
                .mapToDouble(m -> gamma[m] * gamma[m])
                .average()
                .orElse(0));
    return 1 / Math.sqrt(bias * Math.max(LEAST_RATIO * bias, typical));
  }

  private void addTwiceTheGradient(double[] gamma, double[][] observed) {
    precision.pull(observed);
    double[][] onU = precision.pullU();
    RowsTask add = (worker, slice, rows) -> Vectors.add(rows, messenger[slice]);
    fourier.fft().writeObserved((worker, x, out) -> Vectors.scale(2, onU[x], out, onU[x].length));
    fourier.fft().readModes(add);
    model.quadrupoleTerms(fourier, byBin(m -> 2 * gamma[m]), precision.pullQ(), add);
  }

  /** Sets {@code rows} to twice the factor times {@code other}, less itself. */
  private static void reflect(double[][] factor, double[][] other, double[][] rows) {
    for (int row = 0; row < rows.length; row++) {
      double[] f = factor[row];
      double[] from = other[row];
      double[] own = rows[row];
      for (int i = 0; i < own.length; i++) {
        own[i] = 2 * f[i] * from[i] - own[i];
      }
    }
  }

  private double[] byBin(IntToDoubleFunction value) {
    return IntStream.range(0, fourier.bins()).mapToDouble(value).toArray();
  }
}
