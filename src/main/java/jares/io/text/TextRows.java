package jares.io.text;

import jares.base.InputException;
import jares.base.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Streams the rows of a table whose cells are split by bars, semicolons, tabs, commas or spaces.
 * Whatever stands above the data, and comments and blank lines within it, are passed over.
 */
public final class TextRows implements AutoCloseable {
  private static final Set<String> MISSING =
      Set.of("", "-", "--", "---", "na", "n/a", "#n/a", "null", "none", "\\n");

  private final TextLayout layout;
  private final TextLines lines;
  private List<String> cells = List.of();

  private TextRows(TextLayout layout, TextLines lines) {
    this.layout = layout;
    this.lines = lines;
  }

  public static TextRows open(Path file) {
    return new TextRows(TextLayout.detect(file), TextLines.open(file));
  }

  /** One for each column. */
  public List<Heading> headings() {
    return layout.headings();
  }

  /** Moves to the next row; false after the last. */
  public boolean next() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.lineNumber() < layout.firstRow()
          || SampledLine.isComment(line)
          || SampledLine.isBlankOrRule(line)) {
        continue;
      }
      cells = layout.separator().split(line);
      // Files joined with cat repeat their header.
      if (!cells.equals(layout.header())) {
        checkWidth();
        return true;
      }
    }
    return false;
  }

  public String text(int column) {
    return cells.get(column);
  }

  /** The cell's value; NaN if it is blank, marked as missing or not finite. */
  public double number(int column) {
    String cell = cells.get(column);
    double value = NumberSyntax.parseOrNaN(layout.decimalComma() ? swapMarks(cell) : cell);
    if (Double.isNaN(value)
        && !NumberSyntax.isNonFinite(cell)
        && !MISSING.contains(cell.toLowerCase(Locale.ROOT))) {
      throw notANumber(column);
    }
    return value;
  }

  /** The file and the current line. */
  public String place() {
    return lines.place();
  }

  /** An error to throw about the current row, which it names by file and line. */
  public InputException error(String problem) {
    return lines.error(problem);
  }

  @Override
  public void close() {
    lines.close();
  }

  private InputException notANumber(int column) {
    String name = headings().get(column).name();
    return error(
        Text.format(
            "in column %d%s, %s%s",
            column + 1,
            name.isEmpty() ? "" : " (" + name + ")",
            NumberSyntax.complaint(cells.get(column)),
            layout.decimalComma() ? "; other rows have decimal commas" : ""));
  }

  private void checkWidth() {
    int columns = headings().size();
    if (cells.size() < columns || SampledLine.filledWidth(cells) > layout.width()) {
      throw error(
          Text.format(
              "found %d cells split by %s, but the table has %d columns; mend the row, or start the"
                  + " line with # if it is not data. A quoted cell may not span lines",
              cells.size(), layout.separator().plural(), columns));
    }
  }

  /** Among decimal commas a point would be a thousands separator, so it is made unparseable. */
  private static String swapMarks(String cell) {
    return cell.replace('.', '_').replace(',', '.');
  }
}
