package jares.io.text;

import java.util.List;
import java.util.regex.Pattern;

/**
 * One of a file's first lines, split by a separator that is on trial.
 *
 * @param numbers how many cells are numbers, with a decimal point or comma
 * @param words how many other cells are not blank
 */
record SampledLine(long number, String text, List<String> cells, int numbers, int words) {
  private static final Pattern SEVERAL_NUMBERS =
      Pattern.compile("[-+]?[0-9.][-+0-9.eEdD]*+\\s++[-+]?[0-9.][-+0-9.eEdD\\s]*+");

  static SampledLine of(long number, String text, Separator separator) {
    List<String> cells = separator.split(isComment(text) ? uncommented(text) : text);
    int numbers = (int) cells.stream().filter(SampledLine::isNumber).count();
    int filled = (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    return new SampledLine(number, text, cells, numbers, filled - numbers);
  }

  static boolean isComment(String text) {
    String stripped = text.stripLeading();
    return stripped.startsWith("%")
        || (stripped.startsWith("#") && !Separator.isSpreadsheetError(stripped, 0));
  }

  static String uncommented(String text) {
    return text.replaceFirst("^\\s*[#%]+", "");
  }

  /** Whether the line is empty, a row of empty cells, or a rule of dashes. */
  static boolean isBlankOrRule(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isWhitespace(text.charAt(i)) && "|;,\"-=+:_".indexOf(text.charAt(i)) < 0) {
        return false;
      }
    }
    return true;
  }

  /** The number of cells up to the last that is not blank. */
  static int filledWidth(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  boolean isComment() {
    return isComment(text);
  }

  boolean hasFraction() {
    return cells.stream().anyMatch(cell -> isNumber(cell) && !cell.matches("[0-9]+[.,]?"));
  }

  /** A sign that the line was split by the wrong separator. */
  boolean hasCellOfSeveralNumbers() {
    return cells.stream().anyMatch(cell -> SEVERAL_NUMBERS.matcher(cell).matches());
  }

  private static boolean isNumber(String cell) {
    return NumberSyntax.isNonFinite(cell)
        || (!cell.endsWith(",") && NumberSyntax.parse(cell.replace(',', '.')).isPresent());
  }
}
