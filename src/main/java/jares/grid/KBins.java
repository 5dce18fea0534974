package jares.grid;

/**
 * The bands of the power spectrum, as the C++ ARES defines them. Bin 0 is the box mean alone, and
 * bin m holds the wave vectors with (m - 1) width &lt;= |k| &lt; m width.
 */
public final class KBins {
  /** With fewer, the largest wave vector falls past the last bin. */
  public static final int FEWEST = 12;

  /** A mode's bin is held in a {@code short}. */
  public static final int MOST = Short.MAX_VALUE;

  private final Box box;
  private final double width;
  private final long[] modes;
  private final double[] meanK;

  public KBins(Box box, int count) {
    if (count < FEWEST || count > MOST) {
      throw new IllegalArgumentException("bin count " + count);
    }
    this.box = box;
    this.width = kMax(box) / count;
    this.modes = new long[count];
    this.meanK = new double[count];
    for (int i = 0; i <= box.n0() / 2; i++) {
      for (int j = 0; j <= box.n1() / 2; j++) {
        int images = images(i, box.n0()) * images(j, box.n1());
        for (int l = 0; l <= box.n2() / 2; l++) {
          double k = magnitude(i, j, l);
          int weight = images * images(l, box.n2());
          modes[binOf(k)] += weight;
          meanK[binOf(k)] += weight * k;
        }
      }
    }
    for (int m = 0; m < count; m++) {
      meanK[m] /= (double) Math.max(1, modes[m]);
    }
  }

  /** The original's {@code K_MAX}, in h/Mpc. */
  public static double kMax(Box box) {
    double x = box.n0() / box.x().length();
    double y = box.n1() / box.y().length();
    double z = box.n2() / box.z().length();
    return 1.1 * Math.PI * Math.sqrt(x * x + y * y + z * z);
  }

  /** The number of bins whose width is nearest to this, in h/Mpc, within the limits. */
  public static int countFor(Box box, double width) {
    return (int) Math.max(FEWEST, Math.min(MOST, Math.round(kMax(box) / width)));
  }

  /** How many DFT indices of an axis share the size of index {@code i}: 1 at 0 and Nyquist. */
  public static int images(int i, int cells) {
    return i == 0 || 2 * i == cells ? 1 : 2;
  }

  public Box box() {
    return box;
  }

  public int count() {
    return modes.length;
  }

  /** The original's {@code k_modes}. */
  public double upperEdge(int bin) {
    return bin * width;
  }

  /** The number of wave vectors of the full grid in a bin, which may be 0. */
  public long modes(int bin) {
    return modes[bin];
  }

  /** Whether a bin has a band power to infer: it has modes, and is not the box mean. */
  public boolean isInferred(int bin) {
    return bin > 0 && modes[bin] > 0;
  }

  /** The mean |k| of a bin's wave vectors, or 0 if it has none. */
  public double meanK(int bin) {
    return meanK[bin];
  }

  /** {@link #meanK(int)} for every bin. */
  public double[] meanK() {
    return meanK.clone();
  }

  /** The bin of the mode with these DFT indices. */
  public int binOf(int i, int j, int l) {
    return binOf(magnitude(i, j, l));
  }

  private int binOf(double k) {
    return k == 0 ? 0 : 1 + (int) (k / width);
  }

  private double magnitude(int i, int j, int l) {
    double x = box.x().waveNumber(i);
    double y = box.y().waveNumber(j);
    double z = box.z().waveNumber(l);
    return Math.sqrt(x * x + y * y + z * z);
  }
}
