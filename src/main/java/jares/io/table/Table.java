package jares.io.table;

import jares.base.InputException;
import jares.io.text.Located;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;

/**
 * A cursor over the rows of a table, in bounded memory. It starts before the first row. Every
 * failure is an {@link InputException}.
 */
public interface Table extends Located, AutoCloseable {
  Columns columns();

  /** Moves to the next row; false after the last. */
  boolean next();

  /** The current row's value in a column (from 0); NaN if it is missing. */
  double number(int column);

  /** The current row's cell as text, without padding. */
  String text(int column);

  /** Whether the column's numbers were stored as 32-bit floats. */
  default boolean isSinglePrecision(int column) {
    return false;
  }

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

  /** A number of rows as a header states it; empty if it is no such number. */
  static OptionalLong promise(String rows) {
    return rows.matches("\\d{1,18}") ? OptionalLong.of(Long.parseLong(rows)) : OptionalLong.empty();
  }

  /** Refuses a table that has ended after another number of rows than its {@code header} says. */
  default void requirePromised(long found, String header) {
    if (rows().orElse(found) != found) {
      throw new InputException(
          "%s has %,d rows, but its %s promises %,d. It is truncated; or, if you changed its rows, mend that number",
          columns().file(), found, header, rows().orElseThrow());
    }
  }

  /** What the user should be warned of, such as rows never written. Complete after the last row. */
  default List<String> warnings() {
    return List.of();
  }

  @Override
  void close();
}
