package jares.io.binary;

import jares.io.table.Table;
import jares.io.text.NumberSyntax;

/** The ways of storing a number for which Java 17 has no type. */
public final class StoredNumbers {
  private StoredNumbers() {}

  /** The nearest double to an unsigned 64-bit integer. */
  public static double ofUnsigned(long bits) {
    // The lowest bit is kept so that the halved value rounds the same way.
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }

  /** The value of an IEEE 754 half-precision number. */
  public static float ofHalf(int bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    float size;
    if (exponent == 0x1f) {
      size = fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
    } else {
      int significand = exponent == 0 ? fraction : fraction + 0x400;
      size = Math.scalb((float) significand, Math.max(1, exponent) - 25);
    }
    return (bits & 0x8000) == 0 ? size : -size;
  }

  /** The number in the current cell of a column of text; NaN if it is missing. */
  public static double ofText(Table table, int column) {
    String text = table.text(column);
    double value =
        text.equals("TRUE") ? 1 : text.equals("FALSE") ? 0 : NumberSyntax.parseOrNaN(text);
    if (Double.isNaN(value) && !text.isEmpty() && !NumberSyntax.isNonFinite(text)) {
      throw table.error(
          "in " + table.columns().describe(column) + ", " + NumberSyntax.complaint(text));
    }
    return value;
  }
}
