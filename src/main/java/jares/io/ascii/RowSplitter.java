package jares.io.ascii;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.function.Uncheck;

/**
 * Splits rows into their values with Commons CSV. It feeds one parser row by row, since making one
 * is slow.
 */
final class RowSplitter {
  private final Separator separator;
  private final Iterator<CSVRecord> records;
  private Reader row = Reader.nullReader();
  private boolean hasOpenQuote;

  RowSplitter(Separator separator) {
    this.separator = separator;
    Reader rows =
        new Reader() {
          @Override
          public int read(char[] buffer, int offset, int length) throws IOException {
            int count = row.read(buffer, offset, length);
            if (count < 0) { // The parser reads past the row's end only from within quotes.
              hasOpenQuote = true;
              row = new StringReader("\"\n");
              return row.read(buffer, offset, length);
            }
            return count;
          }

          @Override
          public void close() {}
        };
    records = Uncheck.get(() -> separator.format().parse(rows)).iterator();
  }

  /** The stripped, unquoted values. A quote that is left open ends with the row. */
  List<String> split(String text) {
    row = new StringReader((separator == Separator.SPACE ? text.replace('\t', ' ') : text) + '\n');
    hasOpenQuote = false;
    List<String> values = new ArrayList<>();
    for (String value : records.next().values()) {
      if (value != null || separator != Separator.SPACE) {
        values.add(value == null ? "" : value.strip());
      }
    }
    return values;
  }

  /** Whether the last row ended within quotes. */
  boolean hasOpenQuote() {
    return hasOpenQuote;
  }
}
