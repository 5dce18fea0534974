package jares.io.votable;

import jares.io.table.TextValues;
import jares.io.text.Heading;
import jares.io.text.NumberSyntax;
import jares.io.text.TextReader;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A FIELD element.
 *
 * @param count the number of values in a cell; {@link #VARIABLE} if each cell states its own
 * @param missing the value that marks a null; may be empty
 */
record VoField(Heading heading, Datatype type, int count, String missing) {
  static final int VARIABLE = -1;

  /** With the bits that one value takes. */
  enum Datatype {
    BOOLEAN(8),
    BIT(1),
    UNSIGNEDBYTE(8),
    SHORT(16),
    INT(32),
    LONG(64),
    CHAR(8),
    UNICODECHAR(16),
    FLOAT(32),
    DOUBLE(64),
    FLOATCOMPLEX(64),
    DOUBLECOMPLEX(128);

    final int bits;

    Datatype(int bits) {
      this.bits = bits;
    }
  }

  /**
   * Reads from the element's start to its end.
   *
   * @param systems the frame of each COOSYS so far, by its ID
   */
  static VoField read(XmlCursor xml, Map<String, String> systems) {
    Heading named = Heading.of(xml.nameOrId());
    // NED calls a column RA(deg); it keeps its whole name if the brackets hold anything else.
    Heading heading =
        xml.attribute("unit").isEmpty()
            ? named
            : new Heading(
                xml.attribute("unit").startsWith(named.unit())
                    ? named.name()
                    : xml.attribute("name"),
                xml.attribute("unit"));
    String referred = systems.getOrDefault(xml.attribute("ref"), "");
    Datatype type = typeOf(xml);
    int count = countOf(xml);
    String missing = "";
    String description = "";
    while (xml.nextTag() && !xml.ends("FIELD")) {
      if (xml.starts("VALUES")) {
        missing = xml.attribute("null");
      } else if (xml.starts("DESCRIPTION")) {
        description = xml.text();
      }
    }
    boolean oneSystem = systems.values().stream().distinct().count() == 1;
    return new VoField(
        heading
            .or("", referred)
            .or("", Heading.frameInProse(description))
            .or("", oneSystem ? systems.values().iterator().next() : ""),
        type,
        count,
        decimal(missing));
  }

  boolean isText() {
    return type == Datatype.CHAR || type == Datatype.UNICODECHAR;
  }

  boolean isFlag() {
    return type == Datatype.BOOLEAN || type == Datatype.BIT;
  }

  boolean isScalar() {
    return isText()
        || (count == 1 && type != Datatype.FLOATCOMPLEX && type != Datatype.DOUBLECOMPLEX);
  }

  /** A cell as other formats would write it, and empty if it is null. */
  String plain(String cell) {
    String text = isText() ? cell : decimal(cell);
    boolean exact = type == Datatype.LONG || isText();
    boolean isNull = exact ? text.equals(missing) : TextValues.isNull(text, missing);
    return isNull || (isFlag() && text.equals("?")) ? "" : text;
  }

  private static String decimal(String text) {
    return text.startsWith("0x") && text.matches("0x\\p{XDigit}{1,16}")
        ? Long.toString(Long.parseUnsignedLong(text.substring(2), 16))
        : text;
  }

  private static Datatype typeOf(XmlCursor xml) {
    String word = xml.attribute("datatype");
    return Stream.of(Datatype.values())
        .filter(type -> type.name().equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(
            () ->
                xml.error(
                    "the FIELD has datatype '"
                        + word
                        + "', which VOTable does not define; use double, long or char"));
  }

  private static int countOf(XmlCursor xml) {
    String size = xml.attribute("arraysize");
    if (size.endsWith("*")) {
      return VARIABLE;
    }
    double count =
        size.isEmpty()
            ? 1
            : Stream.of(size.split("x", -1))
                .mapToDouble(NumberSyntax::parseOrNaN)
                .reduce(1, (a, b) -> a * b);
    if (!(count >= 0 && count <= TextReader.LONGEST_PIECE)) {
      throw xml.error(
          "the FIELD has arraysize '%s'; a cell may hold %,d values at most",
          size, TextReader.LONGEST_PIECE);
    }
    return (int) count;
  }
}
