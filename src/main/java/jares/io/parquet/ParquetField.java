package jares.io.parquet;

import static jares.io.binary.Undecodable.require;

import jares.io.binary.Undecodable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/**
 * A field at the top of the schema, which is a column of the table.
 *
 * @param leaf the place of its values among the chunks of a row group
 */
record ParquetField(SchemaElement element, int leaf) {
  private static final int LARGEST_SCALE = 1000;

  /** What the stored bits or bytes stand for. */
  enum CellMeaning {
    FLAG,
    INTEGER,
    UNSIGNED,
    HALF,
    REAL,
    DECIMAL,
    TEXT
  }

  static List<ParquetField> allOf(List<SchemaElement> schema) {
    require(!schema.isEmpty(), "it has no schema");
    Iterator<SchemaElement> elements = schema.iterator();
    List<ParquetField> fields = new ArrayList<>();
    int leaves = 0;
    for (int left = elements.next().getNum_children(); left > 0; left--) {
      for (long pending = 1, visited = 0; pending > 0; pending--, visited++) {
        SchemaElement element = elements.next();
        if (visited == 0) {
          fields.add(new ParquetField(element, leaves));
        }
        pending += Math.max(0, element.getNum_children());
        leaves += isLeaf(element) ? 1 : 0;
      }
    }
    require(!elements.hasNext(), "its schema is not one tree");
    return fields;
  }

  private static boolean isLeaf(SchemaElement element) {
    return element.getNum_children() <= 0 && element.isSetType();
  }

  String name() {
    return element.getName();
  }

  Type type() {
    return element.getType();
  }

  boolean isNullable() {
    return element.getRepetition_type() == FieldRepetitionType.OPTIONAL;
  }

  boolean isSinglePrecision() {
    return type() == Type.FLOAT || annotation().equals("FLOAT16");
  }

  /** Whether a value is a string of bytes, and not up to 64 bits. */
  boolean holdsBytes() {
    return type() == Type.BYTE_ARRAY || type() == Type.FIXED_LEN_BYTE_ARRAY;
  }

  /** The digits of a decimal that follow its point. */
  int scale() {
    LogicalType logical = element.getLogicalType();
    int scale =
        logical != null && logical.isSetDECIMAL()
            ? logical.getDECIMAL().getScale()
            : element.getScale();
    require(scale >= -LARGEST_SCALE && scale <= LARGEST_SCALE, "its scale is out of range");
    return scale;
  }

  /** Refuses a field that is not one number, flag or string. */
  CellMeaning meaning() {
    if (!isLeaf(element) || element.getRepetition_type() == FieldRepetitionType.REPEATED) {
      throw new Undecodable(
          "holds arrays or nested fields; one value for each row is needed, so save the part that"
              + " is wanted as a column of its own");
    }
    String annotation = annotation();
    return switch (annotation) {
      case "DECIMAL" -> CellMeaning.DECIMAL;
      case "FLOAT16" -> CellMeaning.HALF;
      case "UINT" -> CellMeaning.UNSIGNED;
      case "", "INT", "STRING", "UTF8", "ENUM", "JSON", "UNKNOWN" ->
          switch (type()) {
            case BOOLEAN -> CellMeaning.FLAG;
            case INT32, INT64 -> CellMeaning.INTEGER;
            case FLOAT, DOUBLE -> CellMeaning.REAL;
            case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> CellMeaning.TEXT;
            case INT96 -> throw unread("timestamp");
          };
      default -> throw unread(annotation.toLowerCase(Locale.ROOT));
    };
  }

  /** The logical type, or the converted type that older writers give, less any size or unit. */
  private String annotation() {
    LogicalType logical = element.getLogicalType();
    if (logical == null) {
      return element.isSetConverted_type()
          ? element.getConverted_type().name().replaceFirst("_.*", "")
          : "";
    }
    if (logical.isSetINTEGER()) {
      return logical.getINTEGER().isIsSigned() ? "INT" : "UINT";
    }
    return logical.isSet() ? logical.getSetField().name() : "NEWER";
  }

  private static Undecodable unread(String type) {
    return new Undecodable(
        "holds values of a " + type + " type, which is not read; save them as numbers or text");
  }
}
