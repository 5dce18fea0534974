package jares.mock.field;

import jares.base.InputException;
import jares.base.Text;
import jares.cosmology.PowerSpectrum;
import jares.fft.ModeLayout;
import jares.fft.lines.ComplexRows;
import jares.fft.modes.Fourier;
import jares.fft.modes.ModeSlice;
import jares.fft.modes.Modes;
import jares.grid.Box;
import jares.grid.Footprint;
import jares.grid.KBins;
import jares.model.forward.PowerPrior;
import jares.parallel.Team;
import jares.random.RandomKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A Gaussian field and its displacement, in the cells of this rank's slab of a fine grid.
 *
 * @param parts the density contrast, then Zel'dovich's displacement along each axis in Mpc/h, and
 *     then that of second order if there is one; by plane, and y * N2 + z
 * @param variance of that contrast
 */
public record LinearLattice(Box box, float[][][] parts, double variance) {
  /** So many bins for each cell of a side make the spectrum as good as smooth. */
  private static final int BINS_A_CELL = 8;

  /** The parts, a transform, and the counts that the truth is measured from. */
  private static final double BYTES_A_CELL = 4 * Float.BYTES + 5 + Double.BYTES;

  /** The second order's source and its three parts. */
  private static final double SECOND_ORDER_BYTES = 4 * Float.BYTES;

  /**
   * That of the second order over the square of the first, in a flat universe (Bouchet et al.
   * 1995).
   */
  private static final double SECOND_GROWTH = 3.0 / 7;

  /** Collective. */
  public static LinearLattice draw(
      Box box, PowerSpectrum spectrum, boolean secondOrder, RandomKey key, Team team) {
    double bytes =
        (BYTES_A_CELL + (secondOrder ? SECOND_ORDER_BYTES : 0))
            * (double) box.voxels()
            * team.communicator().ranksInProcess()
            / team.communicator().size();
    if (bytes > (double) Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "the mock's %d x %d x %d cells would need %s in each process; lower --refine, or use more memory or more machines",
          box.n0(), box.n1(), box.n2(), Text.bytes(bytes));
    }
    KBins bins =
        new KBins(
            box,
            Math.min(
                KBins.MOST,
                KBins.FEWEST + BINS_A_CELL * Math.max(box.n0(), Math.max(box.n1(), box.n2()))));
    double[] variances = PowerPrior.of(bins, 0, spectrum.extended()).fiducial();
    variances[0] = 0;
    GaussianField field = new GaussianField(bins, variances, key, team);
    Fourier fourier = field.transform(Footprint.empty(box, team));
    Consumer<ModeSlice> modes = field.modes();
    List<float[][]> parts = new ArrayList<>();
    parts.add(planesOf(fourier, modes));
    parts.addAll(displacementsOf(fourier, modes));
    if (secondOrder) {
      Modes source = secondSource(fourier, modes, parts.get(0));
      parts.addAll(displacementsOf(fourier, slice -> slice.set(slice.of(source))));
    }
    double sum =
        IntStream.range(0, bins.count())
            .mapToDouble(m -> variances[m] * (double) bins.modes(m))
            .sum();
    return new LinearLattice(box, parts.toArray(float[][][]::new), sum / (double) box.voxels());
  }

  public double contrast(int plane, int place) {
    return parts[0][plane][place];
  }

  /** At a time with this growth factor. */
  public double displacement(int axis, int plane, int place, double growth) {
    return growth * (parts[1 + axis][plane][place] + growth * second(axis, plane, place));
  }

  /** The velocity in Mpc/h, over the growth rate. The second order grows twice as fast. */
  public double velocity(int axis, int plane, int place, double growth) {
    return growth * (parts[1 + axis][plane][place] + 2 * growth * second(axis, plane, place));
  }

  /** A cell's centre along an axis. */
  public double centre(int axis, int plane, int place) {
    return axis == 0
        ? box.x().centre(plane)
        : axis == 1 ? box.y().centre(place / box.n2()) : box.z().centre(place % box.n2());
  }

  private double second(int axis, int plane, int place) {
    return parts.length > 4 ? parts[4 + axis][plane][place] : 0;
  }

  /**
   * The field that displaces at second order as the contrast does at first: 3/14 (delta^2 - the sum
   * of T_ij^2), where T_ij has the modes k_i k_j delta / k^2.
   */
  private static Modes secondSource(
      Fourier fourier, Consumer<ModeSlice> modes, float[][] contrast) {
    float[][] source = new float[contrast.length][];
    Arrays.setAll(source, x -> new float[contrast[x].length]);
    BiConsumer<Double, float[][]> addSquares =
        (factor, planes) -> {
          for (int x = 0; x < planes.length; x++) {
            for (int place = 0; place < planes[x].length; place++) {
              source[x][place] += (float) (factor * planes[x][place] * planes[x][place]);
            }
          }
        };
    addSquares.accept(SECOND_GROWTH / 2, contrast);
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j <= i; j++) {
        // Two derivatives bring a minus sign, which the square takes away.
        addSquares.accept(
            -SECOND_GROWTH * (i == j ? 0.5 : 1),
            planesOf(fourier, modes.andThen(derivative(fourier.layout(), i, j))));
      }
    }
    fourier
        .fft()
        .writeVoxels(
            (x, rows) -> {
              for (int y = 0; y < rows.length; y++) {
                int first = y * rows[y].length;
                Arrays.setAll(rows[y], z -> source[x][first + z]);
              }
            });
    Modes kept = new Modes(fourier);
    fourier.readModes(slice -> slice.of(kept).set(slice));
    return kept;
  }

  private static List<float[][]> displacementsOf(Fourier fourier, Consumer<ModeSlice> modes) {
    return IntStream.range(0, 3)
        .mapToObj(axis -> planesOf(fourier, modes.andThen(derivative(fourier.layout(), axis))))
        .toList();
  }

  /** Divides by k^2, and multiplies by i k along each of some axes. */
  private static Consumer<ModeSlice> derivative(ModeLayout layout, int... axes) {
    return slice -> {
      ComplexRows rows = slice.rows();
      double kz = layout.alongZ(slice.index());
      for (int row = 0, at = 0; row < layout.box().n0(); row++) {
        double kx = layout.alongX(row);
        for (int j = 0; j < rows.width(); j++, at++) {
          double ky = layout.alongY(j);
          double squared = kx * kx + ky * ky + kz * kz;
          double factor = squared > 0 ? 1 / squared : 0;
          for (int axis : axes) {
            factor *= layout.directed(axis, axis == 0 ? row : axis == 1 ? j : slice.index());
            float real = rows.re()[at];
            rows.re()[at] = (float) (-factor * rows.im()[at]);
            rows.im()[at] = (float) (factor * real);
            factor = 1;
          }
        }
      }
    };
  }

  private static float[][] planesOf(Fourier fourier, Consumer<ModeSlice> modes) {
    float[][] planes = new float[fourier.layout().box().n0()][0];
    fourier.readVoxels(modes, (x, rows) -> planes[x] = flattened(rows));
    return planes;
  }

  private static float[] flattened(double[][] rows) {
    float[] plane = new float[rows.length * rows[0].length];
    for (int place = 0; place < plane.length; place++) {
      plane[place] = (float) rows[place / rows[0].length][place % rows[0].length];
    }
    return plane;
  }
}
