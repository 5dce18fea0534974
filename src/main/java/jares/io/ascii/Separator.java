package jares.io.ascii;

import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/**
 * What stands between the values of a line. Where several fit a file equally well, the first wins.
 */
enum Separator {
  BAR('|', "bars"),
  SEMICOLON(';', "semicolons"),
  TAB('\t', "tabs"),
  COMMA(',', "commas"),
  SPACE(' ', "spaces");

  private final char symbol;
  private final String plural;

  Separator(char symbol, String plural) {
    this.symbol = symbol;
    this.plural = plural;
  }

  String plural() {
    return plural;
  }

  /** The stripped, unquoted values of one line. {@link RowSplitter} is faster for many. */
  List<String> split(String line) {
    return new RowSplitter(this).split(line);
  }

  /** An empty value comes as null unless it has quotes, which tells it from a run of spaces. */
  CSVFormat format() {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(symbol)
        .setIgnoreSurroundingSpaces(true)
        .setTrailingData(true)
        .setQuoteMode(QuoteMode.ALL_NON_NULL)
        .get();
  }
}
