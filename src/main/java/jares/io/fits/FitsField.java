package jares.io.fits;

import jares.io.binary.StoredNumbers;
import jares.io.text.Heading;
import jares.io.text.NumberSyntax;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import nom.tam.fits.Header;
import org.jspecify.annotations.Nullable;

/**
 * Where a column lies in a FITS table's row and how it is encoded (FITS standard 4.0, section 7).
 *
 * @param type the TFORM letter of a binary table; {@code A} for every column of an ASCII table
 * @param repeat the number of values, or of characters
 * @param missing TNULL, if it is given
 * @param decimals the digits after the point that an ASCII table may leave implied
 */
public record FitsField(
    char type,
    int offset,
    int repeat,
    double scale,
    double zero,
    @Nullable String missing,
    int decimals) {
  private static final Pattern BINARY_FORM = Pattern.compile("(\\d{0,8})([LXBIJKAEDCMPQ]).*");
  private static final Pattern ASCII_FORM = Pattern.compile("[AIFED](\\d{1,8})(?:\\.(\\d{1,2}))?");

  /** The fields of a table; throws IllegalArgumentException if the header is not consistent. */
  public static List<FitsField> allOf(Header header, boolean binary) {
    List<FitsField> fields = new ArrayList<>();
    int rowBytes = header.getIntValue("NAXIS1");
    long end = 0;
    for (int n = 1; n <= header.getIntValue("TFIELDS"); n++) {
      String form = header.getStringValue("TFORM" + n, "").strip().toUpperCase(Locale.ROOT);
      Matcher parts = (binary ? BINARY_FORM : ASCII_FORM).matcher(form);
      if (!parts.matches()) {
        throw new IllegalArgumentException("TFORM" + n + " = '" + form + "' is not a format");
      }
      var missing = header.findCard("TNULL" + n);
      FitsField field =
          new FitsField(
              binary ? parts.group(2).charAt(0) : 'A',
              binary ? (int) end : header.getIntValue("TBCOL" + n) - 1,
              parts.group(1).isEmpty() ? 1 : Integer.parseInt(parts.group(1)),
              header.getDoubleValue("TSCAL" + n, 1),
              header.getDoubleValue("TZERO" + n, 0),
              missing == null || missing.getValue() == null
                  ? null
                  : binary ? canonical(missing.getValue()) : missing.getValue().strip(),
              binary || parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2)));
      end = field.offset + field.bytes(field.repeat);
      if (field.offset < 0 || end > rowBytes) {
        throw new IllegalArgumentException("column " + n + " lies outside the row");
      }
      fields.add(field);
    }
    if (fields.isEmpty() || (binary && end != rowBytes)) {
      throw new IllegalArgumentException("the columns do not add up to NAXIS1");
    }
    return fields;
  }

  /** An integer as {@link Long#toString} writes it; a card may have a plus or leading zeros. */
  private static String canonical(String integer) {
    return integer.strip().replaceFirst("^(?:\\+|(-))?0*(\\d+?)(\\.0*)?$", "$1$2");
  }

  /** None unless a cell is three floating-point numbers, as a position is. */
  List<FitsField> components() {
    return repeat == Heading.COMPONENTS.size() && (type == 'E' || type == 'D')
        ? IntStream.range(0, repeat)
            .mapToObj(
                i ->
                    new FitsField(type, offset + (int) bytes(i), 1, scale, zero, missing, decimals))
            .toList()
        : List.of();
  }

  /** Whether a cell is one real number, flag or string. */
  boolean isScalar() {
    return type == 'A' || (repeat == 1 && type != 'C' && type != 'M' && type != 'P' && type != 'Q');
  }

  /** The cell's physical value; NaN if it is missing or is text other than a number. */
  double number(ByteBuffer row) {
    return type == 'A' ? physical(parse(text(row))) : element(row, 0, 0);
  }

  /** One value of a real or logical cell, in the row that starts at byte {@code rowStart}. */
  public double element(ByteBuffer rows, int rowStart, int index) {
    int at = rowStart + offset + (type == 'X' ? index / 8 : (int) bytes(index));
    if (type == 'K' && scale == 1 && zero == 0x1p63 && !isMissing(integer(rows, at))) {
      // Added as a double, the offset of an unsigned column would round away its low 10 bits.
      return StoredNumbers.ofUnsigned(integer(rows, at) ^ Long.MIN_VALUE);
    }
    double stored =
        switch (type) {
          case 'E' -> rows.getFloat(at);
          case 'D' -> rows.getDouble(at);
          case 'L' -> rows.get(at) == 0 ? Double.NaN : rows.get(at) == 'T' ? 1 : 0;
          case 'X' -> (rows.get(at) >> (7 - index % 8)) & 1;
          default -> isMissing(integer(rows, at)) ? Double.NaN : (double) integer(rows, at);
        };
    return physical(stored);
  }

  /** Adding a zero would turn the -0 degrees of a declination into 0. */
  private double physical(double stored) {
    return zero == 0 ? scale * stored : zero + scale * stored;
  }

  /** The cell as text; empty if it is missing. */
  String text(ByteBuffer row) {
    if (type == 'A') {
      String padded =
          new String(row.array(), row.arrayOffset() + offset, repeat, StandardCharsets.ISO_8859_1);
      int end = padded.indexOf('\0');
      String text = (end < 0 ? padded : padded.substring(0, end)).strip();
      return text.equals(missing) ? "" : text;
    }
    double value = number(row);
    if (Double.isNaN(value)) {
      return "";
    }
    if (type == 'K' && scale == 1 && (zero == 0 || zero == 0x1p63)) {
      return zero == 0
          ? Long.toString(integer(row, offset))
          : Long.toUnsignedString(integer(row, offset) + Long.MIN_VALUE);
    }
    return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
  }

  private double parse(String text) {
    return NumberSyntax.parseOrNaN(text) / (text.contains(".") ? 1 : Math.pow(10, decimals));
  }

  private boolean isMissing(long stored) {
    return missing != null && missing.equals(Long.toString(stored));
  }

  private long integer(ByteBuffer row, int at) {
    return ImageNumbers.integer(row, at, (int) bytes(1));
  }

  private long bytes(int count) {
    return switch (type) {
      case 'X' -> (count + 7L) / 8;
      case 'I' -> 2L * count;
      case 'J', 'E' -> 4L * count;
      case 'K', 'D', 'C', 'P' -> 8L * count;
      case 'M', 'Q' -> 16L * count;
      default -> count;
    };
  }
}
