package jares.io.table;

import jares.base.InputException;
import jares.io.text.NumberSyntax;

/** Numbers in cells that a format holds as text. */
public final class TextValues {
  private TextValues() {}

  /** The value of a cell in the table's current row; NaN if it is blank or marked as missing. */
  public static double number(Table table, int column, String cell) {
    double value = NumberSyntax.parseOrNaN(cell);
    if (Double.isNaN(value) && !NumberSyntax.isMissing(cell)) {
      throw notANumber(table, column, cell, "");
    }
    return value;
  }

  /** As {@link #number}, in a column that is declared to hold true or false. */
  public static double flag(Table table, int column, String cell) {
    return Flags.isTrue(cell) ? 1 : Flags.isFalse(cell) ? 0 : number(table, column, cell);
  }

  /** Whether a cell is the column's mark for no value, perhaps written with other digits. */
  public static boolean isNull(String cell, String mark) {
    return !mark.isEmpty()
        && (cell.equals(mark) || NumberSyntax.parseOrNaN(cell) == NumberSyntax.parseOrNaN(mark));
  }

  public static InputException notANumber(Table table, int column, String cell, String hint) {
    return table.error(
        "in " + table.columns().describe(column) + ", " + NumberSyntax.complaint(cell) + hint);
  }
}
