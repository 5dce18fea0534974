package jares.sampler.field;

import jares.base.Vectors;
import jares.fft.Fourier;
import jares.grid.PlaneSums;
import jares.model.forward.RedshiftSpaceField;
import jares.model.likelihood.PairCells;
import jares.model.likelihood.PairPrecision;
import jares.random.RandomKey;
import jares.sampler.state.Slope;
import jares.sampler.state.State;
import jares.survey.SurveySize;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Overrelaxation of the modes of a {@link RedshiftSpaceField}, with its floor integrated out, while
 * its bands change. The stored modes v keep the variance S that they had at the start. Each band
 * has two coordinates, f and c: u is f v, and q is the quadrupole of c v. All the f come first.
 *
 * <p>Write A for the map from v to six channels, u and h IDFT(y_j c v). Since sum y_j^2 = 1, A' A
 * is f^2 + h^2 c^2 in each mode. Let w bound every voxel's precision Omega on the channels, and G
 * be the gradient of the log-likelihood by them. Given the messenger
 *
 * <pre>t = w A v + G + z,   z ~ N(0, w - Omega)</pre>
 *
 * each mode of v is independent, with precision 1 / S + w A' A, and the two are reflected in turn.
 * The law of z does not depend on the bands, so they may move between reflections with z held. All
 * methods are collective.
 */
public final class DistortedField {
  /** Keeps w - Omega positive through rounding. */
  private static final double MARGIN = 1 + 1e-9;

  /** The least gamma over the bias for which h is chosen. */
  private static final double LEAST_RATIO = 0.05;

  private final Fourier fourier;
  private final PairPrecision precision;
  private final double stretch;

  /** The modes of z's first channel, and h times the sum of y_j times those of the others. */
  private final double[][][] plainNoise;

  private final double[][][] otherNoise;

  private double[][][] modes = new double[0][][];
  private double[] variance = {};
  private double[][] spare = {};
  private double most;

  public DistortedField(Fourier fourier, RedshiftSpaceField model, PairPrecision precision) {
    this.fourier = fourier;
    this.precision = precision;
    plainNoise = fourier.layout().newModes();
    otherNoise = fourier.layout().newModes();
    // This h makes the bound least at the prior's mean: (b + gamma)^2 times a lone catalogue's
    // precision.
    double bias = model.quadrupoles().referenceBias();
    stretch = 1 / Math.sqrt(bias * Math.max(LEAST_RATIO * bias, model.quadrupoles().priorMean()));
  }

  public static double bytes(SurveySize size) {
    return size.bytesOnGrid(2);
  }

  /** Draws z for a state whose modes it goes on to change. {@link #at} must follow. */
  public void start(State state, RandomKey key) {
    modes = state.changeField().modes();
    variance = state.variance();
    spare = state.field().spare();
    most = MARGIN * precision.largest(stretch);
    new ChannelNoise(fourier, precision, most, stretch, key).draw(plainNoise, otherNoise, spare);
  }

  /** w A' A. */
  private double bound(double f, double c) {
    return most * (f * f + stretch * stretch * c * c);
  }

  /**
   * Minus the log-likelihood. The transform's slices are left with its gradient by u and by the
   * modes of q.
   */
  public Slope at(double[] coordinates) {
    double[] ofQuadrupole = ofQuadrupole(coordinates);
    fourier
        .quadrupole()
        .writeModes(
            (worker, slice, u, p) -> {
              fourier.binned().scale(worker, slice, coordinates, modes[slice], u);
              fourier.binned().scale(worker, slice, ofQuadrupole, modes[slice], p);
            });
    return pull(false);
  }

  /** Reflects v and then t, at the coordinates of the last call. */
  public Slope reflect(double[] coordinates) {
    ModeStep step = new ModeStep(coordinates);
    fourier.quadrupole().writeModes(step::reflect);
    return pull(true);
  }

  /** Draws v given t at the coordinates of the last call, and leaves u in its place. */
  public void finish(double[] coordinates, RandomKey key) {
    ModeStep step = new ModeStep(coordinates);
    double[] rms = Arrays.stream(step.gain).map(Math::sqrt).toArray();
    fourier
        .quadrupole()
        .rereadModes(
            (worker, slice, u, p) -> {
              step.toMean(worker, slice, u, p);
              fourier.addNoise(worker, slice, rms, key, modes[slice]);
              fourier.binned().scale(worker, slice, coordinates, modes[slice], modes[slice]);
            });
  }

  /**
   * Finishes the inverse transform, starts that of the gradient, and returns minus the
   * log-likelihood.
   */
  private double pullInVoxels() {
    PlaneSums energy = new PlaneSums(spare.length, 1);
    if (precision.cells().isEmpty()) {
      fourier
          .quadrupole()
          .editObserved(
              (x, u, q) -> {
                energy.add(x, 0, precision.energy(x, u, q));
                precision.pull(x, u, q);
              });
      return energy.total(fourier.team())[0];
    }
    PairCells cells = precision.cells().get();
    PlaneSums sums = cells.coupling().newSums();
    fourier
        .quadrupole()
        .readObserved(
            (x, u, q) -> {
              energy.add(x, 0, precision.energy(x, u, q));
              cells.pull(sums, x, u, q);
              RedshiftSpaceField.store(u, q, spare[x]);
            });
    double[] pull = cells.coupling().pull(sums);
    double[] amplitudes = cells.coupling().law().mean(pull);
    fourier
        .quadrupole()
        .writeObserved(
            (x, u, q) -> {
              RedshiftSpaceField.load(spare[x], u, q);
              cells.addEffect(x, amplitudes, u, q);
            });
    return energy.total(fourier.team())[0] - Vectors.dot(amplitudes, pull, pull.length) / 2;
  }

  private Slope pull(boolean endsReflection) {
    double energy = pullInVoxels();
    int bins = fourier.bins();
    PlaneSums products = fourier.newBinSums(2);
    fourier
        .quadrupole()
        .readModes(
            (worker, slice, u, p) -> {
              if (endsReflection) {
                Vectors.add(u, plainNoise[slice]);
                Vectors.add(p, otherNoise[slice]);
              }
              double[] sums = new double[2 * bins];
              fourier.binned().addProducts(worker, slice, modes[slice], u, sums, 0);
              fourier.binned().addProducts(worker, slice, modes[slice], p, sums, bins);
              products.set(slice, sums);
            });
    return new Slope(
        energy, Arrays.stream(products.total(fourier.team())).map(sum -> -sum).toArray());
  }

  private double[] ofQuadrupole(double[] coordinates) {
    return Arrays.copyOfRange(coordinates, fourier.bins(), coordinates.length);
  }

  /** The conditional of v given t. Its mean is v + gain (A' (G + z) - v / S). */
  private final class ModeStep {
    private final double[] f;
    private final double[] c;
    private final double[] gain;
    private final double[] restoring;

    ModeStep(double[] coordinates) {
      f = coordinates;
      c = ofQuadrupole(coordinates);
      restoring =
          IntStream.range(0, c.length)
              .mapToDouble(m -> 1 / (1 + variance[m] * bound(f[m], c[m])))
              .toArray();
      gain = IntStream.range(0, c.length).mapToDouble(m -> variance[m] * restoring[m]).toArray();
    }

    void toMean(int worker, int slice, double[][] u, double[][] p) {
      visit(worker, slice, u, p, false);
    }

    /** Leaves z without its new gradient, and the slices ready to be transformed. */
    void reflect(int worker, int slice, double[][] u, double[][] p) {
      visit(worker, slice, u, p, true);
    }

    private void visit(int worker, int slice, double[][] u, double[][] p, boolean reflects) {
      double[][] ofU = fourier.binned().expand(worker, slice, f, 0);
      double[][] ofP = fourier.binned().expand(worker, slice, c, 1);
      double[][] gains = fourier.binned().expand(worker, slice, gain, 2);
      double[][] back = fourier.binned().expand(worker, slice, restoring, 3);
      int n = fourier.layout().rowLength();
      double[] change = new double[n];
      for (int row = 0; row < u.length; row++) {
        double[] v = modes[slice][row];
        double[] plain = plainNoise[slice][row];
        double[] other = otherNoise[slice][row];
        Vectors.combine(1, plain, 1, u[row], plain, n);
        Vectors.combine(1, other, 1, p[row], other, n);
        Vectors.multiply(ofU[row], plain, change, n);
        Vectors.addProduct(ofP[row], other, change, n);
        Vectors.multiply(gains[row], change, change, n);
        mix(-1, back[row], v, 1, change);
        Vectors.combine(1, v, reflects ? 2 : 1, change, v, n);
        if (reflects) {
          mix(2 * most, ofU[row], change, -1, plain);
          mix(2 * most * stretch * stretch, ofP[row], change, -1, other);
          Vectors.multiply(ofU[row], v, u[row], n);
          Vectors.multiply(ofP[row], v, p[row], n);
        }
      }
    }
  }

  /** Sets out to s a b + t out. */
  private static void mix(double s, double[] a, double[] b, double t, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = s * a[i] * b[i] + t * out[i];
    }
  }
}
