package jares.io.table;

import jares.base.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Counts the numbers that stand for "no value" in a column that does not declare them. */
public final class Placeholders {
  /** NumPy's and netCDF's fill values, HEALPix's UNSEEN, and the largest floats, among others. */
  private static final double[] HUGE = {
    1e20, 1e30, 1e31, 1e32, 1e38, 9.96921e36, 1.6375e30, Float.MAX_VALUE, 1e99, Double.MAX_VALUE
  };

  private static final Pattern NINES = Pattern.compile("9{2,}(\\.9+)?");
  private static final int MOST_LISTED = 4;

  private final Map<Double, Long> counts = new LinkedHashMap<>();
  private long total;

  /** Whether the value is one that programs write where they have none, such as 99.99 or 1e20. */
  public static boolean isUsual(double value) {
    double size = Math.abs(value);
    if (!(size >= 99)) {
      return false;
    }
    if (size > 1e10) {
      return size > 1e19 && Arrays.stream(HUGE).anyMatch(huge -> Math.abs(size / huge - 1) < 1e-6);
    }
    long whole = (long) size;
    while (whole % 10 == 9) {
      whole /= 10;
    }
    return whole == 0
        ? size % 1 == 0 || NINES.matcher(Float.toString((float) size)).matches()
        : value == Short.MIN_VALUE || value == Integer.MIN_VALUE || value == Integer.MAX_VALUE;
  }

  /** Whether it is such a value, and one that hardly any quantity has by chance. */
  public static boolean isBlatant(double value) {
    return (value < 0 || value > 1e10) && isUsual(value);
  }

  public void add(double value) {
    total++;
    if (counts.size() < MOST_LISTED || counts.containsKey(value)) {
      counts.merge(value, 1L, Long::sum);
    }
  }

  public long count() {
    return total;
  }

  /** For instance "a.csv: 300 rows have -9999 in column 4 (mag)". */
  public String summary(Columns columns, int column) {
    return Text.format(
        "%s: %,d %s %s in %s",
        columns.file(),
        total,
        total == 1 ? "row has" : "rows have",
        counts.keySet().stream().map(Placeholders::shown).collect(Collectors.joining(" or ")),
        columns.describe(column));
  }

  private static String shown(double value) {
    return Math.abs(value) > 1e10
        ? Text.format("%.3g", value)
        : new BigDecimal(Float.toString((float) value)).stripTrailingZeros().toPlainString();
  }
}
