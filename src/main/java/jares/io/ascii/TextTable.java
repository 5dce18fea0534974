package jares.io.ascii;

import jares.io.table.Columns;
import jares.io.table.Table;
import jares.io.table.TextValues;
import jares.io.text.NumberSyntax;
import jares.io.text.TextLines;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A table whose values are split by bars, semicolons, tabs, commas or spaces. Whatever stands above
 * the data, and comments and blank lines within it, are passed over.
 */
final class TextTable implements Table {
  private final TextLayout layout;
  private final TextLines lines;
  private final RowSplitter splitter;
  private List<String> cells = List.of();

  /** From this column on, the current row has words that cannot be shared out between columns. */
  private int firstUnclear = Integer.MAX_VALUE;

  TextTable(Path file, Map<Long, String> sample) {
    layout = TextLayout.of(file, sample);
    splitter = new RowSplitter(layout.separator());
    lines = TextLines.open(file);
  }

  @Override
  public Columns columns() {
    return layout.columns();
  }

  @Override
  public boolean next() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.lineNumber() < layout.firstRow()
          || SampledLine.isComment(line)
          || SampledLine.isBlankOrRule(line)) {
        continue;
      }
      cells = splitter.split(SampledLine.withoutRemark(line));
      if (splitter.hasOpenQuote()) {
        throw error("a double quote is not closed; text in quotes may not span lines");
      }
      // Files joined with cat repeat their header.
      if (!cells.equals(layout.header())) {
        joinLastCell();
        checkWidth();
        return true;
      }
    }
    return false;
  }

  @Override
  public String text(int column) {
    if (column >= firstUnclear) {
      throw error(
          "the row has more words than columns, so "
              + columns().describe(column)
              + " is unclear; put text that has spaces in double quotes");
    }
    return cells.get(column);
  }

  @Override
  public double number(int column) {
    String cell = text(column);
    if (!layout.decimalComma()) {
      return TextValues.number(this, column, cell);
    }
    // Among decimal commas a point would be a thousands separator, so it is made unparseable.
    double value = NumberSyntax.parseOrNaN(cell.replace('.', '_').replace(',', '.'));
    if (Double.isNaN(value) && !NumberSyntax.isMissing(cell)) {
      throw TextValues.notANumber(this, column, cell, "; other rows have decimal commas");
    }
    return value;
  }

  @Override
  public String place() {
    return lines.place();
  }

  @Override
  public void close() {
    lines.close();
  }

  private void joinLastCell() {
    int last = layout.width() - 1;
    firstUnclear = Integer.MAX_VALUE;
    if (layout.endsInText()
        && cells.size() > layout.width()
        && SampledLine.isWord(cells.get(last))) {
      cells.set(last, String.join(" ", cells.subList(last, cells.size())));
      cells = cells.subList(0, layout.width());
      // The spare words may belong to an earlier column of text, if only words follow that.
      for (int column = last - 1; column >= 0 && SampledLine.isWord(cells.get(column)); column--) {
        firstUnclear = column;
      }
    }
  }

  private void checkWidth() {
    int columns = columns().count();
    if (cells.size() < columns || SampledLine.filledWidth(cells) > layout.width()) {
      throw error(
          "found %d values split by %s, but the table has %d columns; mend the row, or start the line with # if it is not data. Text with that separator in it needs double quotes",
          cells.size(), layout.separator().plural(), columns);
    }
  }
}
