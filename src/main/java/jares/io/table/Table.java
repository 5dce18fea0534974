package jares.io.table;

import jares.base.InputException;
import jares.base.Text;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;

/**
 * A cursor over the rows of a table, in bounded memory. It starts before the first row. Every
 * failure is an {@link InputException}.
 */
public interface Table extends AutoCloseable {
  Columns columns();

  /** Moves to the next row; false after the last. */
  boolean next();

  /** The current row's value in a column (from 0); NaN if it is missing. */
  double number(int column);

  /** The current row's cell as text, without padding. */
  String text(int column);

  /** Whether the column's numbers were stored as 32-bit floats. */
  boolean isSinglePrecision(int column);

  /** The file and the current row or line, as messages name them. */
  String place();

  /** The number of rows, if it is known before they are read. */
  default OptionalLong rows() {
    return OptionalLong.empty();
  }

  /** Whether {@link #skip} takes no longer for many rows than for few. */
  default boolean skipsAtOnce() {
    return false;
  }

  /** Passes over so many rows, which must be there. */
  default void skip(long count) {
    for (long row = 0; row < count; row++) {
      next();
    }
  }

  /**
   * Stops if the file has further tables and none was named. The end of the rows does so too, since
   * they may lie behind a long compressed stream. It passes over any rows that are left.
   */
  default void requireOnlyTable() {}

  /** The refusal of a file whose {@code tables} are several. */
  static InputException several(Path file, Collection<String> tables) {
    return new InputException(
        file
            + " holds several tables; set datakey to one of "
            + String.join(", ", tables)
            + ". For randoms that key is random_datakey. A table of n(z), of corrections or of a spectrum needs a file of its own");
  }

  /** What the user should be warned of, such as rows never written. Complete after the last row. */
  default List<String> warnings() {
    return List.of();
  }

  /** An error to throw about the current row. */
  default InputException error(String problem) {
    return new InputException(place() + ": " + problem);
  }

  default InputException error(String pattern, Object... values) {
    return error(Text.format(pattern, values));
  }

  @Override
  void close();
}
