package jares.analysis.fit.bands;

import jares.base.InputException;
import jares.io.formats.NumericTable;
import jares.io.table.Columns;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Median;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Multipoles and their covariance, as two files hold them.
 *
 * @param k in h/Mpc
 * @param multipoles P0 and P2, in (Mpc/h)^3, without the shot noise
 * @param covariance that of all P0, and then all P2
 */
public record MultipoleTable(double[] k, double[][] multipoles, RealMatrix covariance) {
  /** Room for a matrix that was written with few digits. */
  private static final double ASYMMETRY = 1e-3;

  /** No survey measures a typical monopole to a smaller share than one over this. */
  private static final double MOST_PRECISION = 3000;

  public static MultipoleTable read(Path file, Path covarianceFile) {
    NumericTable table = NumericTable.read(file, 3);
    int[] columns = columns(table.header());
    double[] k = table.column(columns[0]);
    if (k.length < 2) {
      throw new InputException(file + " has one row; a fit needs more");
    }
    for (int row = 0; row < k.length; row++) {
      if (k[row] <= (row == 0 ? 0 : k[row - 1])) {
        throw table.error(
            row,
            "k = %s, but %s must be above 0 and increase; give each order a column of its own",
            k[row],
            table.header().describe(columns[0]));
      }
    }
    double[][] multipoles = {table.column(columns[1]), table.column(columns[2])};
    RealMatrix covariance = covariance(covarianceFile, k.length);
    double[] precision =
        IntStream.range(0, k.length)
            .mapToDouble(
                row -> Math.abs(multipoles[0][row]) / Math.sqrt(covariance.getEntry(row, row)))
            .filter(Double::isFinite)
            .toArray();
    if (precision.length == 0 || Median.withDefaults().evaluate(precision) > MOST_PRECISION) {
      throw new InputException(
          "%s gives the monopoles of %s errors that no survey has. Give their covariance in (Mpc/h)^6, and not its inverse or their correlations",
          covarianceFile, file);
    }
    return new MultipoleTable(k, multipoles, covariance);
  }

  /** Those that are called k, P0 and P2. They are the first three if no column has such a name. */
  private static int[] columns(Columns header) {
    int[] named =
        Stream.of(
                "k_eff keff k_mean kmean k_avg kavg k k_mid kmid k_cen",
                "P0 P_0 pk0 pk_0 power_0 monopole",
                "P2 P_2 pk2 pk_2 power_2 quadrupole")
            .flatMapToInt(
                names ->
                    Stream.of(names.split(" "))
                        .flatMapToInt(name -> header.find(name).stream())
                        .limit(1))
            .toArray();
    if (named.length > 0 && named.length < 3) {
      throw new InputException(
          "%s needs columns that are called k, P0 and P2, but %s", header.file(), header.listing());
    }
    return named.length == 0 ? new int[] {0, 1, 2} : named;
  }

  /** Further orders are left out, which marginalises them. */
  private static RealMatrix covariance(Path file, int bins) {
    NumericTable table = NumericTable.read(file, 1);
    if (table.rows() != table.columns() || table.rows() % bins != 0 || table.rows() < 2 * bins) {
      throw new InputException(
          "%s has %d rows of %d numbers, but the covariance of P0 and then P2 in %d bins needs %d of %d; cut both files alike",
          file, table.rows(), table.columns(), bins, 2 * bins, 2 * bins);
    }
    double[][] rows =
        IntStream.range(0, 2 * bins)
            .mapToObj(column -> Arrays.copyOf(table.column(column), 2 * bins))
            .toArray(double[][]::new);
    for (int a = 0; a < rows.length; a++) {
      for (int b = 0; b <= a; b++) {
        if (!(Math.abs(rows[a][b] - rows[b][a])
            <= ASYMMETRY * Math.sqrt(rows[a][a]) * Math.sqrt(rows[b][b]))) {
          throw table.error(
              a,
              "column %d has %s, so this is no covariance, which is symmetric and has no negative variance",
              b + 1,
              rows[b][a]);
        }
      }
    }
    return MatrixUtils.createRealMatrix(rows);
  }
}
