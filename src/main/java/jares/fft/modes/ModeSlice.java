package jares.fft.modes;

import jares.base.Floats;
import jares.fft.ChannelTransform;
import jares.fft.ModeNoise;
import jares.fft.lines.ComplexRows;
import jares.grid.PlaneSums;
import jares.random.Normals;
import jares.random.RandomKey;
import java.util.function.Function;

/**
 * The modes of one kz, in the hands of one thread. All arithmetic on modes is here. An array {@code
 * ofBin} has a number for each k bin, which applies to all of that bin's modes, or one for each
 * sub-band.
 */
public final class ModeSlice {
  private final Fourier fourier;
  private final int worker;
  private final int index;
  private final ComplexRows rows;

  ModeSlice(Fourier fourier, int worker, int index, ComplexRows rows) {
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
  public ComplexRows rows() {
    return rows;
  }

  /** The same slice of other modes. */
  public ModeSlice of(Modes modes) {
    return new ModeSlice(fourier, worker, index, modes.rows(index));
  }

  public void clear() {
    rows.clear();
  }

  public void set(ModeSlice other) {
    for (int part = 0; part < 2; part++) {
      System.arraycopy(other.part(part), 0, part(part), 0, rows.size());
    }
  }

  /** Sets each mode to its bin's factor times the other's, which may be this slice. */
  public void set(double[] ofBin, ModeSlice other) {
    float[] factors = expand(ofBin);
    for (int part = 0; part < 2; part++) {
      Floats.multiply(factors, other.part(part), part(part), factors.length);
    }
  }

  /** Adds to each mode its bin's factor times the other's. */
  public void add(double[] ofBin, ModeSlice other) {
    float[] factors = expand(ofBin);
    for (int part = 0; part < 2; part++) {
      Floats.addProduct(factors, other.part(part), part(part), factors.length);
    }
  }

  public void add(double factor, ModeSlice other) {
    combine(1, factor, other);
  }

  /** Replaces the modes by {@code scale} times them, plus {@code factor} times the other's. */
  public void combine(double scale, double factor, ModeSlice other) {
    for (int part = 0; part < 2; part++) {
      Floats.combine(
          (float) scale, part(part), (float) factor, other.part(part), part(part), rows.size());
    }
  }

  /** Adds the modes of real Gaussian noise, with a given rms in each bin. */
  public void addNoise(double[] rms, RandomKey key) {
    addNoise(rms, Normals::quick, key);
  }

  public void addNoise(double[] rms, Function<RandomKey, Normals> stream, RandomKey key) {
    ComplexRows white = fourier.spareSlices().get(worker);
    ModeNoise.draw(fourier.layout(), stream, key, index, white);
    add(rms, new ModeSlice(fourier, worker, index, white));
  }

  /**
   * Adds Re(conj(this) other), over each sub-band's modes on the full grid, to one set of {@link
   * Fourier#newBinSums}.
   */
  public void addProducts(ModeSlice other, PlaneSums sums, int set) {
    double[] ofBin = new double[fourier.subBands().count()];
    fourier.binned().addProducts(worker, index, rows, other.rows, ofBin);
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
    float[] gains = expand(gain);
    for (int part = 0; part < 2; part++) {
      reflect(gains, (float) w, (float) share, part(part), z.part(part), g.part(part));
    }
  }

  /** Adds a slice, times a transform's y_j(k), to this one. */
  void addTerm(ChannelTransform transform, int j, ModeSlice other) {
    transform.addTerm(worker, j, index, other.rows, rows);
  }

  private static void reflect(float[] gain, float w, float share, float[] u, float[] z, float[] g) {
    for (int i = 0; i < gain.length; i++) {
      float t = w * u[i] + z[i] + share * g[i];
      float next = 2 * gain[i] * t - u[i];
      z[i] = w * next - t;
      u[i] = next;
      g[i] = next;
    }
  }

  private float[] part(int part) {
    return rows.part(part);
  }

  private float[] expand(double[] ofBin) {
    return fourier.binned().expand(worker, index, ofBin);
  }
}
