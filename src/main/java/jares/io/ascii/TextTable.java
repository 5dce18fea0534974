package jares.io.ascii;

import jares.io.table.Columns;
import jares.io.table.Table;
import jares.io.text.TextRows;
import java.nio.file.Path;

/** CSV, TSV and other text as a {@link Table}. */
public final class TextTable implements Table {
  private final TextRows rows;
  private final Columns columns;

  public TextTable(Path file) {
    rows = TextRows.open(file);
    columns = new Columns(file, rows.headings());
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public boolean next() {
    return rows.next();
  }

  @Override
  public double number(int column) {
    return rows.number(column);
  }

  @Override
  public String text(int column) {
    return rows.text(column);
  }

  @Override
  public boolean isSinglePrecision(int column) {
    return false;
  }

  @Override
  public String place() {
    return rows.place();
  }

  @Override
  public void close() {
    rows.close();
  }
}
