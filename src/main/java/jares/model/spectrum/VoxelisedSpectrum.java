package jares.model.spectrum;

import jares.cosmology.PowerSpectrum;
import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.KBins;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The band powers of a continuous field once it is counted in voxels: each mode is damped, and
 * gains the power of its aliases (Jing 2005, ApJ 620, 559, equation 17, without the shot noise).
 */
final class VoxelisedSpectrum {
  /** Aliases each way along an axis. Those beyond add under 1% to a spectrum that falls as 1/k. */
  private static final int ALIASES = 3;

  /** Of a larger bin, an even selection of about this many wave vectors is averaged. */
  private static final int MODES_PER_BIN = 400;

  private static final int TABLE_LENGTH = 2048;
  private static final int PARTS = 4;

  private final Box box;
  private final DoubleUnaryOperator response;
  private final double logStep;
  private final double[] table;

  private VoxelisedSpectrum(PowerSpectrum spectrum, Box box, DoubleUnaryOperator response) {
    this.box = box;
    this.response = response;
    double reach = (2 * ALIASES + 1) * KBins.kMax(box);
    this.logStep = Math.log(reach / box.fundamental()) / (TABLE_LENGTH - 1);
    this.table =
        IntStream.range(0, TABLE_LENGTH)
            .mapToDouble(i -> spectrum.at(box.fundamental() * Math.exp(i * logStep)))
            .toArray();
  }

  /**
   * The band powers; the same with each alias weighted by L2, and by L4, of its angle to the mode,
   * which is how those multipoles are seen; and the part of the first that is due to aliases. The
   * response is the kernel's along an axis, at k over the Nyquist wave number. Empty bins get 0.
   */
  static double[][] parts(PowerSpectrum spectrum, KBins bins, DoubleUnaryOperator response) {
    Box box = bins.box();
    VoxelisedSpectrum seen = new VoxelisedSpectrum(spectrum, box, response);
    double[][] sums = new double[PARTS][bins.count()];
    double[] weight = new double[bins.count()];
    long[] met = new long[bins.count()];
    KBins.forEachSize(
        box,
        (i, j, l, modes) -> {
          int bin = bins.binOf(i, j, l);
          if (bin > 0 && met[bin]++ % (1 + bins.modes(bin) / (8 * MODES_PER_BIN)) == 0) {
            double[] own = seen.ofMode(i, j, l);
            for (int part = 0; part < PARTS; part++) {
              sums[part][bin] += modes * own[part];
            }
            weight[bin] += modes;
          }
        });
    for (double[] sum : sums) {
      Arrays.setAll(sum, m -> sum[m] / Math.max(1, weight[m]));
    }
    return sums;
  }

  /** {@code along} is the product of its wave number with that of the mode itself. */
  private record Alias(double kSquared, double along, double damping, boolean own) {}

  private double[] ofMode(int i, int j, int l) {
    Alias[] alongY = aliases(box.y(), j);
    Alias[] alongZ = aliases(box.z(), l);
    double ownSquared =
        Math.pow(box.x().waveNumber(i), 2)
            + alongY[ALIASES].kSquared()
            + alongZ[ALIASES].kSquared();
    double[] sums = new double[PARTS];
    for (Alias x : aliases(box.x(), i)) {
      for (Alias y : alongY) {
        for (Alias z : alongZ) {
          double squared = x.kSquared() + y.kSquared() + z.kSquared();
          double power = x.damping() * y.damping() * z.damping() * power(Math.sqrt(squared));
          double along = x.along() + y.along() + z.along();
          double cosSquared = along * along / (squared * ownSquared);
          sums[0] += power;
          sums[1] += power * (3 * cosSquared - 1) / 2;
          sums[2] += power * ((35 * cosSquared - 30) * cosSquared + 3) / 8;
          sums[3] += x.own() && y.own() && z.own() ? 0 : power;
        }
      }
    }
    return sums;
  }

  private Alias[] aliases(Axis axis, int index) {
    Alias[] all = new Alias[2 * ALIASES + 1];
    for (int n = -ALIASES; n <= ALIASES; n++) {
      double k = axis.waveNumber(index) + 2 * Math.PI * n / axis.spacing();

      all[n + ALIASES] =
          new Alias(
              k * k,
              k * axis.waveNumber(index),
              Math.pow(response.applyAsDouble(k * axis.spacing() / Math.PI), 2),
              n == 0);
    }
    return all;
  }

  private double power(double k) {
    double position = Math.log(k / box.fundamental()) / logStep;
    int below = (int) position;
    return table[below] + (position - below) * (table[below + 1] - table[below]);
  }
}
