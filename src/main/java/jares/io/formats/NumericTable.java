package jares.io.formats;

import jares.base.InputException;
import jares.base.Text;
import jares.io.table.Columns;
import jares.io.table.Placeholders;
import jares.io.table.Table;
import jares.io.table.TextValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A small table of numbers, held whole, in any format that {@link Tables} opens. */
public final class NumericTable {
  private static final int MAX_CELLS = 5_000_000;

  private final Columns columns;
  private final List<double[]> rows = new ArrayList<>();
  private final List<String> places = new ArrayList<>();

  /** The first fault in each column. It counts only if the column is asked for. */
  private final InputException[] faults;

  private NumericTable(Columns columns) {
    this.columns = columns;
    this.faults = new InputException[columns.count()];
  }

  /** Reads a table that must have at least one row and {@code minColumns} columns. */
  public static NumericTable read(Path file, int minColumns) {
    try (Table source = Tables.open(file)) {
      NumericTable table = new NumericTable(source.columns());
      while (source.next()) {
        if (table.columns() < minColumns) {
          throw source.error("expected " + minColumns + " columns, found " + table.columns());
        }
        table.add(source);
      }
      if (table.rows() == 0) {
        throw new InputException(file + " has no rows");
      }
      return table;
    }
  }

  public int rows() {
    return rows.size();
  }

  public int columns() {
    return columns.count();
  }

  public Columns header() {
    return columns;
  }

  /** A copy of the column at {@code index}, from 0, which must hold only finite numbers. */
  public double[] column(int index) {
    if (faults[index] != null) {
      throw faults[index];
    }
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }

  /** An error to throw about a row (from 0), which it names by file and line. */
  public InputException error(int row, String pattern, Object... values) {
    return new InputException(places.get(row) + ": " + Text.format(pattern, values));
  }

  private void add(Table source) {
    if ((long) rows() * columns() >= MAX_CELLS) {
      throw source.error("this kind of table may hold %,d numbers at most", MAX_CELLS);
    }
    double[] row = new double[columns()];
    for (int column = 0; column < row.length; column++) {
      if (faults[column] == null) {
        try {
          row[column] = finite(source, column);
        } catch (InputException e) {
          faults[column] = e;
        }
      }
    }
    rows.add(row);
    places.add(source.place());
  }

  private static double finite(Table table, int column) {
    double value = table.number(column);
    if (Double.isNaN(value)) {
      throw TextValues.notANumber(table, column, table.text(column), "");
    }
    if (Placeholders.isBlatant(value)) {
      throw table.error(
          "in "
              + table.columns().describe(column)
              + ", "
              + table.text(column)
              + " is a placeholder for a missing value; remove the row");
    }
    return value;
  }
}
