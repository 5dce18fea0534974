package jares.base;

import java.util.Locale;

/** Formatting that does not depend on the user's locale. */
public final class Text {
  /** What stands in text for a byte that is not UTF-8. */
  public static final char UNDECODED = '\uFFFD';

  private Text() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a run-time dependency.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** A value and its error, both to the error's second digit. */
  public static String withError(double value, double error) {
    int decimals = Math.max(0, Math.min(9, 1 - (int) Math.floor(Math.log10(error))));
    return format("%." + decimals + "f ± %." + decimals + "f", value, error);
  }

  /** A size such as "1.5 GB". */
  public static String bytes(double bytes) {
    String[] units = {"kB", "MB", "GB", "TB", "PB"};
    int unit = (int) Math.max(0, Math.min(units.length - 1, Math.log10(bytes) / 3 - 1));
    return format("%.1f %s", bytes / Math.pow(1000, unit + 1), units[unit]);
  }
}
