package jares.io.fits;

import jares.base.InputException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Streams the columns of a map's binary table, whose rows may each hold many pixels. */
public final class FitsColumns implements MapColumns {
  private static final int CHUNK_BYTES = 1 << 16;
  private static final int MAX_ROW_BYTES = 1 << 30;

  @FunctionalInterface
  private interface RowVisitor {
    boolean visit(ByteBuffer rows, int start);
  }

  private final FitsMap unit;
  private final List<FitsField> fields;
  private final List<String> names;
  private final long rows;
  private final int rowBytes;

  public FitsColumns(FitsMap unit) {
    MapCards own = unit.ownCards();
    if (own.isTrue("ZTABLE") || own.text("XTENSION").equals("TABLE")) {
      throw new InputException(
          unit.file()
              + " is not a plain HEALPix map: it is "
              + (own.isTrue("ZTABLE")
                  ? "a tile-compressed table; unpack it with funpack"
                  : "an ASCII table; save a map as a binary one"));
    }
    this.unit = unit;
    rows = unit.size("NAXIS2", 0, 1L << 36);
    rowBytes = (int) unit.size("NAXIS1", 1, MAX_ROW_BYTES);
    fields = unit.fields();
    names = unit.columnNames();
    unit.requireRoomFor((double) rows * rowBytes);
  }

  @Override
  public Path file() {
    return unit.file();
  }

  @Override
  public MapCards cards() {
    return unit.cards();
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public int find(String nameOrPosition) {
    int found = names.indexOf(nameOrPosition.toUpperCase(Locale.ROOT));
    if (found < 0 && nameOrPosition.matches("[0-9]{1,3}")) {
      found = Integer.parseInt(nameOrPosition) - 1;
    }
    if (found < 0 || found >= names.size()) {
      throw new InputException(
          "%s has no column '%s'; its columns, from 1, are %s",
          file(), nameOrPosition, String.join(", ", names));
    }
    return found;
  }

  @Override
  public int valuesInCell(int column) {
    return "LXBIJKED".indexOf(fields.get(column).type()) < 0 ? 0 : fields.get(column).repeat();
  }

  @Override
  public double physical(int column, double stored) {
    return fields.get(column).zero() + fields.get(column).scale() * stored;
  }

  public long rows() {
    return rows;
  }

  /** As BITPIX: the bits of an integer, or minus those of a float. It is 0 for anything else. */
  public int bitsPerValue(int column) {
    return switch (fields.get(column).type()) {
      case 'B' -> 8;
      case 'I' -> 16;
      case 'J' -> 32;
      case 'K' -> 64;
      case 'E' -> -32;
      case 'D' -> -64;
      default -> 0;
    };
  }

  @Override
  public void read(int[] columns, boolean lenient, Predicate<double[]> sink) {
    FitsField[] wanted = IntStream.of(columns).mapToObj(fields::get).toArray(FitsField[]::new);
    double[] values = new double[wanted.length];
    forEachRow(
        (chunk, start) -> {
          for (int i = 0; i < wanted[0].repeat(); i++) {
            for (int c = 0; c < wanted.length; c++) {
              values[c] = wanted[c].element(chunk, start, i);
            }
            if (!sink.test(values)) {
              return false;
            }
          }
          return true;
        });
  }

  /** Reads a column of 16-, 32- or 64-bit integers with every digit, which doubles would lose. */
  public void readIntegers(int column, LongConsumer sink) {
    FitsField field = fields.get(column);
    int width = bitsPerValue(column) / Byte.SIZE;
    // An offset of 2^63 makes a column unsigned, and wraps round to this.
    long zero = field.zero() == 0x1p63 ? Long.MIN_VALUE : (long) field.zero();
    forEachRow(
        (chunk, start) -> {
          for (int i = 0; i < field.repeat(); i++) {
            sink.accept(
                zero + ImageNumbers.integer(chunk, start + field.offset() + i * width, width));
          }
          return true;
        });
  }

  private void forEachRow(RowVisitor visitor) {
    int rowsPerChunk = Math.max(1, CHUNK_BYTES / rowBytes);
    unit.read(
        in -> {
          for (long row = 0; row < rows; row += rowsPerChunk) {
            int length = (int) Math.min(rowsPerChunk, rows - row) * rowBytes;
            ByteBuffer chunk = FitsImage.exactly(in, length);
            for (int start = 0; start < length; start += rowBytes) {
              if (!visitor.visit(chunk, start)) {
                return;
              }
            }
          }
          FitsStream.finish(file(), in);
        });
  }
}
