package jares.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import jares.base.InputException;
import jares.base.Text;
import jares.io.table.Columns;
import jares.io.table.Table;
import jares.io.text.InputFiles;
import jares.io.text.NumberSyntax;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** An HDF5 compound dataset, or a group with one dataset a column, read in blocks of rows. */
public final class Hdf5Table implements Table {
  private static final int BLOCK_BYTES = 1 << 22;
  private static final int MOST_BLOCK_ROWS = 1 << 17;

  private final HdfFile hdf;
  private final Columns columns;
  private final List<Hdf5Column> sources;
  private final long rows;
  private final int blockRows;

  /** The current block of each column that has been asked for. */
  private final Map<Integer, Object> block = new HashMap<>();

  private long row;

  private Hdf5Table(Path file, HdfFile hdf, @Nullable String key) {
    this.hdf = hdf;
    sources = Hdf5Column.find(file, hdf, key);
    columns = new Columns(file, sources.stream().map(Hdf5Column::heading).toList());
    rows = sources.stream().mapToLong(Hdf5Column::rows).max().orElse(0);
    int widest =
        sources.stream().mapToInt(c -> c.dataset().getDataType().getSize()).max().orElse(1);
    blockRows = Math.max(1, Math.min(MOST_BLOCK_ROWS, BLOCK_BYTES / widest));
  }

  public static Hdf5Table open(Path file, @Nullable String key) {
    HdfFile hdf = null;
    try {
      hdf = InputFiles.isGzipped(file) ? openInflated(file) : new HdfFile(file);
      return new Hdf5Table(file, hdf, key);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      if (hdf != null) {
        hdf.close();
      }
      throw e instanceof InputException input ? input : damaged(file, e);
    }
  }

  /** HDF5 needs random access. The copy is unlinked at once, so that a kill leaves nothing. */
  private static HdfFile openInflated(Path file) {
    try (InputStream in = InputFiles.open(file)) {
      Path copy = Files.createTempFile("jares-table", ".h5");
      try {
        Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
        return new HdfFile(copy);
      } finally {
        Files.delete(copy);
      }
    } catch (IOException e) {
      throw InputFiles.failure(file, e);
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
    if (row++ % blockRows == 0) {
      block.clear();
    }
    return true;
  }

  @Override
  public double number(int column) {
    Object cell = cell(column);
    if (cell instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number.doubleValue() : Double.NaN;
    }
    // h5py stores flags as an enumeration of these two words.
    String text = text(column);
    double value =
        text.equals("TRUE") ? 1 : text.equals("FALSE") ? 0 : NumberSyntax.parseOrNaN(text);
    if (Double.isNaN(value) && !text.isEmpty() && !NumberSyntax.isNonFinite(text)) {
      throw error("in " + columns.describe(column) + ", " + NumberSyntax.complaint(text));
    }
    return value;
  }

  @Override
  public String text(int column) {
    return String.valueOf(cell(column)).strip();
  }

  @Override
  public boolean isSinglePrecision(int column) {
    return sources.get(column).singlePrecision();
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
  public void close() {
    hdf.close();
  }

  private Object cell(int column) {
    if (!block.containsKey(column)) {
      load(column);
    }
    Object values = block.get(column);
    if (values == null || !values.getClass().isArray() || values instanceof Object[][]) {
      throw columns.notScalar(column);
    }
    Object cell = Array.get(values, (int) ((row - 1) % blockRows));
    if (cell != null && cell.getClass().isArray()) {
      throw columns.notScalar(column);
    }
    return cell;
  }

  private void load(int column) {
    Hdf5Column source = sources.get(column);
    if (source.rows() != rows) {
      throw new InputException(
          Text.format(
              "%s: %s has %,d rows, but another dataset beside it has %,d",
              columns.file(), columns.describe(column), source.rows(), rows));
    }
    long start = (row - 1) / blockRows * blockRows;
    Dataset dataset = source.dataset();
    Object data;
    try {
      data =
          dataset.getData(new long[] {start}, new int[] {(int) Math.min(blockRows, rows - start)});
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw damaged(columns.file(), e);
    }
    if (data instanceof Map<?, ?> members) {
      for (int member = 0; member < sources.size(); member++) {
        block.put(member, members.get(sources.get(member).heading().name()));
      }
    } else {
      block.put(column, data);
    }
  }

  /** The library trusts the sizes and addresses in a file, so damage can exhaust heap or stack. */
  private static InputException damaged(Path file, Throwable cause) {
    return new InputException(
        file
            + " is a truncated or damaged HDF5 file, or has a feature or a chunk size that cannot be read here ("
            + cause.getMessage()
            + ")",
        cause);
  }
}
