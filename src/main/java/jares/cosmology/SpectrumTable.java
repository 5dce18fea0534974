package jares.cosmology;

import jares.base.InputException;
import jares.io.formats.NumericTable;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A spectrum read from a table. It is interpolated linearly in log k and log P, and never
 * extrapolated.
 */
public final class SpectrumTable implements PowerSpectrum {
  /** Forgives the rounding of a table that was made to end exactly at the grid's k. */
  private static final double LOG_K_SLACK = 1e-5;

  private final Path file;
  private final SpectrumColumns columns;
  private final double[] logK;
  private final double[] logPower;

  private SpectrumTable(Path file, SpectrumColumns columns, double[] k, double[] power) {
    this.file = file;
    this.columns = columns;
    this.logK = Arrays.stream(k).map(StrictMath::log).toArray();
    this.logPower = Arrays.stream(power).map(StrictMath::log).toArray();
  }

  /** The Hubble parameter {@code h} converts a table that is said to be in Mpc. */
  public static SpectrumTable read(Path file, double h) {
    NumericTable table = NumericTable.read(file, 2);
    SpectrumColumns columns = SpectrumColumns.of(table.header(), h);
    double[] k = table.column(columns.k());
    double[] power = table.column(columns.power());
    for (int row = 0; row < k.length; row++) {
      if (k[row] <= 0 || power[row] <= 0) {
        throw table.error(
            row,
            "k = %s and P = %s must both be positive; give k in h/Mpc and P in (Mpc/h)^3, not"
                + " their logarithms",
            k[row],
            power[row]);
      }
      if (row > 0 && StrictMath.log(k[row]) <= StrictMath.log(k[row - 1])) {
        throw table.error(
            row,
            "k = %s follows k = %s; %s must be k, in increasing order",
            k[row],
            k[row - 1],
            table.header().describe(columns.k()));
      }
    }
    if (k.length < 2) {
      throw new InputException(file + " has one row; a spectrum table needs at least two");
    }
    return new SpectrumTable(
        file, columns, times(columns.kFactor(), k), times(columns.powerFactor(), power));
  }

  /** Throws an {@link InputException} for a k outside the table. */
  @Override
  public double at(double k) {
    double x = StrictMath.log(k);
    int last = logK.length - 1;
    if (!(x >= logK[0] - LOG_K_SLACK && x <= logK[last] + LOG_K_SLACK)) {
      throw new InputException(
          "%s covers k from %.4g to %.4g h/Mpc, but the grid needs k = %.4g h/Mpc; extend the"
              + " table, and check that its k is in h/Mpc",
          file, lowestK(), highestK(), k);
    }
    int found = Arrays.binarySearch(logK, x);
    int i = Math.max(0, Math.min(found >= 0 ? found : -found - 2, last - 1));
    double t = (x - logK[i]) / (logK[i + 1] - logK[i]);
    return StrictMath.exp(logPower[i] + t * (logPower[i + 1] - logPower[i]));
  }

  public Path file() {
    return file;
  }

  SpectrumColumns columns() {
    return columns;
  }

  public double lowestK() {
    return StrictMath.exp(logK[0]);
  }

  @Override
  public double highestK() {
    return StrictMath.exp(logK[logK.length - 1]);
  }

  /** From the tabulated range alone: too low unless that spans about 0.01 to 1 h/Mpc. */
  public double sigma8() {
    return Sigma8.between(this, lowestK(), highestK());
  }

  private static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
