package jares.io.text;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Strict parsing of decimal numbers. Fortran's {@code 1.5D+03} and {@code 1.5-103} and the
 * typographic minus are numbers; Java's {@code 1f}, {@code 1d} and {@code 0x1p3} are not.
 */
public final class NumberSyntax {
  private static final Set<String> MISSING =
      Set.of("", "-", "--", "---", "...", "na", "n/a", "#n/a", "<na>", "null", "none", "\\n");

  private NumberSyntax() {}

  /** The value, which is finite; empty if {@code text} is anything else. */
  public static OptionalDouble parse(String text) {
    double value = parseOrNaN(text);
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** As {@link #parse}, for inner loops: NaN stands for "not a finite number". */
  public static double parseOrNaN(String text) {
    String s = text.strip().replace('\u2212', '-');
    int digitsStart = afterSign(s, 0);
    int end = afterDigits(s, digitsStart);
    boolean point = end < s.length() && s.charAt(end) == '.';
    if (point) {
      end = afterDigits(s, end + 1);
    }
    if (end - digitsStart == (point ? 1 : 0)) {
      return Double.NaN;
    }
    if (end < s.length()) {
      boolean letter = "eEdD".indexOf(s.charAt(end)) >= 0;
      int exponent = letter ? end + 1 : end;
      int digits = afterSign(s, exponent);
      if (digits == s.length() || afterDigits(s, digits) < s.length()) {
        return Double.NaN;
      }
      // Fortran drops the letter only to make room for a third digit.
      if (!letter && !(point && s.length() - digits == 3 && s.charAt(digits) != '0')) {
        return Double.NaN;
      }
      s = s.substring(0, end) + 'e' + s.substring(exponent);
    }
    double value = Double.parseDouble(s);
    return Double.isInfinite(value) ? Double.NaN : value;
  }

  /** Whether {@code text} is one of the ways in which programs write NaN or an infinity. */
  public static boolean isNonFinite(String text) {
    String s = text.strip();
    return switch (s.substring(afterSign(s, 0)).toLowerCase(Locale.ROOT)) {
      case "nan", "inf", "infinity" -> true;
      default -> false;
    };
  }

  /** Whether a stripped cell is one of the ways to write that it has no finite value. */
  public static boolean isMissing(String cell) {
    return isNonFinite(cell) || MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Says that {@code text} is no number, with the mend where the cause is a known one. */
  public static String complaint(String text) {
    String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    String complaint = "'" + shown.replaceAll("\\p{Cntrl}", "?") + "' is not a finite number";
    if (text.contains(",") && parse(text.replace(".", "").replace(",", "")).isPresent()) {
      return complaint + "; write a decimal point, and no thousands separator";
    }
    if (Sexagesimal.parse(text).isPresent()) {
      return complaint
          + "; a sexagesimal angle is read only in a column of positions that has no plain numbers";
    }
    return complaint;
  }

  private static int afterSign(String s, int at) {
    return at < s.length() && (s.charAt(at) == '+' || s.charAt(at) == '-') ? at + 1 : at;
  }

  private static int afterDigits(String s, int from) {
    int at = from;
    while (at < s.length() && s.charAt(at) >= '0' && s.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
