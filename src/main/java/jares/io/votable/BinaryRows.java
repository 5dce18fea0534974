package jares.io.votable;

import jares.io.text.TextReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a BINARY or BINARY2 element: big-endian values, in base64. */
final class BinaryRows {
  private final XmlCursor xml;
  private final List<VoField> fields;
  private final boolean flagsNulls;
  private final StringBuilder undecoded = new StringBuilder();
  private final String[] cells;
  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private boolean streamEnded;

  /** The cursor must be at the start of the STREAM. */
  BinaryRows(XmlCursor xml, List<VoField> fields, boolean flagsNulls) {
    this.xml = xml;
    this.fields = fields;
    this.flagsNulls = flagsNulls;
    this.cells = new String[fields.size()];
    if (!xml.attribute("href").isEmpty() || !xml.attribute("encoding").equals("base64")) {
      throw xml.error(
          "the rows are in another file or not in base64, and nothing outside a VOTable is opened; save it with the rows inside, as TABLEDATA or BINARY2");
    }
    if (fields.stream().allMatch(field -> field.count() == 0)) {
      throw xml.error("every FIELD is empty");
    }
  }

  /** The next row's cells as text, with arrays left empty; null after the last. */
  String @Nullable [] next() {
    if (!has(1)) {
      return null;
    }
    byte[] nulls = new byte[flagsNulls ? (fields.size() + 7) / 8 : 0];
    require(nulls.length).get(nulls);
    for (int column = 0; column < cells.length; column++) {
      VoField field = fields.get(column);
      long count =
          field.count() == VoField.VARIABLE
              ? Integer.toUnsignedLong(require(4).getInt())
              : field.count();
      long length = (count * field.type().bits + 7) / 8;
      if (length > TextReader.LONGEST_PIECE) {
        throw xml.error(
            "a cell claims %,d bytes, and %,d is the limit; the rows may not match their FIELDs",
            length, TextReader.LONGEST_PIECE);
      }
      int start = require((int) length).position();
      boolean isNull = flagsNulls && (nulls[column / 8] & (0x80 >> (column % 8))) != 0;
      cells[column] = isNull || !field.isScalar() ? "" : cell(field, start, (int) length);
      bytes.position(start + (int) length);
    }
    return cells;
  }

  private String cell(VoField field, int at, int length) {
    return switch (field.type()) {
      case BIT -> bytes.get(at) == 0 ? "0" : "1";
      case UNSIGNEDBYTE -> Integer.toString(Byte.toUnsignedInt(bytes.get(at)));
      case SHORT -> Short.toString(bytes.getShort(at));
      case INT -> Integer.toString(bytes.getInt(at));
      case LONG -> Long.toString(bytes.getLong(at));
      case FLOAT -> Float.toString(bytes.getFloat(at));
      case DOUBLE -> Double.toString(bytes.getDouble(at));
      default -> {
        String padded =
            new String(
                bytes.array(),
                at,
                length,
                field.type() == VoField.Datatype.UNICODECHAR
                    ? StandardCharsets.UTF_16BE
                    : StandardCharsets.UTF_8);
        yield (padded.indexOf('\0') < 0 ? padded : padded.substring(0, padded.indexOf('\0')))
            .strip();
      }
    };
  }

  private ByteBuffer require(int length) {
    if (!has(length)) {
      throw xml.error("the binary stream stops in the middle of a row; the file is truncated");
    }
    return bytes;
  }

  private boolean has(int length) {
    while (bytes.remaining() < length && !streamEnded) {
      String piece = xml.nextText();
      streamEnded = piece == null;
      if (piece != null) {
        piece.chars().filter(c -> c > ' ').forEach(c -> undecoded.append((char) c));
      }
      // Decoding in batches as large as the need keeps a long cell from being copied many times.
      if (streamEnded || undecoded.length() > Math.max(length, 1 << 14)) {
        decode(streamEnded ? undecoded.length() : undecoded.length() / 4 * 4);
      }
    }
    return bytes.remaining() >= length;
  }

  /** Some servers encode each row by itself, so that padding may come anywhere. */
  private void decode(int characters) {
    ByteBuffer joined = ByteBuffer.allocate(bytes.remaining() + characters).put(bytes);
    try {
      for (int from = 0; from < characters; ) {
        int padding = undecoded.indexOf("=", from);
        int to = padding < 0 ? characters : Math.min(characters, padding / 4 * 4 + 4);
        joined.put(Base64.getDecoder().decode(undecoded.substring(from, to)));
        from = to;
      }
    } catch (IllegalArgumentException e) {
      throw xml.error(
          "the binary stream is not valid base64 (" + e.getMessage() + "); copy the file again");
    }
    undecoded.delete(0, characters);
    bytes = joined.flip();
  }
}
