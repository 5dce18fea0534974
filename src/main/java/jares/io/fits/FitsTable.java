package jares.io.fits;

import static jares.io.fits.FitsHeadings.card;

import jares.base.InputException;
import jares.io.table.Columns;
import jares.io.table.Table;
import jares.io.table.TextValues;
import jares.io.text.Heading;
import jares.io.text.InputFiles;
import jares.io.text.NumberSyntax;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import nom.tam.fits.Header;
import nom.tam.util.FitsInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A FITS binary or ASCII table. The library parses the headers; rows are decoded here, because it
 * would hold the whole of a gzipped table in memory.
 */
public final class FitsTable implements Table {
  private static final int MAX_ROW_BYTES = 1 << 24;

  private final FitsInputStream in;
  private final InputStream data;
  private final boolean chosen;
  private final String label;
  private final Columns columns;
  private final List<FitsField> fields;
  private final ByteBuffer cells;
  private final long rows;

  /** With the heap and the padding. */
  private final long dataBytes;

  private long row;
  private int extension;

  /** The tables that follow, once the rest of the file has been read. */
  private @Nullable List<String> further;

  private FitsTable(Path file, FitsInputStream in, @Nullable String key) throws IOException {
    this.in = in;
    data = FitsStream.bare(in);
    chosen = key != null;
    Header primary = Header.readHeader(in);
    Header header = seek(file, primary, key);
    label = label(header);
    if (header.getBooleanValue("ZTABLE")) {
      throw new InputException(file + " is a tile-compressed table; unpack it with funpack");
    }
    if (header.containsKey("NSIDE") && header.containsKey("ORDERING")) {
      throw new InputException(file + " is a HEALPix map, but a table of objects is needed");
    }
    rows = header.getLongValue("NAXIS2", -1);
    dataBytes = FitsStream.dataSize(header);
    if (rows < 0) {
      throw new IllegalArgumentException("NAXIS2 is out of range");
    }
    if (header.getLongValue("NAXIS1") > MAX_ROW_BYTES) {
      throw new InputException(
          "%s has rows of %,d bytes, and %,d is the limit; save it with a row for each object, and without large arrays",
          file, header.getLongValue("NAXIS1"), MAX_ROW_BYTES);
    }
    fields = new ArrayList<>(FitsField.allOf(header, card(header, "XTENSION").equals("BINTABLE")));
    cells = ByteBuffer.allocate(header.getIntValue("NAXIS1"));
    List<Heading> headings = FitsHeadings.of(header, primary, fields.size());
    for (int column = 0, stored = fields.size(); column < stored; column++) {
      Heading whole = headings.get(column);
      List<FitsField> components = fields.get(column).components();
      fields.addAll(components);
      Heading.COMPONENTS.stream()
          .limit(components.size())
          .forEach(end -> headings.add(new Heading(whole.name() + end, whole.unit())));
    }
    columns = new Columns(file, headings);
  }

  public static FitsTable open(Path file, @Nullable String key) {
    return FitsStream.open(file, in -> new FitsTable(file, in, key));
  }

  /** Reads up to the data of the wanted table. */
  private Header seek(Path file, Header primary, @Nullable String key) throws IOException {
    List<String> tables = new ArrayList<>();

    for (Header header = primary; header != null; header = Header.readHeader(in)) {
      String name = card(header, "EXTNAME");
      if (isTable(header)) {
        if (key == null || key.equalsIgnoreCase(name) || key.equals(Integer.toString(extension))) {
          return header;
        }
        tables.add(label(header));
      }
      data.skipNBytes(FitsStream.dataSize(header));
      extension++;
    }
    throw new InputException(
        tables.isEmpty()
            ? file + " holds no FITS table: it is an image, or is truncated"
            : file + " has no table '" + key + "'; its tables are " + String.join(", ", tables));
  }

  private String label(Header header) {
    return (extension + " " + card(header, "EXTNAME")).strip();
  }

  /** A compressed image is stored as a table too. */
  private static boolean isTable(Header header) {
    return card(header, "XTENSION").matches("(BIN)?TABLE")
        && header.getIntValue("TFIELDS") > 0
        && !header.getBooleanValue("ZIMAGE");
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public boolean next() {
    try {
      if (row == rows) {
        furtherTables();
        requireOnlyTable();
        return false;
      }
      row++;
      if (data.readNBytes(cells.array(), 0, cells.capacity()) < cells.capacity()) {
        throw truncated();
      }
      return true;
    } catch (IOException e) {
      throw InputFiles.failure(columns.file(), e);
    }
  }

  @Override
  public boolean skipsAtOnce() {
    return !InputFiles.isGzipped(columns.file());
  }

  @Override
  public void skip(long count) {
    try {
      row += count;
      data.skipNBytes(count * cells.capacity());
    } catch (EOFException e) {
      throw truncated();
    } catch (IOException e) {
      throw InputFiles.failure(columns.file(), e);
    }
  }

  @Override
  public double number(int column) {
    double value = scalar(column).number(cells);
    if (Double.isNaN(value) && !NumberSyntax.isMissing(text(column))) {
      throw TextValues.notANumber(this, column, text(column), "");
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
  public void requireOnlyTable() {
    if (!chosen && !furtherTables().isEmpty()) {
      throw Table.several(
          columns.file(), Stream.concat(Stream.of(label), furtherTables().stream()).toList());
    }
  }

  @Override
  public void close() {
    InputFiles.close(columns.file(), in);
  }

  private List<String> furtherTables() {
    if (further == null) {
      further = new ArrayList<>();
      try {
        listFurther(further);
        FitsStream.finish(columns.file(), data);
      } catch (IOException e) {
        throw InputFiles.failure(columns.file(), e);
      }
      row = rows;
    }
    return further;
  }

  private void listFurther(List<String> tables) throws ZipException {
    try {
      data.skipNBytes(dataBytes - row * cells.capacity());
      for (Header header = Header.readHeader(in); header != null; header = Header.readHeader(in)) {
        extension++;
        if (isTable(header) && header.getLongValue("NAXIS2") > 0) {
          tables.add(label(header));
        }
        data.skipNBytes(FitsStream.dataSize(header));
      }
    } catch (ZipException e) {
      throw e;
    } catch (IOException | RuntimeException ignored) {
      // Published files end without padding, or with stray bytes; the table itself is whole.
    }
  }

  private InputException truncated() {
    return error("the file is truncated; its header promises %,d rows", rows);
  }

  private FitsField scalar(int column) {
    FitsField field = fields.get(column);
    if (!field.isScalar()) {
      throw columns.notScalar(column);
    }
    return field;
  }
}
