package jares.io.ascii;

import jares.base.InputException;
import jares.io.table.Columns;
import jares.io.table.Table;
import jares.io.table.TextValues;
import jares.io.text.TextLines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A text table whose header fixes its columns, so that nothing is worked out from the rows. */
abstract class DescribedTable implements Table {
  private final TextLines lines;
  private final Columns columns;
  private final OptionalLong promised;
  private List<String> cells = List.of();
  private final List<String> warnings = new ArrayList<>();
  private int previousLength;
  private int leastLength = Integer.MAX_VALUE;
  private long row;

  /** The lines must stand just before the first row. */
  DescribedTable(TextLines lines, Columns columns, OptionalLong promised) {
    this.lines = lines;
    this.columns = columns;
    this.promised = promised;
  }

  /** Runs an opener that takes over the lines, and closes them if it fails. */
  static Table open(Path file, Function<TextLines, Table> opener) {
    TextLines lines = TextLines.open(file);
    try {
      return opener.apply(lines);
    } catch (InputException e) {
      lines.close();
      throw e;
    }
  }

  /** The next line of data, or null after the last. */
  @Nullable String nextRow(TextLines from) {
    String line = from.next();
    while (line != null && (line.isBlank() || line.startsWith("#"))) {
      line = from.next();
    }
    return line;
  }

  /** The stripped cells of a row, with those that the header marks as missing made empty. */
  abstract List<String> split(String line);

  /** The length of what a cut in the middle of this row would have shortened. */
  int lengthAtRisk(String line, List<String> split) {
    return split.isEmpty() ? 0 : split.get(split.size() - 1).length();
  }

  @Override
  public final Columns columns() {
    return columns;
  }

  @Override
  public final boolean next() {
    String line = nextRow(lines);
    if (line == null) {
      requirePromised(row, "description");
      return false;
    }
    row++;
    cells = split(line);
    int length = lengthAtRisk(line, cells);
    boolean shortened =
        row == 1
            ? SampledLine.filledWidth(cells) < columns.count()
            : cells.size() < columns.count() || length < leastLength;
    if (lines.isUnfinished() && shortened) {
      throw error(
          "the file stops in the middle of this row, so it is truncated; copy it again. If the row is whole, end it with a line break");
    }
    if (lines.isUnfinished() && length < previousLength) {
      warnings.add(
          place()
              + ": the last row has no line break, and is shorter than the one before. If the file was cut there, copy it again");
    }
    previousLength = length;
    leastLength = Math.min(leastLength, length);
    if (cells.size() < columns.count() || SampledLine.filledWidth(cells) > columns.count()) {
      throw error(
          "found %d values, but the header describes %d columns; mend the row",
          cells.size(), columns.count());
    }
    return true;
  }

  @Override
  public String text(int column) {
    return cells.get(column);
  }

  @Override
  public double number(int column) {
    return TextValues.number(this, column, text(column));
  }

  @Override
  public final String place() {
    return lines.place();
  }

  @Override
  public final OptionalLong rows() {
    return promised;
  }

  @Override
  public final List<String> warnings() {
    return warnings;
  }

  @Override
  public final void close() {
    lines.close();
  }
}
