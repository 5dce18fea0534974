package jares.io.fits;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/** The columns of a map's table, which may be read any number of times. They count from 0. */
public interface MapColumns {
  Path file();

  MapCards cards();

  /** In capitals; empty for a column with no name. */
  List<String> names();

  /** The column that a name, or a position from 1, stands for. */
  int find(String nameOrPosition);

  /** How many real numbers a cell holds; 0 if it holds something else. */
  int valuesInCell(int column);

  /** The value of a number as the column stores it. */
  default double physical(int column, double stored) {
    return stored;
  }

  /**
   * Hands over one value of each column at a time, until the sink returns false. The columns have
   * equal {@link #valuesInCell}. A missing value is NaN.
   *
   * @param lenient whether a cell that is no number is NaN too, and not an error
   */
  void read(int[] columns, boolean lenient, Predicate<double[]> sink);
}
