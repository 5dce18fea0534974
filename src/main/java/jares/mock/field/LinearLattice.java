package jares.mock.field;

import jares.base.InputException;
import jares.base.Text;
import jares.cosmology.PowerSpectrum;
import jares.fft.ModeLayout;
import jares.fft.lines.ComplexRows;
import jares.fft.modes.Fourier;
import jares.fft.modes.ModeSlice;
import jares.grid.Box;
import jares.grid.Footprint;
import jares.grid.KBins;
import jares.model.forward.PowerPrior;
import jares.parallel.Team;
import jares.random.RandomKey;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A Gaussian field and its Zel'dovich displacement, in the cells of this rank's slab of a fine
 * grid.
 *
 * @param parts the density contrast, then the displacement along each axis in Mpc/h; by plane, and
 *     y * N2 + z
 * @param variance of that contrast
 */
public record LinearLattice(Box box, float[][][] parts, double variance) {
  /** So many bins for each cell of a side make the spectrum as good as smooth. */
  private static final int BINS_A_CELL = 8;

  /** The parts, a transform, and the counts that the truth is measured from. */
  private static final double BYTES_A_CELL = 4 * Float.BYTES + 5 + Double.BYTES;

  /** Collective. */
  public static LinearLattice draw(Box box, PowerSpectrum spectrum, RandomKey key, Team team) {
    double bytes =
        BYTES_A_CELL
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
    float[][][] parts = new float[4][box.n0()][0];
    for (int part = 0; part < parts.length; part++) {
      int axis = part - 1;
      float[][] planes = parts[part];
      fourier.readVoxels(
          slice -> {
            modes.accept(slice);
            if (axis >= 0) {
              toDisplacement(fourier.layout(), axis, slice.index(), slice.rows());
            }
          },
          (x, rows) -> planes[x] = flattened(rows));
    }
    double sum =
        IntStream.range(0, bins.count())
            .mapToDouble(m -> variances[m] * (double) bins.modes(m))
            .sum();
    return new LinearLattice(box, parts, sum / (double) box.voxels());
  }

  public double contrast(int plane, int place) {
    return parts[0][plane][place];
  }

  public double displacement(int axis, int plane, int place) {
    return parts[1 + axis][plane][place];
  }

  /** A cell's centre along an axis. */
  public double centre(int axis, int plane, int place) {
    return axis == 0
        ? box.x().centre(plane)
        : axis == 1 ? box.y().centre(place / box.n2()) : box.z().centre(place % box.n2());
  }

  /** Multiplies by i k / k^2, and by 0 at the Nyquist frequency, which has no sign. */
  private static void toDisplacement(ModeLayout layout, int axis, int slice, ComplexRows rows) {
    double nyquist = (1 - 1e-9) * Math.PI / layout.box().axes().get(axis).spacing();

    double kz = layout.alongZ(slice);
    for (int row = 0, at = 0; row < layout.box().n0(); row++) {
      double kx = layout.alongX(row);
      for (int j = 0; j < rows.width(); j++, at++) {
        double ky = layout.alongY(j);
        double along = axis == 0 ? kx : axis == 1 ? ky : kz;
        double factor =
            along == 0 || Math.abs(along) > nyquist ? 0 : along / (kx * kx + ky * ky + kz * kz);
        float real = rows.re()[at];
        rows.re()[at] = (float) (-factor * rows.im()[at]);
        rows.im()[at] = (float) (factor * real);
      }
    }
  }

  private static float[] flattened(double[][] rows) {
    float[] plane = new float[rows.length * rows[0].length];
    for (int place = 0; place < plane.length; place++) {
      plane[place] = (float) rows[place / rows[0].length][place % rows[0].length];
    }
    return plane;
  }
}
