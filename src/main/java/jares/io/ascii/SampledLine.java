package jares.io.ascii;

import jares.io.text.NumberSyntax;
import jares.io.text.Sexagesimal;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One of a file's first lines, split by a separator that is on trial.
 *
 * @param numbers how many values are numbers, with a decimal point or comma, or a pair of angles
 * @param words how many are neither that nor a mark for a missing value
 */
record SampledLine(long number, String text, List<String> values, int numbers, int words) {
  private static final Pattern SEVERAL_NUMBERS =
      Pattern.compile("[-+]?[0-9.][-+0-9.eEdD]*+\\s++[-+]?[0-9.][-+0-9.eEdD\\s]*+");

  /** A spreadsheet writes a formula that failed as #N/A or #DIV/0!, which opens no comment. */
  private static final Pattern COMMENT = Pattern.compile("\\s*+(%|#(?!N/A|NAME\\?|[A-Z/0]+!))");

  private static final Pattern BLANK_OR_RULE = Pattern.compile("[\\s\032|;,\"=+:_-]*+");

  static SampledLine of(long number, String text, RowSplitter splitter) {
    List<String> values = splitter.split(withoutRemark(uncommented(text)));
    // One such value may be the time of day in a title; a pair is a position.
    int angles = (int) values.stream().filter(SampledLine::isAngle).count();
    int numbers =
        (int) values.stream().filter(SampledLine::isNumber).count() + (angles > 1 ? angles : 0);
    return new SampledLine(
        number, text, values, numbers, (int) values.stream().filter(SampledLine::isWord).count());
  }

  static boolean isComment(String text) {
    return COMMENT.matcher(text).lookingAt();
  }

  static String uncommented(String text) {
    return isComment(text) ? text.replaceFirst("^\\s*[#%]+", "") : text;
  }

  /** The line up to a # that stands between white space, and not within quotes. */
  static String withoutRemark(String text) {
    int at = text.indexOf('#');
    boolean opensRemark =
        at > 0
            && text.substring(at - 1, Math.min(text.length(), at + 2)).matches("\\s#\\s?")
            && text.chars().limit(at).filter(c -> c == '"').count() % 2 == 0;
    return opensRemark ? text.substring(0, at - 1) : text;
  }

  /** Whether the line is empty, a row of empty values, or a rule of dashes. */
  static boolean isBlankOrRule(String text) {
    return BLANK_OR_RULE.matcher(text).matches();
  }

  /** The number of values up to the last that is not blank. */
  static int filledWidth(List<String> values) {
    int width = values.size();
    while (width > 0 && values.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  boolean isComment() {
    return isComment(text);
  }

  boolean hasFraction() {
    return values.stream().anyMatch(value -> isNumber(value) && !value.matches("[0-9]+[.,]?"));
  }

  /** A sign that the line was split by the wrong separator. */
  boolean hasValueOfSeveralNumbers() {
    return values.stream()
        .anyMatch(value -> SEVERAL_NUMBERS.matcher(value).matches() && !isAngle(value));
  }

  /** Whether a value is neither a number, an angle nor a mark for a missing value. */
  static boolean isWord(String value) {
    return !isNumber(value) && !isAngle(value) && !NumberSyntax.isMissing(value);
  }

  static boolean isNumber(String value) {
    return NumberSyntax.isNonFinite(value)
        || (!value.endsWith(",") && NumberSyntax.parse(value.replace(',', '.')).isPresent());
  }

  /** Between spaces the minutes must have two digits, or any two numbers would pass. */
  private static boolean isAngle(String value) {
    return !isNumber(value)
        && Sexagesimal.parse(value).isPresent()
        && !value.matches("[-+]?\\d+( \\d(\\D.*)?|  .*)");
  }
}
