package jares.fft.modes;

import jares.base.Vectors;
import jares.fft.ModeNoise;
import jares.grid.PlaneSums;
import jares.random.Normals;
import jares.random.RandomKey;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The modes of one kz, in the hands of one thread. All arithmetic on modes is here. An array {@code
 * ofBin} has a number for each k bin, which applies to all of that bin's modes.
 */
public final class ModeSlice {
  private final Fourier fourier;
  private final int worker;
  private final int index;
  private final double[][] rows;

  ModeSlice(Fourier fourier, int worker, int index, double[][] rows) {
    this.fourier = fourier;
    this.worker = worker;
    this.index = index;
    this.rows = rows;
  }

  /** Its place in the {@link ModeLayout}. */
  public int index() {
    return index;
  }

  /** The numbers themselves, for a mock that needs each mode's wave vector. */
  public double[][] rows() {
    return rows;
  }

  /** The same slice of other modes. */
  public ModeSlice of(Modes modes) {
    return new ModeSlice(fourier, worker, index, modes.rows(index));
  }

  public void clear() {
    Stream.of(rows).forEach(row -> Arrays.fill(row, 0));
  }

  public void set(ModeSlice other) {
    Vectors.copy(other.rows, rows);
  }

  /** Sets each mode to its bin's factor times the other's, which may be this slice. */
  public void set(double[] ofBin, ModeSlice other) {
    double[][] factors = expand(ofBin);
    for (int row = 0; row < rows.length; row++) {
      Vectors.multiply(factors[row], other.rows[row], rows[row], rows[row].length);
    }
  }

  /** Adds to each mode its bin's factor times the other's. */
  public void add(double[] ofBin, ModeSlice other) {
    double[][] factors = expand(ofBin);
    for (int row = 0; row < rows.length; row++) {
      Vectors.addProduct(factors[row], other.rows[row], rows[row], rows[row].length);
    }
  }

  public void add(double factor, ModeSlice other) {
    combine(1, factor, other);
  }

  /** Replaces the modes by {@code scale} times them, plus {@code factor} times the other's. */
  public void combine(double scale, double factor, ModeSlice other) {
    for (int row = 0; row < rows.length; row++) {
      Vectors.combine(scale, rows[row], factor, other.rows[row], rows[row], rows[row].length);
    }
  }

  /** Adds the modes of real Gaussian noise, with a given rms in each bin. */
  public void addNoise(double[] rms, RandomKey key) {
    addNoise(rms, Normals::quick, key);
  }

  public void addNoise(double[] rms, Function<RandomKey, Normals> stream, RandomKey key) {
    ModeNoise.add(fourier.layout(), stream, key, index, expand(rms), rows);
  }

  /**
   * Adds Re(conj(this) other), over each bin's modes on the full grid, to one set of {@link
   * Fourier#newBinSums}.
   */
  public void addProducts(ModeSlice other, PlaneSums sums, int set) {
    double[] ofBin = new double[fourier.bins()];
    fourier.binned().addProducts(worker, index, rows, other.rows, ofBin, 0);
    for (int bin = 0; bin < ofBin.length; bin++) {
      sums.add(index, set * ofBin.length + bin, ofBin[bin]);
    }
  }

  /**
   * The sampler's innermost loop, fused so that each number is loaded once. With u for this slice:
   *
   * <pre>
   * t = w u + z + share g
   * u = 2 gain t - u
   * z = w u - t,   g = u
   * </pre>
   */
  public void reflect(double[] gain, double w, ModeSlice z, double share, ModeSlice g) {
    double[][] gains = expand(gain);
    for (int row = 0; row < rows.length; row++) {
      reflect(gains[row], w, share, rows[row], z.rows[row], g.rows[row]);
    }
  }

  private static void reflect(
      double[] gain, double w, double share, double[] u, double[] z, double[] g) {
    for (int i = 0; i < u.length; i++) {
      double t = w * u[i] + z[i] + share * g[i];
      double next = 2 * gain[i] * t - u[i];
      z[i] = w * next - t;
      u[i] = next;
      g[i] = next;
    }
  }

  private double[][] expand(double[] ofBin) {
    return fourier.binned().expand(worker, index, ofBin);
  }
}
