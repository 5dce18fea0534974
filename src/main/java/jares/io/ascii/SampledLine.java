package jares.io.ascii;

import jares.io.text.NumberSyntax;
import jares.io.text.Sexagesimal;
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
    // One such cell may be the time of day in a title; a pair is a position.
    int angles = (int) cells.stream().filter(SampledLine::isAngle).count();
    numbers += angles > 1 ? angles : 0;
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
    return cells.stream()
        .anyMatch(cell -> SEVERAL_NUMBERS.matcher(cell).matches() && !isAngle(cell));
  }

  /** Whether the cell is text, and neither a number, an angle nor a mark for a missing value. */
  static boolean isWord(String cell) {
    return !isNumber(cell) && !isAngle(cell) && !NumberSyntax.isMissing(cell);
  }

  /** Between spaces the minutes must have two digits, or any two numbers would pass. */
  private static boolean isAngle(String cell) {
    return !isNumber(cell)
        && Sexagesimal.parse(cell).isPresent()
        && !cell.matches("[-+]?\\d+( \\d(\\D.*)?|  .*)");
  }

  static boolean isNumber(String cell) {
    return NumberSyntax.isNonFinite(cell)
        || (!cell.endsWith(",") && NumberSyntax.parse(cell.replace(',', '.')).isPresent());
  }
}
