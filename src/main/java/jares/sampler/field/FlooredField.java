package jares.sampler.field;

import jares.base.Vectors;
import jares.fft.DistributedFft.RowsTask;
import jares.fft.Fourier;
import jares.grid.PlaneSums;
import jares.random.RandomKey;
import jares.sampler.state.Slope;
import jares.sampler.state.State;
import jares.survey.SurveySize;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Overrelaxation of an isotropic field above a white floor of variance mu, while its bands change.
 * Each band has one coordinate: the factor on u since the start.
 *
 * <p>Let G be the gradient of the {@link SoftenedData}, and 1 / tau bound their precision Omega.
 * Given the messenger
 *
 * <pre>t = u + tau G + z,   z ~ N(0, tau (1 - tau Omega))</pre>
 *
 * each mode of u is independent, and the two are reflected in turn. The law of z does not depend on
 * the bands, so they may move between reflections with z held. For tau = mu the messenger is s
 * itself, which saves a dense survey two draws of noise. All methods are collective.
 */
public final class FlooredField {
  private final Fourier fourier;
  private final FloorLaw law;
  private final SoftenedData data;
  private final Messenger messenger;

  /** The modes of z, but for {@link #owed} times those of tau G. */
  private final double[][][] noise;

  private double owed;
  private double[][][] modes = new double[0][][];
  private double[] above = {};

  /** The coordinates that the stored modes have. */
  private double[] stored = {};

  private double floor;
  private double tau;
  private double[] meanWeights = {};
  private double energy;
  private @Nullable AboveFloor finished;

  /** Whether the forward transform of tau G has been finished. */
  private boolean hasGradient;

  public FlooredField(Fourier fourier, FloorLaw law) {
    this.law = law;
    this.fourier = fourier;
    data = new SoftenedData(fourier);
    messenger = new Messenger(fourier);
    noise = fourier.layout().newModes();
  }

  public static double bytes(SurveySize size) {
    return size.bytesOnGrid(1) + SoftenedData.bytes(size);
  }

  public FloorLaw law() {
    return law;
  }

  public double floor() {
    return floor;
  }

  public double tau() {
    return tau;
  }

  /** The mean of W' over the box. */
  public double meanWeight() {
    return meanWeights[0];
  }

  /** The share of the box that W' fills, in effect. */
  public double filledShare() {
    return meanWeights[0] * meanWeights[0] / meanWeights[1];
  }

  /** Replaces a state's s by a draw of u. The floor must not be above any bin's variance. */
  public void start(State state, double white, RandomKey key) {
    floor = white;
    double leastNoise = 1 / state.precision().largest();
    tau = floor >= leastNoise ? floor : floor + leastNoise;
    above = Arrays.stream(state.variance()).map(s -> Math.max(0, s - floor)).toArray();
    stored = DoubleStream.generate(() -> 1).limit(above.length).toArray();
    meanWeights = data.update(state, floor);
    modes = state.changeField().modes();
    removeFloor(key.with("u given s"));
    if (!isOwnMessenger()) {
      drawMessenger(data.finishAndDraw(state, key.with("amplitudes")), tau, key.with("t given u"));
      fourier.fft().readModes((worker, slice, rows) -> Vectors.copy(rows, noise[slice]));
      fourier.load(modes);
    }
    owed = -1;
    pull();
  }

  /** Minus the log-likelihood, where the field was last reflected or started. */
  public Slope here() {
    double share = owed;
    PlaneSums products = fourier.newBinSums(1);
    fourier
        .fft()
        .readModes(
            (worker, slice, rows) -> {
              for (int row = 0; share != 0 && row < rows.length; row++) {
                double[] z = noise[slice][row];
                Vectors.combine(1, z, share, rows[row], z, z.length);
              }
              double[] sums = new double[above.length];
              fourier.binned().addProducts(worker, slice, modes[slice], rows, sums, 0);
              products.set(slice, sums);
            });
    owed = 0;
    hasGradient = true;
    double[] gradient = products.total(fourier.team());
    Arrays.setAll(gradient, m -> -gradient[m] / (tau * stored[m]));
    return new Slope(energy, gradient);
  }

  /** The same at other coordinates, once {@link #here} has been called. */
  public Slope at(double[] coordinates) {
    double[] factors = factorsTo(coordinates);
    fourier
        .fft()
        .writeModes(
            (worker, slice, rows) ->
                fourier.binned().scale(worker, slice, factors, modes[slice], rows));
    pull();
    return here();
  }

  /** Reflects u and then t, at the coordinates of the last call. */
  public void reflect(double[] coordinates) {
    editModes(coordinates, this::reflect);
    owed = 1;
    pull();
  }

  /**
   * Takes u a last step at the coordinates of the last call, and draws the amplitudes of any cells.
   * {@link #addFloor} must follow.
   */
  public void finish(State state, double[] coordinates, RandomKey key) {
    editModes(
        coordinates,
        isOwnMessenger()
            ? this::reflect
            : (worker, slice, gain, rows) ->
                draw(worker, slice, gain, key.with("u given t"), rows));
    finished = data.finishAndDraw(state, key.with("amplitudes"));
  }

  /** Where {@link #finish} has left the field. */
  public AboveFloor finished() {
    return Objects.requireNonNull(finished);
  }

  /** The mode k = 0 of u. */
  public double boxMean() {
    double[] mode = {fourier.layout().slices().holds(0) ? modes[0][0][0] : 0};
    fourier.team().communicator().sum(mode);
    return mode[0];
  }

  /** Replaces u by a draw of s. */
  public void addFloor(State state, RandomKey key) {
    drawMessenger(finished(), floor, key);
    state.changeField().update((worker, slice, rows) -> Vectors.add(rows, modes[slice]), false);
  }

  private void drawMessenger(AboveFloor given, double variance, RandomKey key) {
    messenger.draw(given.u(), given.weight(), given.source(), floor, variance, key);
  }

  private boolean isOwnMessenger() {
    return tau == floor;
  }

  private void pull() {
    energy = data.pull(tau);
    hasGradient = false;
  }

  /** Keeps s - u as the noise, and starts the inverse transform of u. */
  private void removeFloor(RandomKey key) {
    double[] kept = Arrays.stream(above).map(s -> s / (s + floor)).toArray();
    double[] rms = Arrays.stream(kept).map(share -> Math.sqrt(share * floor)).toArray();
    fourier
        .fft()
        .writeModes(
            (worker, slice, rows) -> {
              fourier.binned().scale(worker, slice, kept, modes[slice], rows);
              fourier.addNoise(worker, slice, rms, key, rows);
              for (int row = 0; row < rows.length; row++) {
                split(modes[slice][row], rows[row], noise[slice][row]);
              }
            });
  }

  private static void split(double[] s, double[] u, double[] rest) {
    for (int i = 0; i < s.length; i++) {
      rest[i] = s[i] - u[i];
      s[i] = u[i];
    }
  }

  private double[] factorsTo(double[] coordinates) {
    double[] factors = new double[stored.length];
    Vectors.divide(coordinates, stored, factors, factors.length);
    return factors;
  }

  /** Turns a slice of tau G into the next u. Given t, u has the mean gain t. */
  @FunctionalInterface
  private interface SliceStep {
    void take(int worker, int slice, double[] gain, double[][] rows);
  }

  private void editModes(double[] coordinates, SliceStep step) {
    boolean moved = !Arrays.equals(coordinates, stored);
    double[] factors = factorsTo(coordinates);
    double[] gain = new double[above.length];
    Arrays.setAll(gain, m -> 1 / (1 + tau / (above[m] * coordinates[m] * coordinates[m])));
    RowsTask task =
        (worker, slice, rows) -> {
          if (moved) {
            fourier.binned().scale(worker, slice, factors, modes[slice], modes[slice]);
          }
          step.take(worker, slice, gain, rows);
        };
    if (hasGradient) {
      fourier.fft().writeModes(task);
    } else {
      fourier.fft().editModes(task);
    }
    stored = coordinates;
  }

  private void reflect(int worker, int slice, double[] gain, double[][] rows) {
    double[][] gains = fourier.binned().expand(worker, slice, gain);
    for (int row = 0; row < rows.length; row++) {
      reflect(gains[row], owed + 1, modes[slice][row], noise[slice][row], rows[row]);
    }
  }

  private static void reflect(double[] gain, double share, double[] u, double[] z, double[] g) {
    for (int i = 0; i < u.length; i++) {
      double t = u[i] + z[i] + share * g[i];
      double next = 2 * gain[i] * t - u[i];
      z[i] = next - t;
      u[i] = next;
      g[i] = next;
    }
  }

  private void draw(int worker, int slice, double[] gain, RandomKey key, double[][] rows) {
    for (int row = 0; row < rows.length; row++) {
      double[] t = rows[row];
      Vectors.combine(owed + 1, t, 1, noise[slice][row], t, t.length);
    }
    Vectors.add(modes[slice], rows);
    fourier.binned().scale(worker, slice, gain, rows, rows);
    double[] rms = Arrays.stream(gain).map(f -> Math.sqrt(f * tau)).toArray();
    fourier.addNoise(worker, slice, rms, key, rows);
    Vectors.copy(rows, modes[slice]);
  }
}
