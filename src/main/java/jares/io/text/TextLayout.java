package jares.io.text;

import jares.base.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/**
 * How a text table is laid out, worked out from its first lines.
 *
 * @param firstRow the number of the first line of data
 * @param header the cells of the header, none if there is no header
 * @param width the number of cells in a usual row, empty ones at its end included
 * @param fit how well the separator explains the lines; only for comparing separators
 */
record TextLayout(
    Separator separator,
    long firstRow,
    List<String> header,
    List<Heading> headings,
    int width,
    boolean decimalComma,
    int fit) {
  private static final int SAMPLED_LINES = 1000;
  private static final int SAMPLED_COMMENTS = 20;
  private static final int SAMPLED_CHARACTERS = 1 << 20;

  /** A comma that cannot be a thousands separator. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[-+]?(0,\\d+|\\d+,(\\d{1,2}|\\d{4,}))([eE][-+]?\\d+)?");

  static TextLayout detect(Path file) {
    Map<Long, String> sample = sample(file);
    return List.of(Separator.values()).stream()
        .flatMap(separator -> under(separator, sample).stream())
        .reduce((best, next) -> next.fit > best.fit ? next : best)
        .orElseThrow(() -> new InputException(file + " has no rows of numbers"));
  }

  /** The first lines that are not blank, with only the last few of a long run of comments. */
  private static Map<Long, String> sample(Path file) {
    TreeMap<Long, String> sample = new TreeMap<>();
    int comments = 0;
    long characters = 0;
    try (TextLines lines = TextLines.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (SampledLine.isBlankOrRule(SampledLine.uncommented(line))) {
          continue;
        }
        sample.put(lines.lineNumber(), line);
        boolean comment = SampledLine.isComment(line);
        comments = comment ? comments + 1 : 0;
        if (comments > SAMPLED_COMMENTS) {
          sample.remove(sample.descendingKeySet().stream().toList().get(SAMPLED_COMMENTS));
        }
        characters += comment ? 0 : line.length();
        if (!comment && (sample.size() >= SAMPLED_LINES || characters > SAMPLED_CHARACTERS)) {
          break;
        }
      }
    }
    return sample;
  }

  private static Optional<TextLayout> under(Separator separator, Map<Long, String> sample) {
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
    long firstRow =
        lines.stream()
            .filter(line -> isData(line, width, usualNumbers))
            .findFirst()
            .orElse(rows.get(0))
            .number();
    int filled = rows.stream().mapToInt(l -> SampledLine.filledWidth(l.cells())).max().orElse(0);
    List<SampledLine> above = lines.stream().filter(line -> line.number() < firstRow).toList();
    TextHeader header = TextHeader.find(above, separator, filled, width);
    int fit = rows.stream().mapToInt(l -> l.hasCellOfSeveralNumbers() ? 1 : 2).sum();
    return Optional.of(
        new TextLayout(
            separator,
            firstRow,
            header.names(),
            header.headings(filled),
            width,
            hasDecimalCommas(rows),
            header.names().isEmpty() ? fit : 2 * fit));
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
