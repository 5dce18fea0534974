package jares.io.ascii;

import jares.base.InputException;
import jares.io.table.Columns;
import jares.io.text.NumberSyntax;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/**
 * How a text table is laid out, worked out from its first lines.
 *
 * @param firstRow the number of the first line of data
 * @param header the cells of the header, none if there is no header
 * @param width the number of cells in a usual row, empty ones at its end included
 * @param endsInText whether the last column holds words, between which spaces part no cells
 * @param fit how well the separator explains the lines; only for comparing separators
 */
record TextLayout(
    Separator separator,
    long firstRow,
    List<String> header,
    Columns columns,
    int width,
    boolean endsInText,
    boolean decimalComma,
    int fit) {
  /** A name in the last column is taken to have at most this many words. */
  private static final int LONGEST_NAME = 8;

  /** A comma that cannot be a thousands separator. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[-+]?(0,\\d+|\\d+,(\\d{1,2}|\\d{4,}))([eE][-+]?\\d+)?");

  static TextLayout detect(Path file, Map<Long, String> sample) {
    return List.of(Separator.values()).stream()
        .flatMap(separator -> under(file, separator, sample).stream())
        .reduce((best, next) -> next.fit > best.fit ? next : best)
        .orElseThrow(() -> new InputException(file + " has no rows of numbers"));
  }

  private static Optional<TextLayout> under(
      Path file, Separator separator, Map<Long, String> sample) {
    List<SampledLine> lines = new ArrayList<>();
    sample.forEach((number, text) -> lines.add(SampledLine.of(number, text, separator)));
    int fewestCells = separator == Separator.SPACE ? 1 : 2;
    List<SampledLine> numeric =
        lines.stream()
            .filter(l -> !l.isComment() && l.numbers() > 0 && l.cells().size() >= fewestCells)
            .toList();
    if (numeric.isEmpty()) {
      return Optional.empty();
    }
    int width = commonest(numeric, line -> line.cells().size());
    List<SampledLine> rows = numeric.stream().filter(l -> l.cells().size() == width).toList();
    int usualNumbers = commonest(rows, SampledLine::numbers);
    SampledLine usual = rows.get(rows.size() - 1);
    List<SampledLine> data =
        lines.stream()
            .dropWhile(
                line ->
                    !isData(line, width, usualNumbers)
                        && !startsLike(line, usual)
                        && !standsUnderNames(line, lines, width)
                        && !line.equals(rows.get(rows.size() - 1)))
            .filter(line -> !line.isComment())
            .toList();
    long first = data.get(0).number();
    List<SampledLine> above = lines.stream().filter(line -> line.number() < first).toList();
    int filled = rows.stream().mapToInt(l -> SampledLine.filledWidth(l.cells())).max().orElse(0);
    List<SampledLine> usualData = rows.stream().filter(line -> line.number() >= first).toList();
    TextHeader header = TextHeader.find(above, usualData, separator, filled, width);
    int columns = width;
    for (int fewer = width - 1;
        separator == Separator.SPACE
            && HeaderWords.known(header.names()) < 2
            && fewer > Math.max(1, width - LONGEST_NAME);
        fewer--) {
      TextHeader shorter = TextHeader.find(above, usualData, separator, fewer, fewer);
      if (HeaderWords.known(shorter.names()) > 1 && endInName(data, fewer)) {
        header = shorter;
        columns = fewer;
      }
    }
    SampledLine names = header.line();
    List<String> remarks =
        above.stream()
            .filter(line -> !line.equals(names))
            .map(line -> SampledLine.uncommented(line.text()))
            .toList();
    boolean numbersColumns =
        header.exists()
            && width > 2
            && data.size() > 1
            && NumberedHeader.counts(data.get(0).cells())
            && data.get(1).hasFraction();
    int last = columns - 1;
    int fit = rows.stream().mapToInt(l -> l.hasCellOfSeveralNumbers() ? 1 : 2).sum();
    return Optional.of(
        new TextLayout(
            separator,
            data.get(numbersColumns ? 1 : 0).number(),
            header.names(),
            new Columns(file, header.headings(Math.min(filled, columns), above), remarks, true),
            columns,
            separator == Separator.SPACE
                && usualData.stream().anyMatch(row -> SampledLine.isWord(row.cells().get(last))),
            hasDecimalCommas(rows),
            header.exists() ? 2 * fit : fit));
  }

  /**
   * Whether the cells beyond so many columns are the rest of a name. They might instead be there
   * because the first cell is a row number without a heading, which that must rule out.
   */
  private static boolean endInName(List<SampledLine> data, int columns) {
    boolean ragged = data.stream().mapToInt(row -> row.cells().size()).distinct().count() > 1;
    return (ragged || data.stream().anyMatch(row -> row.cells().get(0).matches("[-+]?\\d*\\.\\d+")))
        && data.stream()
            .allMatch(
                row ->
                    row.cells().size() == columns
                        || (row.cells().size() > columns
                            && SampledLine.isWord(row.cells().get(columns - 1))));
  }

  /** A row whose last cell is a long name has many words, and is no title. */
  private static boolean startsLike(SampledLine line, SampledLine usual) {
    int lead = (int) usual.cells().stream().takeWhile(SampledLine::isNumber).count();
    return !line.isComment()
        && lead > 1
        && line.hasFraction()
        && line.cells().stream().takeWhile(SampledLine::isNumber).count() == lead;
  }

  /** A row such as {@code 0,n/a} is too short to be known as data by its numbers alone. */
  private static boolean standsUnderNames(SampledLine line, List<SampledLine> lines, int width) {
    if (line.isComment() || line.cells().size() != width || line.numbers() == 0) {
      return false;
    }
    List<String> words = line.cells().stream().filter(SampledLine::isWord).toList();
    int at = lines.indexOf(line);
    return words.isEmpty()
        || (at > 0
            && lines.get(at - 1).words() == width
            && HeaderWords.known(words) == 0
            && !HeaderWords.areUnits(words)
            && HeaderWords.known(lines.get(at - 1).cells()) > 0);
  }

  /** A damaged first row must count as data and be reported, not be passed over as a title. */
  private static boolean isData(SampledLine line, int width, int usualNumbers) {
    if (line.isComment() || line.numbers() == 0) {
      return false;
    }
    boolean enoughNumbers = 2 * line.numbers() > usualNumbers;
    if (line.cells().size() == width) {
      return line.words() == 0 || enoughNumbers || line.hasFraction();
    }
    return line.words() == 0
        || (enoughNumbers && line.words() <= width - usualNumbers + 1 && line.hasFraction());
  }

  private static boolean hasDecimalCommas(List<SampledLine> rows) {
    List<String> cells = rows.stream().flatMap(row -> row.cells().stream()).toList();
    return cells.stream().anyMatch(cell -> DECIMAL_COMMA.matcher(cell).matches())
        && cells.stream()
            .noneMatch(cell -> cell.contains(".") && NumberSyntax.parse(cell).isPresent());
  }

  /** Ties go to the value met last, as titles come first. */
  private static int commonest(List<SampledLine> lines, ToIntFunction<SampledLine> property) {
    List<Integer> values = lines.stream().map(property::applyAsInt).toList();
    return values.stream()
        .distinct()
        .max(
            Comparator.<Integer>comparingInt(value -> Collections.frequency(values, value))
                .thenComparingInt(values::lastIndexOf))
        .orElseThrow();
  }
}
