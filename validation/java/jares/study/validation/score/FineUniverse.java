package jares.study.validation.score;

import jares.base.Vectors;
import jares.cosmology.PowerSpectrum;
import jares.fft.ModeLayout;
import jares.fft.QuadrupoleFft;
import jares.fft.lines.ComplexRows;
import jares.fft.modes.ChannelFft;
import jares.fft.modes.Fourier;
import jares.fft.modes.ModeSlice;
import jares.grid.Box;
import jares.grid.Footprint;
import jares.grid.FootprintValues;
import jares.grid.KBins;
import jares.grid.LineOfSight;
import jares.grid.Octants;
import jares.mock.field.GaussianField;
import jares.random.RandomKey;
import jares.survey.SlabWork;
import jares.survey.smooth.Clouds;
import jares.survey.smooth.SmoothKernel;
import jares.survey.voxel.WindowShape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Gaussian field with a quadrupole, and shot noise, in cells a quarter of a voxel wide. They are
 * seen through the true window, and reach the grid as weighted objects, as galaxies do.
 */
final class FineUniverse {
  private static final int CELLS = 4;
  private static final int BINS_A_CELL = 8;

  private final SlabWork work;
  private final Box fine;
  private final KBins bins;
  private final WindowShape window;
  private final Footprint footprint;
  private final Fourier fourier;
  private final ChannelFft transforms;

  FineUniverse(SlabWork work, WindowShape window, LineOfSight sight) {
    this.work = work;
    this.window = window;
    fine = work.box().refined(CELLS);
    int side = Math.max(fine.n0(), Math.max(fine.n1(), fine.n2()));
    bins = new KBins(fine, Math.min(KBins.MOST, BINS_A_CELL * side));
    footprint = new Footprint(fine, work.team(), this::seen);
    fourier = Fourier.of(footprint, bins, work.team(), true);
    transforms =
        new ChannelFft(fourier, List.of(fourier.fft(), new QuadrupoleFft(fourier.fft(), sight)));
  }

  /** The window times the contrast, in voxels, for the spectrum P (1 + gamma L2)^2. */
  Octants signal(PowerSpectrum spectrum, double gamma, RandomKey key) {
    double[] variance = new double[bins.count()];
    // An object lies anywhere in its cell, which would damp the power by this Gaussian.
    double spread = fine.shortestSpacing() * fine.shortestSpacing() / 12;
    Arrays.setAll(
        variance,
        m -> {
          double k = Math.max(bins.meanK(m), fine.fundamental());
          return spectrum.at(k) / fine.voxelVolume() * Math.exp(spread * k * k);
        });
    Consumer<ModeSlice> modes = new GaussianField(bins, variance, key, work.team()).modes();
    transforms.writeModes(
        slices -> {
          modes.accept(slices[0]);
          slices[1].combine(0, gamma, slices[0]);
        });
    FootprintValues contrast = new FootprintValues(footprint);
    transforms.readObserved(
        (worker, x, values) -> Stream.of(values).forEach(own -> contrast.add(x, own)));
    // Two objects on opposite sides of the centre scatter far less than one.
    return clouds(contrast, (seen, value) -> seen * value / (2 * CELLS * CELLS * CELLS), 2, key);
  }

  /** The scatter of the counts, for one galaxy in a voxel where the window is 1. */
  Octants shotNoise(RandomKey key) {
    FootprintValues white = new FootprintValues(footprint);
    fourier.readVoxels(white(key), white::addFrom);
    return clouds(
        white, (seen, value) -> Math.sqrt(seen / (CELLS * CELLS * CELLS)) * value, 1, key);
  }

  /** The white field behind both, through the exact kernel, which leaves it white. By [x][y][z]. */
  double[][][] whiteInVoxels(RandomKey key) {
    Box box = work.box();
    double[][][] white = new double[box.n0()][box.n1()][box.n2()];
    fourier.readVoxels(
        white(key).andThen(this::smoothAndCentre),
        (x, rows) -> {
          for (int y = 0; x % CELLS == 0 && y < box.n1(); y++) {
            double[] row = rows[CELLS * y];
            Arrays.setAll(
                white[x / CELLS][y], z -> Math.sqrt(CELLS * CELLS * CELLS) * row[CELLS * z]);
          }
        });
    return white;
  }

  private Consumer<ModeSlice> white(RandomKey key) {
    return new GaussianField(bins, Vectors.filled(bins.count(), 1), key, work.team()).modes();
  }

  /** Applies the kernel, and brings each voxel's centre to its first cell. */
  private void smoothAndCentre(ModeSlice slice) {
    ModeLayout layout = fourier.layout();
    ComplexRows rows = slice.rows();
    for (int row = 0, at = 0; row < fine.n0(); row++) {
      for (int column = 0; column < rows.width(); column++, at++) {
        double[] k = {layout.alongX(row), layout.alongY(column), layout.alongZ(slice.index())};
        double response = 1;
        double phase = 0;
        for (int a = 0; a < k.length && response > 0; a++) {
          double spacing = work.box().axes().get(a).spacing();
          response *= SmoothKernel.response(k[a] * spacing / Math.PI);
          phase += k[a] * spacing * (CELLS - 1) / (2 * CELLS);
        }
        double cos = response == 0 ? 0 : response * Math.cos(phase);
        double sin = response == 0 ? 0 : response * Math.sin(phase);
        float real = rows.re()[at];
        rows.re()[at] = (float) (cos * real - sin * rows.im()[at]);
        rows.im()[at] = (float) (sin * real + cos * rows.im()[at]);
      }
    }
  }

  private Octants clouds(
      FootprintValues values, DoubleBinaryOperator weight, int objects, RandomKey key) {
    Clouds clouds = Clouds.ofAll(work, false);
    UniformRandomProvider random = key.with("places").generator();
    for (int x = 0; x < fine.n0(); x++) {
      int[] runs = footprint.runs(x);
      for (int run = 0, at = 0; run < runs.length; run += 3) {
        for (int z = runs[run + 1]; z < runs[run + 1] + runs[run + 2]; z++) {
          double[] centre = centre(x, runs[run], z);
          double own =
              weight.applyAsDouble(
                  window.at(centre[0], centre[1], centre[2]), values.plane(x)[at++]);
          double[] step =
              fine.toFrame()
                  .apply(
                      (random.nextDouble() - 0.5) * fine.x().spacing(),
                      (random.nextDouble() - 0.5) * fine.y().spacing(),
                      (random.nextDouble() - 0.5) * fine.z().spacing());
          for (int n = 0, side = 1; n < objects; n++, side = -side) {
            clouds.add(
                centre[0] + side * step[0],
                centre[1] + side * step[1],
                centre[2] + side * step[2],
                own);
          }
        }
      }
    }
    return clouds.finish();
  }

  private BitSet seen(int x) {
    BitSet seen = new BitSet();
    for (int cell = 0; cell < fine.n1() * fine.n2(); cell++) {
      double[] centre = centre(x, cell / fine.n2(), cell % fine.n2());
      seen.set(cell, window.at(centre[0], centre[1], centre[2]) > 0);
    }
    return seen;
  }

  private double[] centre(int x, int y, int z) {
    return fine.toFrame().apply(fine.x().centre(x), fine.y().centre(y), fine.z().centre(z));
  }
}
