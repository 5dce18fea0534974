package jares.io.ascii;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What stands between the cells of a line. Where several fit a file equally well, the first wins.
 */
enum Separator {
  BAR('|', "bars"),
  SEMICOLON(';', "semicolons"),
  TAB('\t', "tabs"),
  COMMA(',', "commas"),
  SPACE(' ', "spaces");

  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NAME\\?|[A-Z/0]+!)");

  private final char symbol;
  private final String plural;

  Separator(char symbol, String plural) {
    this.symbol = symbol;
    this.plural = plural;
  }

  /** The separator with this character, if any. */
  static Optional<Separator> of(char symbol) {
    return Stream.of(values()).filter(separator -> separator.symbol == symbol).findFirst();
  }

  String plural() {
    return plural;
  }

  /** The stripped, unquoted cells, up to a {@code #} that has white space before it. */
  List<String> split(String line) {
    return split(line, true);
  }

  /** With {@code comments} false a {@code #} is a character like any other. */
  List<String> split(String line, boolean comments) {
    List<String> cells = new ArrayList<>();
    int at = skipPadding(line, 0);
    while (this != SPACE || (at < line.length() && !(comments && startsComment(line, at)))) {
      int quoteEnd = closingQuote(line, at);
      int end = Math.max(at, quoteEnd);
      while (end < line.length()
          && !separates(line.charAt(end))
          && !(comments && startsComment(line, end))) {
        end++;
      }
      String cell = line.substring(at, end).strip();
      if (quoteEnd == at + cell.length() - 1) {
        cell = line.substring(at + 1, quoteEnd).replace("\"\"", "\"").strip();
      }
      cells.add(cell);
      if (end == line.length() || !separates(line.charAt(end))) {
        break;
      }
      at = skipPadding(line, end + 1);
    }
    return cells;
  }

  private boolean separates(char c) {
    return c == symbol || (this == SPACE && Character.isWhitespace(c));
  }

  /** Whether the # at this place opens a failed formula's value, and so no comment. */
  static boolean isSpreadsheetError(String line, int at) {
    return SPREADSHEET_ERROR.matcher(line).region(at, line.length()).lookingAt();
  }

  /**
   * Where cells may hold spaces they may hold names such as "field #2", so a comment needs "# ".
   */
  private boolean startsComment(String line, int at) {
    return line.charAt(at) == '#'
        && at > 0
        && Character.isWhitespace(line.charAt(at - 1))
        && (this == SPACE ? !isSpreadsheetError(line, at) : line.startsWith("# ", at));
  }

  private int skipPadding(String line, int from) {
    int at = from;
    while (at < line.length()
        && Character.isWhitespace(line.charAt(at))
        && (this != TAB || line.charAt(at) != '\t')) {
      at++;
    }
    return at;
  }

  /** Where the quoted text that opens at {@code start} closes, or -2 if there is none. */
  private static int closingQuote(String line, int start) {
    if (!line.startsWith("\"", start)) {
      return -2;
    }
    int quote = line.indexOf('"', start + 1);
    while (quote >= 0 && line.startsWith("\"", quote + 1)) {
      quote = line.indexOf('"', quote + 2);
    }
    return quote < 0 ? -2 : quote;
  }
}
