package jares.analysis;

import jares.cosmology.PowerSpectrum;
import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.KBins;
import java.util.stream.IntStream;

/**
 * The band powers of a continuous field once it is counted in voxels: each mode is damped, and
 * gains the power of its aliases (Jing 2005, ApJ 620, 559, equation 17, without the shot noise).
 */
public final class VoxelisedSpectrum {
  /** Aliases each way along an axis. Those beyond add under 1% to a spectrum that falls as 1/k. */
  private static final int ALIASES = 3;

  /** Of a larger bin, an even selection of about this many wave vectors is averaged. */
  private static final int MODES_PER_BIN = 400;

  private static final int TABLE_LENGTH = 2048;

  private final Box box;
  private final int order;
  private final double logStep;
  private final double[] table;

  private VoxelisedSpectrum(PowerSpectrum spectrum, Box box, int order) {
    this.box = box;
    this.order = order;
    double reach = (2 * ALIASES + 1) * KBins.kMax(box);
    this.logStep = Math.log(reach / box.fundamental()) / (TABLE_LENGTH - 1);
    this.table =
        IntStream.range(0, TABLE_LENGTH)
            .mapToDouble(i -> spectrum.at(box.fundamental() * Math.exp(i * logStep)))
            .toArray();
  }

  /** The order is 1 for nearest-grid-point counts and 2 for cloud-in-cell. Empty bins get 0. */
  public static double[] of(PowerSpectrum spectrum, KBins bins, int order) {
    Box box = bins.box();
    VoxelisedSpectrum seen = new VoxelisedSpectrum(spectrum, box, order);
    double[] sum = new double[bins.count()];
    double[] weight = new double[bins.count()];
    long[] met = new long[bins.count()];
    for (int i = 0; i <= box.n0() / 2; i++) {
      for (int j = 0; j <= box.n1() / 2; j++) {
        int images = KBins.images(i, box.n0()) * KBins.images(j, box.n1());
        for (int l = 0; l <= box.n2() / 2; l++) {
          int bin = bins.binOf(i, j, l);
          if (bin > 0 && met[bin]++ % (1 + bins.modes(bin) / (8 * MODES_PER_BIN)) == 0) {
            int modes = images * KBins.images(l, box.n2());
            sum[bin] += modes * seen.ofMode(i, j, l);
            weight[bin] += modes;
          }
        }
      }
    }
    return IntStream.range(0, sum.length)
        .mapToDouble(m -> sum[m] / Math.max(1, weight[m]))
        .toArray();
  }

  private record Alias(double kSquared, double damping) {}

  private double ofMode(int i, int j, int l) {
    Alias[] alongY = aliases(box.y(), j);
    Alias[] alongZ = aliases(box.z(), l);
    double sum = 0;
    for (Alias x : aliases(box.x(), i)) {
      for (Alias y : alongY) {
        for (Alias z : alongZ) {
          double k = Math.sqrt(x.kSquared() + y.kSquared() + z.kSquared());
          sum += x.damping() * y.damping() * z.damping() * power(k);
        }
      }
    }
    return sum;
  }

  private Alias[] aliases(Axis axis, int index) {
    Alias[] all = new Alias[2 * ALIASES + 1];
    for (int n = -ALIASES; n <= ALIASES; n++) {
      double k = axis.waveNumber(index) + 2 * Math.PI * n / axis.spacing();
      double phase = k * axis.spacing() / 2;
      all[n + ALIASES] =
          new Alias(k * k, phase == 0 ? 1 : Math.pow(Math.sin(phase) / phase, 2 * order));
    }
    return all;
  }

  private double power(double k) {
    double position = Math.log(k / box.fundamental()) / logStep;
    int below = (int) position;
    return table[below] + (position - below) * (table[below + 1] - table[below]);
  }
}
