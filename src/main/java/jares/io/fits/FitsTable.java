package jares.io.fits;

import jares.base.InputException;
import jares.base.Text;
import jares.io.table.Columns;
import jares.io.table.Table;
import jares.io.text.Heading;
import jares.io.text.InputFiles;
import jares.io.text.NumberSyntax;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import nom.tam.fits.Header;
import nom.tam.util.FitsInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A FITS binary or ASCII table. The library parses the headers; rows are decoded here, because it
 * would hold the whole of a gzipped table in memory.
 */
public final class FitsTable implements Table {
  private static final int MAX_ROW_BYTES = 1 << 24;

  private final InputStream in;
  private final Columns columns;
  private final List<FitsField> fields;
  private final ByteBuffer cells;
  private final long rows;
  private long row;

  private FitsTable(Path file, InputStream in, Header header) {
    this.in = in;
    if (header.getBooleanValue("ZTABLE")) {
      throw new InputException(file + " is a tile-compressed table; unpack it with funpack");
    }
    if (header.containsKey("NSIDE") && header.containsKey("ORDERING")) {
      throw new InputException(file + " is a HEALPix map, but a table of objects is needed");
    }
    rows = header.getLongValue("NAXIS2", -1);
    if (rows < 0 || header.getLongValue("NAXIS1") > MAX_ROW_BYTES) {
      throw new IllegalArgumentException("NAXIS1 or NAXIS2 is out of range");
    }
    fields = FitsField.allOf(header, card(header, "XTENSION").equals("BINTABLE"));
    cells = ByteBuffer.allocate(header.getIntValue("NAXIS1"));
    columns =
        new Columns(
            file,
            IntStream.rangeClosed(1, fields.size())
                .mapToObj(n -> new Heading(card(header, "TTYPE" + n), card(header, "TUNIT" + n)))
                .toList());
  }

  public static FitsTable open(Path file, @Nullable String key) {
    return FitsStream.open(file, in -> new FitsTable(file, in, seek(file, in, key)));
  }

  /** Reads up to the data of the wanted table. */
  private static Header seek(Path file, FitsInputStream in, @Nullable String key)
      throws IOException {
    List<String> tables = new ArrayList<>();
    int number = 0;
    for (Header header = Header.readHeader(in); header != null; header = Header.readHeader(in)) {
      String name = card(header, "EXTNAME");
      if (List.of("BINTABLE", "TABLE").contains(card(header, "XTENSION"))) {
        if (key == null || key.equalsIgnoreCase(name) || key.equals(Integer.toString(number))) {
          return header;
        }
        tables.add((number + " " + name).strip());
      }
      in.skipNBytes(header.getDataSize());
      number++;
    }
    throw new InputException(
        tables.isEmpty()
            ? file + " holds no FITS table: it is an image, or is truncated"
            : file + " has no table '" + key + "'; its tables are " + String.join(", ", tables));
  }

  private static String card(Header header, String key) {
    return header.getStringValue(key, "").strip();
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public boolean next() {
    try {
      if (row == rows) {
        FitsStream.finish(columns.file(), in);
        return false;
      }
      row++;
      if (in.readNBytes(cells.array(), 0, cells.capacity()) < cells.capacity()) {
        throw error(Text.format("the file is truncated; its header promises %,d rows", rows));
      }
      return true;
    } catch (IOException e) {
      throw InputFiles.failure(columns.file(), e);
    }
  }

  @Override
  public double number(int column) {
    double value = scalar(column).number(cells);
    if (Double.isNaN(value) && !text(column).isEmpty() && !NumberSyntax.isNonFinite(text(column))) {
      throw error("in " + columns.describe(column) + ", " + NumberSyntax.complaint(text(column)));
    }
    return Double.isFinite(value) ? value : Double.NaN;
  }

  @Override
  public String text(int column) {
    return scalar(column).text(cells);
  }

  @Override
  public boolean isSinglePrecision(int column) {
    return fields.get(column).type() == 'E';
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
    InputFiles.close(columns.file(), in);
  }

  private FitsField scalar(int column) {
    FitsField field = fields.get(column);
    if (!field.isScalar()) {
      throw columns.notScalar(column);
    }
    return field;
  }
}
