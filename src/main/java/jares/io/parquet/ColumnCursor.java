package jares.io.parquet;

import jares.io.binary.SeekableFile;
import jares.io.binary.StoredNumbers;
import jares.io.binary.Undecodable;
import jares.io.parquet.ChunkPages.DataPage;
import jares.io.parquet.ParquetField.CellMeaning;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** One column's cell in the current row. It only moves forward. */
final class ColumnCursor {
  private static final int LONGEST_DECIMAL_BYTES = 128;

  private final ParquetField field;
  private final CellMeaning meaning;
  private final Type type;
  private final PageValues values;
  private final ChunkPages pages;
  private long groupStart = -1;
  private @Nullable DataPage page;
  private long nextRow;

  /** Made for a page's first value, since a page of nulls may have no bytes to decode. */
  private @Nullable ValuesReader reader;

  private boolean present;
  private long bits;
  private double real;
  private byte[] bytes = {};

  ColumnCursor(SeekableFile file, ParquetField field) {
    this.field = field;
    meaning = field.meaning();
    type = field.type();
    values = new PageValues(field);
    pages = new ChunkPages(file, field, values);
  }

  /** Moves to a row of the group that has {@code start} rows before it. */
  void moveTo(RowGroup group, long start, long row) throws IOException {
    if (start != groupStart) {
      pages.start(group);
      groupStart = start;
      page = null;
    }
    if (page == null || row >= page.endRow()) {
      page = pages.advanceTo(row);
      nextRow = page.firstRow();
      reader = null;
    }
    for (; nextRow <= row; nextRow++) {
      present = page.nextIsPresent();
      if (present) {
        decodeNext(page);
      }
    }
  }

  private void decodeNext(DataPage from) throws IOException {
    if (reader == null) {
      reader = values.reader(from);
    }
    switch (type) {
      case BOOLEAN -> bits = reader.readBoolean() ? 1 : 0;
      case INT32 -> bits = reader.readInteger();
      case INT64 -> bits = reader.readLong();
      case FLOAT -> real = reader.readFloat();
      case DOUBLE -> real = reader.readDouble();
      default -> bytes = reader.readBytes().getBytesUnsafe();
    }
  }

  boolean holdsText() {
    return meaning == CellMeaning.TEXT;
  }

  /** NaN for a null, and for text. */
  double number() {
    if (!present) {
      return Double.NaN;
    }
    return switch (meaning) {
      case REAL -> real;
      case HALF -> StoredNumbers.ofHalf(bytes[1] << Byte.SIZE | Byte.toUnsignedInt(bytes[0]));
      case FLAG, INTEGER -> (double) bits;
      case UNSIGNED -> StoredNumbers.ofUnsigned(unsigned());
      case DECIMAL -> decimal().doubleValue();
      case TEXT -> Double.NaN;
    };
  }

  /** Empty for a null. */
  String text() {
    if (!present) {
      return "";
    }
    return switch (meaning) {
      case TEXT -> new String(bytes, StandardCharsets.UTF_8).replace('\0', ' ').strip();
      case FLAG -> Boolean.toString(bits == 1);
      case INTEGER -> Long.toString(bits);
      case UNSIGNED -> Long.toUnsignedString(unsigned());
      case DECIMAL -> decimal().toPlainString();
      case HALF, REAL -> textOf(number());
    };
  }

  /** pandas turns integers and flags into floats if any is missing, so 1.0 is written as 1. */
  private static String textOf(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
  }

  private long unsigned() {
    return type == Type.INT32 ? Integer.toUnsignedLong((int) bits) : bits;
  }

  private BigDecimal decimal() {
    Undecodable.require(bytes.length <= LONGEST_DECIMAL_BYTES, "a decimal has too many digits");
    return field.holdsBytes()
        ? new BigDecimal(new BigInteger(bytes), field.scale())
        : BigDecimal.valueOf(bits, field.scale());
  }
}
