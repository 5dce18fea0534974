package jares.sampler.field;

import jares.base.Vectors;
import jares.fft.modes.ChannelFft;
import jares.fft.modes.ModeSlice;
import jares.fft.modes.Modes;
import jares.grid.PlaneSums;
import jares.grid.SubBands;
import jares.model.parameter.Parameters;
import jares.random.RandomKey;
import jares.sampler.floor.DataAboveFloor;
import jares.sampler.floor.FloorPosterior;
import jares.sampler.floor.WhiteFloor;
import jares.sampler.state.Needs;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Overrelaxation of the field u above its white floor, while the bands may change.
 *
 * <p>Write A for the map from the modes to every term of every channel in every voxel, Omega for
 * the data's precision on those, and G for the gradient of their log-likelihood. Let w bound Omega,
 * with one number for each channel. Then A' w A is diagonal: in a mode whose channels have the
 * gains gamma, it is the sum of w gamma^2. So given the messenger
 *
 * <pre>t = w A u + G + z,   z ~ N(0, w - Omega)</pre>
 *
 * the modes of u are independent normals, and given u so are the voxels of t. A reflection takes u
 * to the far side of its conditional mean, and then t to the far side of its own.
 *
 * <p>The distribution of z does not depend on the bands, so they may move between two reflections
 * with z held. A sub-band's amplitudes are the factors by which each channel multiplies the modes
 * that u had at the start. They are listed by channel, and then by sub-band. All methods are
 * collective.
 */
public final class FieldReflections {
  private final State state;
  private DataAboveFloor data;
  private final PrecisionSummary summary;
  private final ChannelFft transforms;
  private final Modes modes;
  private final int subBands;
  private final double[] priorVariance;

  /** The modes of A' z for each channel, which still lack {@link #owed} times those of A' G. */
  private final List<Modes> noise;

  /**
   * Where some voxel's shot noise is below a drawn floor, w = 1 / mu is a close bound. Then s
   * itself is the messenger, t = s / mu, which saves two draws of noise.
   */
  private final boolean isOwnMessenger;

  private final double[] bounds;
  private double owed;
  private double[] amplitudes;

  /** The first channel's amplitudes that the stored modes include. */
  private double[] stored;

  /**
   * Whether the transforms hold A' G in their slices. Otherwise they hold u on its way to the
   * voxels.
   */
  private boolean hasGradient;

  /** Replaces the state's field by u, and draws the messenger. */
  public FieldReflections(State state, WhiteFloor floor, RandomKey key) {
    this.state = state;
    data = new DataAboveFloor(state, floor);
    summary = PrecisionSummary.of(state, data);
    transforms = state.field().transforms();
    modes = state.changeField().modes();
    SubBands division = state.fourier().subBands();
    subBands = division.count();
    priorVariance = state.modeVariance();
    noise = state.workspace().modes();
    isOwnMessenger = floor.inBands() * summary.bounds()[0] >= 0.5;
    bounds = isOwnMessenger ? new double[] {1 / floor.variance()} : summary.bounds();
    Parameters values = state.parameters();
    amplitudes =
        state.problem().field().channels().stream()
            .flatMapToDouble(channel -> Arrays.stream(division.spread(channel.gains(values))))
            .toArray();
    stored = amplitudesOf(0);
    start(key);
  }

  /**
   * The workspace holds the messenger's noise, and what its draw and the cells need on the
   * footprint.
   */
  public static Needs needs(int channels) {
    return new Needs(channels, channels, List.of());
  }

  public PrecisionSummary summary() {
    return summary;
  }

  /** The precision that the messenger gives a mode whose gains are typical. */
  public double stiffness() {
    return isOwnMessenger ? bounds[0] : summary.stiffness();
  }

  public double[] amplitudes() {
    return amplitudes;
  }

  /**
   * The derivative of minus the log-likelihood by each amplitude. It cannot be called twice in a
   * row.
   */
  public double[] gradient() {
    data.differentiate();
    PlaneSums products = state.fourier().newBinSums(bounds.length);
    double share = owed;
    transforms.readModes(
        gradients -> {
          for (int c = 0; c < gradients.length; c++) {
            if (share != 0) {
              gradients[c].of(noise.get(c)).add(share, gradients[c]);
            }
            gradients[c].addProducts(gradients[c].of(modes), products, c);
          }
        });
    owed = 0;
    hasGradient = true;
    double[] gradient = products.total(state.problem().team());
    Arrays.setAll(gradient, at -> -gradient[at] / stored[at % subBands]);
    return gradient;
  }

  /** Changes the amplitudes. Since the last reflection, {@link #gradient} must have been called. */
  public void moveTo(double[] others) {
    amplitudes = others;
    double[][] factors = ratiosTo(stored);
    transforms.writeModes(
        slices -> {
          for (int c = 0; c < slices.length; c++) {
            slices[c].set(factors[c], slices[c].of(modes));
          }
        });
    hasGradient = false;
  }

  /**
   * Lets a move change the catalogues, with the floor integrated out. It must leave their precision
   * as it is, since the law of z depends on that. This cannot come right after {@link #reflect}.
   */
  public void pauseFor(Consumer<FloorPosterior> move, RandomKey key) {
    if (hasGradient) {
      moveTo(amplitudes);
    }
    move.accept(data.finish(key));
    data = new DataAboveFloor(state, data.floor());
    moveTo(amplitudes);
  }

  /** Reflects u and then t. */
  public void reflect() {
    editModes(new ModeConditional()::reflect);
    owed = 1;
  }

  /**
   * Takes u a last step, and leaves it in the state. Reflections alone would hardly change the size
   * of a mode that the data do not constrain, so this step is a draw unless that of the floor was
   * one.
   */
  public FloorPosterior finish(RandomKey key) {
    ModeConditional given = new ModeConditional();
    editModes(
        isOwnMessenger ? given::reflect : (u, slices) -> given.draw(u, slices, key.with("u")));
    return data.finish(key.with("amplitudes"));
  }

  private void start(RandomKey key) {
    if (!isOwnMessenger) {
      new MessengerNoise(state, data, bounds, key.with("messenger")).draw();
    }
    BiConsumer<ModeSlice, ModeSlice> separation = data.floor().separation(state, key.with("floor"));
    double[][] gains = ratiosTo(stored);
    transforms.writeModes(
        slices -> {
          ModeSlice u = slices[0].of(modes);
          separation.accept(u, slices[0]);
          if (isOwnMessenger) {
            u.of(noise.get(0)).combine(0, bounds[0], slices[0]);
          }
          write(u, gains, slices);
        });
    owed = isOwnMessenger ? -1 : 0;
  }

  /**
   * Runs a step on the stored modes and the slices of A' G, which it turns into those of the new u.
   */
  private void editModes(BiConsumer<ModeSlice, ModeSlice[]> step) {
    double[] factors = ratiosTo(stored)[0];
    boolean hasMoved = !Arrays.equals(amplitudesOf(0), stored);
    Consumer<ModeSlice[]> task =
        slices -> {
          ModeSlice u = slices[0].of(modes);
          if (hasMoved) {
            u.set(factors, u);
          }
          step.accept(u, slices);
        };
    if (hasGradient) {
      transforms.writeModes(task);
    } else {
      data.differentiate();
      transforms.editModes(task);
    }
    stored = amplitudesOf(0);
    hasGradient = false;
  }

  private static void write(ModeSlice u, double[][] gains, ModeSlice[] slices) {
    slices[0].set(u);
    for (int c = 1; c < slices.length; c++) {
      slices[c].set(gains[c], u);
    }
  }

  private double[] amplitudesOf(int channel) {
    return Arrays.copyOfRange(amplitudes, channel * subBands, (channel + 1) * subBands);
  }

  /** Each channel's amplitudes over these. */
  private double[][] ratiosTo(double[] ofBin) {
    double[][] ratios = new double[bounds.length][subBands];
    for (int c = 0; c < ratios.length; c++) {
      Vectors.divide(amplitudesOf(c), ofBin, ratios[c], subBands);
    }
    return ratios;
  }

  /**
   * A mode of u given t is normal. Its variance is v = 1 / (1 / U + sum w gamma^2), where U is its
   * prior variance, and its mean is v times the sum of gamma t over the channels.
   */
  private final class ModeConditional {
    private final double[][] gains = ratiosTo(amplitudesOf(0));
    private final double[] variance = new double[subBands];
    private final double[] rms = new double[subBands];

    /** For each channel, w gamma and v gamma. */
    private final double[][] intoMessenger = new double[bounds.length][subBands];

    private final double[][] intoMean = new double[bounds.length][subBands];
    private final double share = owed + 1;

    ModeConditional() {
      for (int m = 0; m < subBands; m++) {
        double above = Math.max(0, priorVariance[m] - data.floor().inBands());
        double precision = 1 / (above * amplitudes[m] * amplitudes[m]);
        for (int c = 0; c < bounds.length; c++) {
          intoMessenger[c][m] = bounds[c] * gains[c][m];
          precision += intoMessenger[c][m] * gains[c][m];
        }
        variance[m] = 1 / precision;
        rms[m] = Math.sqrt(variance[m]);
      }
      for (int c = 0; c < bounds.length; c++) {
        Vectors.multiply(variance, gains[c], intoMean[c], subBands);
      }
    }

    /**
     * The first channel has a fused loop, and the step is linear, so the others are added to it.
     */
    void reflect(ModeSlice u, ModeSlice[] slices) {
      setMessengers(1, u, slices);
      ModeSlice first = u.of(noise.get(0));
      u.reflect(variance, bounds[0], first, share, slices[0]);
      if (slices.length == 1) {
        return;
      }
      for (int c = 1; c < slices.length; c++) {
        slices[c].set(intoMean[c], u.of(noise.get(c)));
        u.add(2, slices[c]);
        first.add(2 * bounds[0], slices[c]);
      }
      write(u, gains, slices);
      for (int c = 1; c < slices.length; c++) {
        u.of(noise.get(c)).combine(-1, bounds[c], slices[c]);
      }
    }

    void draw(ModeSlice u, ModeSlice[] slices, RandomKey key) {
      setMessengers(0, u, slices);
      u.clear();
      for (int c = 0; c < slices.length; c++) {
        u.add(intoMean[c], u.of(noise.get(c)));
      }
      u.addNoise(rms, key);
      write(u, gains, slices);
    }

    /** Replaces the noise by the whole messenger, from one channel on. */
    private void setMessengers(int from, ModeSlice u, ModeSlice[] gradients) {
      for (int c = from; c < gradients.length; c++) {
        u.of(noise.get(c)).add(share, gradients[c]);
        u.of(noise.get(c)).add(intoMessenger[c], u);
      }
    }
  }
}
