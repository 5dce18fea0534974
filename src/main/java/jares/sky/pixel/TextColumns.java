package jares.sky.pixel;

import jares.base.InputException;
import jares.io.fits.MapCards;
import jares.io.fits.MapColumns;
import jares.io.formats.Tables;
import jares.io.table.Columns;
import jares.io.table.Table;
import jares.io.text.NumberSyntax;
import jares.io.text.TextLines;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A HEALPix map as text. Remarks such as {@code # NSIDE = 64} above it stand for FITS cards. */
record TextColumns(Columns columns, MapCards cards) implements MapColumns {
  private static final int HEAD_LINES = 200;
  private static final Pattern CARD =
      Pattern.compile(
          "\\b(NSIDE|ORDERING|NEST|COORDSYS|COORD|FRAME|EQUINOX|BAD_DATA)\\s*[=:]\\s*['\"]?([-+.\\w]*\\w)");

  static TextColumns of(Path file) {
    try (Table table = Tables.open(file)) {
      return new TextColumns(table.columns(), remarks(file));
    }
  }

  @Override
  public Path file() {
    return columns.file();
  }

  @Override
  public List<String> names() {
    return columns.headings().stream().map(h -> h.name().toUpperCase(Locale.ROOT)).toList();
  }

  @Override
  public int find(String nameOrPosition) {
    return columns.index(nameOrPosition);
  }

  @Override
  public int valuesInCell(int column) {
    return 1;
  }

  @Override
  public void read(int[] wanted, boolean lenient, Predicate<double[]> sink) {
    double[] row = new double[wanted.length];
    try (Table table = Tables.open(file())) {
      boolean more = true;
      while (more && table.next()) {
        for (int i = 0; i < wanted.length; i++) {
          row[i] = lenient ? numberOrNaN(table, wanted[i]) : table.number(wanted[i]);
        }
        more = sink.test(row);
      }
    }
  }

  /** A whole number may be written with a decimal comma, which the table alone can judge. */
  private static double numberOrNaN(Table table, int column) {
    try {
      String cell = table.text(column);
      double plain = NumberSyntax.parseOrNaN(cell);
      return Double.isNaN(plain) && cell.matches("[0-9]+,0*") ? table.number(column) : plain;
    } catch (InputException e) {
      return Double.NaN;
    }
  }

  private static MapCards remarks(Path file) {
    Map<String, String> cards = new HashMap<>();
    try (TextLines lines = TextLines.open(file)) {
      for (int i = 0; i < HEAD_LINES; i++) {
        String line = lines.next();
        if (line == null) {
          break;
        }
        for (Matcher card = CARD.matcher(line.toUpperCase(Locale.ROOT)); card.find(); ) {
          // The last counts, since a history such as "nside=512, degraded to nside=64" ends so.
          cards.put(card.group(1), card.group(2));
        }
      }
    }
    return new MapCards(cards);
  }
}
