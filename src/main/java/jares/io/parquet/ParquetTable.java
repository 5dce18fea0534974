package jares.io.parquet;

import jares.io.binary.SeekableFile;
import jares.io.binary.StoredNumbers;
import jares.io.binary.Undecodable;
import jares.io.table.Columns;
import jares.io.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.apache.parquet.format.RowGroup;

/** A Parquet file. It holds one page, and one dictionary, of each column that is asked for. */
public final class ParquetTable implements Table {
  private final SeekableFile file;
  private final ParquetFooter footer;
  private final List<ParquetField> fields;
  private final Columns columns;
  private final ColumnCursor[] cursors;
  private RowGroup group = new RowGroup();
  private long groupStart;
  private long row;

  private ParquetTable(SeekableFile file) {
    this.file = file;
    footer = new ParquetFooter(file);
    fields = ParquetField.allOf(footer.schema());
    List<String> names = fields.stream().map(ParquetField::name).toList();
    columns = new Columns(file.path(), ParquetHeadings.of(file.path(), names, footer.notes()));
    cursors = new ColumnCursor[fields.size()];
  }

  public static ParquetTable open(Path path) {
    SeekableFile file = SeekableFile.open(path);
    try {
      return new ParquetTable(file);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      file.close();
      throw Undecodable.of(path.toString(), e);
    }
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public boolean next() {
    if (row == footer.rows()) {
      return false;
    }
    while (row == groupStart + group.getNum_rows()) {
      groupStart = row;
      group = footer.nextGroup();
    }
    row++;
    return true;
  }

  @Override
  public double number(int column) {
    try {
      ColumnCursor cell = cell(column);
      double value = cell.holdsText() ? StoredNumbers.ofText(this, column) : cell.number();
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw Undecodable.of(subject(column), e);
    }
  }

  @Override
  public String text(int column) {
    try {
      return cell(column).text();
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw Undecodable.of(subject(column), e);
    }
  }

  @Override
  public boolean isSinglePrecision(int column) {
    return fields.get(column).isSinglePrecision();
  }

  @Override
  public String place() {
    return columns.file() + ", row " + row;
  }

  @Override
  public OptionalLong rows() {
    return OptionalLong.of(footer.rows());
  }

  @Override
  public void close() {
    file.close();
  }

  private ColumnCursor cell(int column) throws IOException {
    if (cursors[column] == null) {
      cursors[column] = new ColumnCursor(file, fields.get(column));
    }
    cursors[column].moveTo(group, groupStart, row - 1 - groupStart);
    return cursors[column];
  }

  private String subject(int column) {
    return columns.file() + ": " + columns.describe(column);
  }
}
