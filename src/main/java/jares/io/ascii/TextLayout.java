package jares.io.ascii;

import jares.base.InputException;
import jares.io.table.Columns;
import jares.io.text.NumberSyntax;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a plain text table is laid out, by the rule in {@code docs/catalogues.md}.
 *
 * @param firstRow the number of the first line of data
 * @param header the values of the header, none if there is no header
 * @param width the number of values in a usual row, empty ones at its end included
 * @param endsInText whether the last column holds words, between which spaces part no values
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
  /** A comma that cannot be a thousands separator. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[-+]?(0,\\d+|\\d+,(\\d{1,2}|\\d{4,}))([eE][-+]?\\d+)?");

  static TextLayout of(Path file, Map<Long, String> sample) {
    return Stream.of(Separator.values())
        .flatMap(separator -> under(file, separator, sample).stream())
        .reduce((best, next) -> next.fit > best.fit ? next : best)
        .orElseThrow(() -> new InputException(file + " has no rows of numbers"));
  }

  private static Optional<TextLayout> under(
      Path file, Separator separator, Map<Long, String> sample) {
    RowSplitter splitter = new RowSplitter(separator);
    List<SampledLine> lines = new ArrayList<>();
    sample.forEach((number, text) -> lines.add(SampledLine.of(number, text, splitter)));
    boolean spaced = separator == Separator.SPACE;
    // Of two widths that are equally common the later one is taken, as titles come first.
    List<SampledLine> usual =
        lines.stream()
            .filter(
                line ->
                    !line.isComment() && line.numbers() > 0 && (spaced || line.values().size() > 1))
            .collect(Collectors.groupingBy(line -> line.values().size()))
            .values()
            .stream()
            .max(
                Comparator.<List<SampledLine>>comparingInt(List::size)
                    .thenComparing(same -> last(same).number()))
            .orElse(List.of());
    if (usual.isEmpty()) {
      return Optional.empty();
    }
    List<SampledLine> above =
        lines.stream().takeWhile(line -> !startsRows(line, last(usual))).toList();
    List<SampledLine> data =
        lines.stream().skip(above.size()).filter(line -> !line.isComment()).toList();
    int width = last(usual).values().size();
    int filled =
        usual.stream().mapToInt(line -> SampledLine.filledWidth(line.values())).max().orElseThrow();
    TextHeader header = TextHeader.find(above, data, separator, filled, width);
    int count = header.exists() && spaced ? Math.min(width, header.names().size()) : width;
    int fit = usual.stream().mapToInt(line -> line.hasValueOfSeveralNumbers() ? 1 : 2).sum();
    return Optional.of(
        new TextLayout(
            separator,
            data.get(0).number(),
            header.names(),
            header.columns(file, Math.min(filled, count), above),
            count,
            spaced
                && usual.stream()
                    .anyMatch(
                        row ->
                            row.number() >= data.get(0).number()
                                && SampledLine.isWord(row.values().get(count - 1))),
            hasDecimalCommas(usual),
            header.exists() ? 2 * fit : fit));
  }

  /** A damaged first row must count as data and be reported, and not be passed over as a title. */
  private static boolean startsRows(SampledLine line, SampledLine usual) {
    if (line.isComment() || line.numbers() == 0) {
      return false;
    }
    boolean mostNumbers = 2 * line.numbers() > usual.numbers();
    if (line.values().size() == usual.values().size()) {
      return line.words() == 0
          || mostNumbers
          || line.hasFraction()
          || SampledLine.isNumber(line.values().get(0));
    }
    return line.words() == 0
        || (mostNumbers
            && line.hasFraction()
            && (line.words() <= usual.words() + 1 || SampledLine.isNumber(line.values().get(0))));
  }

  private static boolean hasDecimalCommas(List<SampledLine> rows) {
    List<String> values = rows.stream().flatMap(row -> row.values().stream()).toList();
    return values.stream().anyMatch(value -> DECIMAL_COMMA.matcher(value).matches())
        && values.stream()
            .noneMatch(value -> value.contains(".") && NumberSyntax.parse(value).isPresent());
  }

  private static SampledLine last(List<SampledLine> lines) {
    return lines.get(lines.size() - 1);
  }
}
