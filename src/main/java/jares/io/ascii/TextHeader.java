package jares.io.ascii;

import jares.io.table.Columns;
import jares.io.text.Heading;
import jares.io.text.Sexagesimal;
import java.nio.file.Path;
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
  private static final Pattern LABEL =
      Pattern.compile("(?i)^\\s*(col(umn)?s?|fields|format|header|names)\\s*[:=]");
  private static final Pattern CARD = Pattern.compile("\\s*(\\w+)\\s*[=:]\\s*['\"]?([\\w.-]+).*");

  /**
   * The last line with a name for each column that is not a remark, a row of units or one of types.
   *
   * @param filled the number of columns in use
   * @param width that number with the empty values at the end of a row
   */
  static TextHeader find(
      List<SampledLine> above, List<SampledLine> data, Separator separator, int filled, int width) {
    TextHeader header = new TextHeader(null, List.of(), List.of());
    for (SampledLine line : above) {
      for (List<String> words : readings(line, data, separator)) {
        int size = SampledLine.filledWidth(words);
        if (header.exists()
            && words.size() >= Math.min(filled, header.names.size())
            && (HeaderWords.areTypes(words) || HeaderWords.areUnits(words))) {
          header =
              HeaderWords.areTypes(words)
                  ? header
                  : new TextHeader(header.line, header.names, words);
          break;
        }
        boolean fits =
            size >= filled
                || (size > 1 && words.size() == width)
                || (separator == Separator.SPACE && endInName(data, words));
        if (fits
            && size <= width
            && line.words() >= line.numbers()
            && header.yieldsTo(line, words)) {
          header = new TextHeader(line, words, List.of());
          break;
        }
      }
    }
    return header;
  }

  boolean exists() {
    return line != null;
  }

  /** At least so many, with what the other lines above the data add by number or by keyword. */
  Columns columns(Path file, int filled, List<SampledLine> above) {
    List<String> remarks =
        above.stream()
            .filter(other -> !other.equals(line))
            .map(other -> SampledLine.uncommented(other.text()))
            .toList();
    List<Heading> numbered =
        NumberedHeader.find(
            above.stream().map(other -> SampledLine.uncommented(other.text())).toList(), filled);
    boolean byNumber =
        !numbered.isEmpty()
            && (line == null
                || line.numbers() > 0
                || (line.isComment() && HeaderWords.known(names) < 2));
    String frame = Heading.frameOfCards(key -> card(remarks, key));
    List<Heading> headings = new ArrayList<>();
    for (int column = 0;
        column < Math.max(filled, byNumber ? 0 : SampledLine.filledWidth(names));
        column++) {
      Heading described = column < numbered.size() ? numbered.get(column) : Heading.NONE;
      Heading own = byNumber || column >= names.size() ? described : Heading.of(names.get(column));
      String unit =
          column < units.size() ? units.get(column).replaceAll("^[\\[(]|[\\])]$|^-+$", "") : "";
      headings.add(own.or(unit, "").or(described.unit(), described.frame()).or("", frame));
    }
    return new Columns(file, headings, remarks, true);
  }

  /** A line behind {@code #} replaces neither a bare one, nor familiar names by unfamiliar ones. */
  private boolean yieldsTo(SampledLine later, List<String> words) {
    return !HeaderWords.areProse(words)
        && (line == null
            || !later.isComment()
            || (line.isComment()
                && HeaderWords.known(words) >= Math.min(2, HeaderWords.known(names))));
  }

  /**
   * Whether the values beyond these names are the rest of a last column of text. They might instead
   * be there because the first value is a row number without a heading, which that must rule out.
   */
  private static boolean endInName(List<SampledLine> data, List<String> names) {
    int last = names.size() - 1;
    return HeaderWords.known(names) > 1
        && data.stream()
            .anyMatch(
                row ->
                    row.values().size() != data.get(0).values().size()
                        || row.values().get(0).contains("."))
        && data.stream()
            .allMatch(
                row ->
                    row.values().size() == last + 1
                        || (row.values().size() > last
                            && SampledLine.isWord(row.values().get(last))));
  }

  private static String card(List<String> remarks, String key) {
    return remarks.stream()
        .map(CARD::matcher)
        .filter(card -> card.matches() && card.group(1).equalsIgnoreCase(key))
        .map(card -> card.group(2))
        .findFirst()
        .orElse("");
  }

  /**
   * Behind {@code #}, names may have a label, and commas or spaces between them whatever the rows
   * have.
   */
  private static List<List<String>> readings(
      SampledLine line, List<SampledLine> data, Separator separator) {
    String text = SampledLine.withoutRemark(SampledLine.uncommented(line.text()));
    text = NumberedHeader.unnumbered(LABEL.matcher(text).replaceFirst(""));
    Separator own = separator;
    if (line.isComment() && (separator == Separator.SPACE || line.values().size() == 1)) {
      own = text.contains(",") ? Separator.COMMA : Separator.SPACE;
    }
    List<String> words = own.split(text);
    if (own != Separator.SPACE
        || words.stream().allMatch(word -> HeaderWords.areUnits(List.of(word)))) {
      return List.of(words);
    }
    List<String> names = HeaderWords.joinUnits(words);
    // R quotes its row numbers, and gives them no heading.
    boolean fromR =
        text.startsWith("\"") && data.stream().allMatch(row -> row.text().matches("\"\\d+\".*"));
    return List.of(
        names,
        fromR
            ? Stream.concat(Stream.of(""), names.stream()).toList()
            : withSexagesimalParts(names, data));
  }

  /** Between spaces, {@code ra dec} may stand above {@code 12 34 56.7 -01 02 03}. */
  private static List<String> withSexagesimalParts(List<String> names, List<SampledLine> data) {
    List<String> spread = new ArrayList<>();

    for (String name : names) {
      int at = spread.size();
      spread.add(name);
      String bare = Heading.of(name).name();
      if ((HeaderWords.isLongitude(bare) || HeaderWords.isLatitude(bare))
          && data.stream()
              .allMatch(
                  row ->
                      at + 3 > row.values().size()
                          || Sexagesimal.parse(String.join(" ", row.values().subList(at, at + 3)))
                              .isPresent())) {
        spread.addAll(List.of(bare + "_min", bare + "_sec"));
      }
    }
    return spread;
  }
}
