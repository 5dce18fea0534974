package jares.io.text;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An angle written in one cell as {@code 12:34:56.7}, {@code -05 06.5} or {@code 12h34m56.7s}.
 *
 * @param value in the unit of its first part
 * @param mark what follows the first part, in lower case: "h", "d", or empty for a space or colon
 */
public record Sexagesimal(double value, String mark) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)([-+\u2212\u2013]?) ?(\\d{1,3})(?: ?([hd\u02b0\u00b0\u00ba]) ?|: ?| +)"
              + "(?:(\\d{1,2})(?: ?[m\u1d50'\u2032] ?|: ?| +)(\\d{1,2}(?:[.,]\\d*)?) ?(?:[s\u02e2\"\u2033]|'')?"
              + "|(\\d{1,2}(?:[.,]\\d*)?) ?[m\u1d50'\u2032]?)");

  public static Optional<Sexagesimal> parse(String cell) {
    Matcher parts = FORM.matcher(cell);
    if (!parts.matches()) {
      return Optional.empty();
    }
    boolean seconds = parts.group(4) != null;
    double size =
        sum(
            number(parts.group(2)),
            number(parts.group(seconds ? 4 : 6)),
            seconds ? number(parts.group(5)) : 0);
    boolean negative = !parts.group(1).isEmpty() && !parts.group(1).equals("+");
    String mark = parts.group(3) == null ? "" : "hH\u02b0".contains(parts.group(3)) ? "h" : "d";
    return Double.isNaN(size)
        ? Optional.empty()
        : Optional.of(new Sexagesimal(negative ? -size : size, mark));
  }

  /** Of parts that are not negative; NaN if they are no such parts. Rounding may leave a 60. */
  public static double sum(double whole, double minutes, double seconds) {
    boolean valid =
        whole % 1 == 0 && minutes <= 60 && seconds <= 60 && (seconds == 0 || minutes % 1 == 0);
    return valid ? whole + minutes / 60 + seconds / 3600 : Double.NaN;
  }

  private static double number(String digits) {
    return Double.parseDouble(digits.replace(',', '.'));
  }
}
