package jares.io.ascii;

import jares.io.text.Heading;
import jares.io.text.Sexagesimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The row of names, and perhaps one of units, among the lines above a table's data.
 *
 * @param line the line of the names; null if there are none
 */
record TextHeader(@Nullable SampledLine line, List<String> names, List<String> units) {
  private static final TextHeader NONE = new TextHeader(null, List.of(), List.of());

  /** Further above the data, a line is a header only if its names are well known. */
  private static final int NEAR_LINES = 20;

  private static final Pattern LABEL =
      Pattern.compile("(?i)^\\s*(col(umn)?s?( names| are)?|fields|format|header|names)\\s*[:=]");
  private static final Pattern CARD = Pattern.compile("\\s*(\\w+)\\s*[=:]\\s*['\"]?([\\w.-]+).*");

  /**
   * The last line with a name for each column that is not a remark, a row of units or one of types.
   *
   * @param rows the usual rows of data
   * @param filled the number of columns in use
   * @param width that number with the empty cells at the end of a row
   */
  static TextHeader find(
      List<SampledLine> above, List<SampledLine> rows, Separator separator, int filled, int width) {
    TextHeader header = NONE;
    for (int i = 0; i < above.size(); i++) {
      SampledLine line = above.get(i);
      for (List<String> cells : readings(line, rows, separator)) {
        int size = SampledLine.filledWidth(cells);
        if (header.exists() && cells.size() >= filled && header.isAnnotatedBy(cells)) {
          boolean areUnits = !HeaderWords.areTypes(cells) && !NumberedHeader.counts(cells);
          header = areUnits ? new TextHeader(header.line, header.names, cells) : header;
          break;
        }
        boolean fits = size <= width && (size >= filled || (size > 1 && cells.size() == width));
        boolean plausible = i >= above.size() - NEAR_LINES || HeaderWords.known(cells) > 1;
        if (fits && plausible && line.words() > line.numbers() && header.yieldsTo(line, cells)) {
          header = new TextHeader(line, cells, List.of());
          break;
        }
      }
    }
    return header;
  }

  boolean exists() {
    return line != null;
  }

  /** One for each column, with what the other lines above the data add by number or by keyword. */
  List<Heading> headings(int filled, List<SampledLine> above) {
    List<String> all = above.stream().map(other -> SampledLine.uncommented(other.text())).toList();
    List<String> bare = NumberedHeader.unnumbered(names);
    List<Heading> numbered = NumberedHeader.find(all, filled);
    boolean byNumber =
        !numbered.isEmpty()
            && (line == null
                || NumberedHeader.isNumbered(SampledLine.uncommented(line.text()))
                || (line.isComment() && HeaderWords.known(bare) < 2));
    String frame = Heading.frameOfCards(key -> card(all, key));
    List<Heading> headings = new ArrayList<>();
    for (int column = 0;
        column < Math.max(filled, byNumber ? 0 : SampledLine.filledWidth(bare));
        column++) {
      Heading described = column < numbered.size() ? numbered.get(column) : Heading.NONE;
      Heading own =
          byNumber ? described : column < bare.size() ? Heading.of(bare.get(column)) : Heading.NONE;
      String unit =
          column < units.size() ? units.get(column).replaceAll("^[\\[(]|[\\])]$|^-+$", "") : "";
      headings.add(own.or(unit, "").or(described.unit(), described.frame()).or("", frame));
    }
    return headings;
  }

  private boolean isAnnotatedBy(List<String> cells) {
    return HeaderWords.areUnits(cells) || HeaderWords.areTypes(cells);
  }

  /** A line behind {@code #} replaces neither a bare one, nor known names by unknown ones. */
  private boolean yieldsTo(SampledLine later, List<String> cells) {
    if (HeaderWords.areProse(cells)) {
      return false;
    }
    if (line == null || !later.isComment()) {
      return true;
    }
    return line.isComment()
        && (HeaderWords.known(cells) > 1 || HeaderWords.known(cells) >= HeaderWords.known(names));
  }

  private static String card(List<String> remarks, String key) {
    return remarks.stream()
        .map(CARD::matcher)
        .filter(card -> card.matches() && card.group(1).equalsIgnoreCase(key))
        .map(card -> card.group(2))
        .findFirst()
        .orElse("");
  }

  /** A header written as a comment often has a label, or another separator than its rows. */
  private static List<List<String>> readings(
      SampledLine line, List<SampledLine> rows, Separator separator) {
    String text = LABEL.matcher(SampledLine.uncommented(line.text())).replaceFirst("");
    List<String> cells = line.isComment() ? separator.split(text) : line.cells();
    List<List<String>> readings = new ArrayList<>();
    if (separator == Separator.SPACE && line.isComment() && text.contains(",")) {
      readings.add(Separator.COMMA.split(text));
    }
    boolean words =
        separator == Separator.SPACE
            && !cells.stream().allMatch(cell -> HeaderWords.areUnits(List.of(cell)));
    List<String> names = words ? HeaderWords.joinUnits(cells) : cells;
    readings.add(names);
    if (separator != Separator.SPACE && line.isComment() && cells.size() == 1) {
      readings.add(HeaderWords.joinUnits(Separator.SPACE.split(text)));
    }
    if (words) {
      readings.add(withSexagesimalParts(names, rows));
    }
    // R quotes its row names, and gives them no heading.
    if (line.text().startsWith("\"")
        && rows.stream().allMatch(row -> row.text().matches("\"\\d+\".*"))) {
      readings.add(Stream.concat(Stream.of(""), names.stream()).toList());
    }
    return readings;
  }

  /** Between spaces, {@code ra dec} may stand above {@code 12 34 56.7 -01 02 03}. */
  private static List<String> withSexagesimalParts(List<String> names, List<SampledLine> rows) {
    List<String> spread = new ArrayList<>();
    for (String name : names) {
      int at = spread.size();
      spread.add(name);
      String bare = Heading.of(name).name();
      if ((HeaderWords.isLongitude(bare) || HeaderWords.isLatitude(bare))
          && rows.stream()
              .allMatch(
                  row ->
                      at + 3 <= row.cells().size()
                          && Sexagesimal.parse(String.join(" ", row.cells().subList(at, at + 3)))
                              .isPresent())) {
        spread.addAll(List.of(bare + "_min", bare + "_sec"));
      }
    }
    return spread;
  }
}
