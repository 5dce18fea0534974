package jares.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The bands of the power spectrum. Bin 0 is the box mean alone, and bin m holds the wave vectors
 * from edge m - 1 to below edge m. Unless they are given, the edges are even, as the C++ ARES has
 * them.
 */
public final class KBins {
  /** With fewer, the largest wave vector falls past the last bin. */
  public static final int FEWEST = 12;

  /** A mode's bin is held in a {@code short}. */
  public static final int MOST = Short.MAX_VALUE;

  /** Above the edges that are given. */
  public static final int MOST_FURTHER = 64;

  /** How further bins divide the modes past the Nyquist wave number, which only aliases lead. */
  public enum PastNyquist {
    ONE_BIN,
    EVEN
  }

  /** Is shown DFT indices up to half of each side, and how many modes have their sizes. */
  @FunctionalInterface
  public interface SizeVisitor {
    void visit(int i, int j, int l, int images);
  }

  private final Box box;

  /** 0 if the edges are given. */
  private final double width;

  private final double[] edges;
  private final boolean hasCorner;
  private final long[] modes;
  private final double[] meanK;

  public KBins(Box box, int count) {
    this(box, kMax(box) / count, evenEdges(box, count), false);
  }

  /** {@code given} ascend from 0 or more, in h/Mpc. Further bins take the modes outside them. */
  public KBins(Box box, List<Double> given, PastNyquist past) {
    this(box, 0, allEdges(box, given, past), addsCorner(box, given, past));
  }

  private KBins(Box box, double width, double[] edges, boolean hasCorner) {
    this.hasCorner = hasCorner;
    int count = edges.length;
    this.box = box;
    this.width = width;
    this.edges = edges;
    this.modes = new long[count];
    this.meanK = new double[count];
    forEachSize(
        box,
        (i, j, l, images) -> {
          double k = magnitude(i, j, l);
          modes[binOf(k)] += images;
          meanK[binOf(k)] += images * k;
        });
    for (int m = 0; m < count; m++) {
      meanK[m] /= (double) Math.max(1, modes[m]);
    }
  }

  /** Goes over all modes of a grid, taking those that differ only in their signs together. */
  public static void forEachSize(Box box, SizeVisitor visitor) {
    for (int i = 0; i <= box.n0() / 2; i++) {
      for (int j = 0; j <= box.n1() / 2; j++) {
        int images = images(i, box.n0()) * images(j, box.n1());
        for (int l = 0; l <= box.n2() / 2; l++) {
          visitor.visit(i, j, l, images * images(l, box.n2()));
        }
      }
    }
  }

  /** The number of bins that these edges give, bin 0 included. */
  public static int countOf(Box box, List<Double> given, PastNyquist past) {
    return allEdges(box, given, past).length;
  }

  private static double[] evenEdges(Box box, int count) {
    if (count < FEWEST || count > MOST) {
      throw new IllegalArgumentException("bin count " + count);
    }
    return IntStream.range(0, count).mapToDouble(bin -> bin * (kMax(box) / count)).toArray();
  }

  private static boolean addsCorner(Box box, List<Double> given, PastNyquist past) {
    return past == PastNyquist.ONE_BIN && given.get(given.size() - 1) < kMax(box);
  }

  /**
   * One bin lies below them, and those above are about as wide as the last, but for a corner bin.
   */
  private static double[] allEdges(Box box, List<Double> given, PastNyquist past) {
    double last = given.get(given.size() - 1);
    boolean hasCorner = addsCorner(box, given, past);
    // A mode at the Nyquist wave number itself must not be rounded into the bin below.
    double rest = (hasCorner ? (1 - 1e-6) * Math.PI / box.shortestSpacing() : kMax(box)) - last;
    double widths = rest / (last - given.get(given.size() - 2));
    int further = (int) Math.min(MOST_FURTHER, hasCorner ? Math.rint(widths) : Math.ceil(widths));
    return Stream.of(
            DoubleStream.of(0),
            given.stream().mapToDouble(k -> k).filter(k -> k > 0),
            IntStream.rangeClosed(1, further).mapToDouble(bin -> last + rest * bin / further),
            hasCorner ? DoubleStream.of(kMax(box)) : DoubleStream.empty())
        .flatMapToDouble(part -> part)
        .toArray();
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
  public static int images(int i, int voxels) {
    return i == 0 || 2 * i == voxels ? 1 : 2;
  }

  public Box box() {
    return box;
  }

  public int count() {
    return modes.length;
  }

  /** Whether all bins are equally wide. */
  public boolean areEven() {
    return width > 0;
  }

  /** The original's {@code k_modes}. */
  public double upperEdge(int bin) {
    return edges[bin];
  }

  /** The number of wave vectors of the full grid in a bin, which may be 0. */
  public long modes(int bin) {
    return modes[bin];
  }

  /** Whether a bin has a band power to infer: it has modes, and is not the box mean. */
  public boolean isInferred(int bin) {
    return bin > 0 && modes[bin] > 0;
  }

  /** Whether the last bin is a further one, that takes all modes left out to the grid's corner. */
  public boolean hasCornerBin() {
    return hasCorner;
  }

  /** Whether none of a bin's modes is below the Nyquist wave number of any axis. */
  public boolean isPastNyquist(int bin) {
    return bin > 0 && edges[bin - 1] > (1 - 1e-5) * Math.PI / box.shortestSpacing();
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

  /** That of a wave number in h/Mpc. Past the last edge it is {@link #count} or more. */
  public int binOf(double k) {
    if (k == 0) {
      return 0;
    }
    return width > 0 ? 1 + (int) (k / width) : Math.abs(Arrays.binarySearch(edges, k) + 1);
  }

  /** The wave number of the mode with these DFT indices, in h/Mpc. */
  public double magnitude(int i, int j, int l) {
    double x = box.x().waveNumber(i);
    double y = box.y().waveNumber(j);
    double z = box.z().waveNumber(l);
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** The inferred bins whose mean k is below the Nyquist wave number. */
  public int[] belowNyquist() {
    return IntStream.range(0, count())
        .filter(m -> isInferred(m) && meanK[m] < box.nyquist())
        .toArray();
  }

  /** The inferred bins that end below it, and so have modes in all directions. */
  public int[] wholeShells() {
    return IntStream.range(0, count())
        .filter(m -> isInferred(m) && edges[m] < box.nyquist())
        .toArray();
  }
}
