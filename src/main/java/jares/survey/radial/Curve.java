package jares.survey.radial;

import jares.io.formats.NumericTable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Straight lines between points of increasing x; level beyond the first and the last. */
record Curve(double[] x, double[] y) {
  /** Two columns of a table whose rows may come in any order, and may be repeated. */
  static Curve of(NumericTable table, int redshiftColumn, int valueColumn) {
    if (isRedshift(table, valueColumn) && !isRedshift(table, redshiftColumn)) {
      throw table.error(
          0,
          "the header puts the redshift in column %d, but it is read from column %d; reorder the columns or, for n(z), set radial_columns",
          valueColumn + 1,
          redshiftColumn + 1);
    }
    return alongside(table, redshiftColumn, valueColumn);
  }

  /** The same for a column that may hold redshifts too. */
  static Curve alongside(NumericTable table, int redshiftColumn, int valueColumn) {
    double[] x = table.column(redshiftColumn);
    double[] y = table.column(valueColumn);
    int[] order =
        IntStream.range(0, x.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> x[row]))
            .mapToInt(row -> row)
            .toArray();
    int kept = 1;
    for (int i = 1; i < order.length; i++) {
      int row = order[i];
      if (x[row] > x[order[kept - 1]]) {
        order[kept++] = row;
      } else if (y[row] != y[order[kept - 1]]) {
        throw table.error(row, "redshift %s is in the table twice, with different values", x[row]);
      }
    }
    if (kept < 2) {
      throw table.error(0, "the table needs at least two different redshifts");
    }
    return new Curve(
        Arrays.stream(order, 0, kept).mapToDouble(row -> x[row]).toArray(),
        Arrays.stream(order, 0, kept).mapToDouble(row -> y[row]).toArray());
  }

  double first() {
    return x[0];
  }

  double last() {
    return x[x.length - 1];
  }

  double at(double where) {
    int found = Arrays.binarySearch(x, where);
    int next = found >= 0 ? found : -found - 1;
    if (next == 0 || next == x.length) {
      return y[Math.min(next, x.length - 1)];
    }
    double t = (where - x[next - 1]) / (x[next] - x[next - 1]);
    return (1 - t) * y[next - 1] + t * y[next];
  }

  private static boolean isRedshift(NumericTable table, int column) {
    return table.header().name(column).matches("(z|redshift)_?(bin)?_?(cen.*|mid|lo.*|left|min)?");
  }
}
