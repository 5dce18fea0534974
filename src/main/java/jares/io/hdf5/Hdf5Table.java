package jares.io.hdf5;

import jares.base.Text;
import jares.io.binary.StoredNumbers;
import jares.io.binary.Undecodable;
import jares.io.hdf5.format.Hdf5File;
import jares.io.hdf5.format.StoredObject;
import jares.io.table.Columns;
import jares.io.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** An HDF5 compound dataset, a group with one dataset a column, or a frame saved by pandas. */
public final class Hdf5Table implements Table {
  /** Rows that were never written take no room, so a small file could claim endless ones. */
  private static final long MOST_ROWS_A_BYTE = 1000;

  private final Hdf5File hdf;
  private final List<Hdf5Column> sources;
  private final long rows;
  private final Columns columns;
  private final List<String> headingWarnings;
  private final Map<StoredObject, RowBlocks> blocks = new HashMap<>();
  private final OpenColumn[] opened;
  private final StoredScale[] scales;
  private long row;

  private record OpenColumn(Hdf5Column source, RowBlocks rows, StoredScale scale) {}

  private Hdf5Table(Path file, Hdf5File hdf, @Nullable String key) {
    this.hdf = hdf;
    FoundTable table = TableSearch.find(file, hdf.root(), key);
    sources = table.columns();
    rows = table.rows();
    long bytes = sources.stream().mapToLong(c -> c.dataset().file().bytes().size()).max().orElse(0);
    if (rows < 0 || rows > MOST_ROWS_A_BYTE * bytes) {
      throw new Undecodable(
          Text.format(
              "claims %,d rows in %s, so most were never written; resize its datasets to the rows"
                  + " that they hold",
              rows, Text.bytes((double) bytes)));
    }
    Hdf5Headings said = new Hdf5Headings(file, table);
    columns = new Columns(file, said.headings());
    headingWarnings = said.warnings();
    opened = new OpenColumn[sources.size()];
    scales = new StoredScale[sources.size()];
  }

  public static Hdf5Table open(Path file, @Nullable String key) {
    Hdf5File hdf = Hdf5File.open(file);
    try {
      return new Hdf5Table(file, hdf, key);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      hdf.close();
      throw Undecodable.of(file.toString(), e);
    }
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public boolean next() {
    if (row == rows) {
      return false;
    }
    row++;
    return true;
  }

  @Override
  public double number(int column) {
    try {
      OpenColumn open = opened(column);
      if (open.source.type().isText()) {
        return StoredNumbers.ofText(this, column);
      }
      int at = open.rows.moveTo(row - 1) + open.source.offset();
      double value = open.scale.number(open.rows.block(), at);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw Undecodable.of(subject(column), e);
    }
  }

  @Override
  public String text(int column) {
    try {
      OpenColumn open = opened(column);
      int at = open.rows.moveTo(row - 1) + open.source.offset();
      return open.scale.text(open.rows.block(), at);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw Undecodable.of(subject(column), e);
    }
  }

  @Override
  public boolean isSinglePrecision(int column) {
    try {
      return sources.get(column).type().isSinglePrecision() && !scaleOf(column).isScaled();
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw Undecodable.of(subject(column), e);
    }
  }

  @Override
  public String place() {
    return columns.file() + ", row " + row;
  }

  @Override
  public OptionalLong rows() {
    return OptionalLong.of(rows);
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(headingWarnings);
    for (int column = 0; column < opened.length; column++) {
      if (opened[column] != null && opened[column].rows.hasAssumedZeros()) {
        warnings.add(
            subject(column)
                + " has rows that were never written and no fill value, so they are read as 0;"
                + " write them, or give the dataset a fill value");
      }
    }
    return warnings;
  }

  @Override
  public void close() {
    hdf.close();
  }

  private OpenColumn opened(int column) {
    if (opened[column] == null) {
      opened[column] = openColumn(column);
    }
    return opened[column];
  }

  private OpenColumn openColumn(int column) {
    Hdf5Column source = sources.get(column);
    if (!source.type().isScalar()) {
      throw source.type().refusal();
    }
    if (source.rows() != rows) {
      throw new Undecodable(
          Text.format(
              "has %,d rows, but another dataset beside it has %,d; keep the columns in a group of"
                  + " their own",
              source.rows(), rows));
    }
    return new OpenColumn(
        source,
        blocks.computeIfAbsent(source.dataset(), dataset -> new RowBlocks(dataset, source.axis())),
        scaleOf(column));
  }

  private StoredScale scaleOf(int column) {
    if (scales[column] == null) {
      scales[column] = new StoredScale(sources.get(column).dataset(), sources.get(column).type());
    }
    return scales[column];
  }

  private String subject(int column) {
    return columns.file() + ": " + columns.describe(column);
  }
}
