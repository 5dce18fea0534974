package jares.io.ascii;

import jares.io.table.Columns;
import jares.io.table.Table;
import jares.io.table.TextValues;
import jares.io.text.Heading;
import jares.io.text.TextLines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An IPAC table: keywords behind {@code \}, then names, types, units and nulls between bars. */
final class IpacTable extends DescribedTable {
  private static final Pattern KEYWORD = Pattern.compile("\\\\(\\w+)\\s*=\\s*['\"]?([^'\"/]*).*");
  private static final int MOST_HEADER_ROWS = 4;

  private final int[] bars;
  private final List<String> nulls;
  private @Nullable String firstRow;

  private IpacTable(
      TextLines lines,
      Columns columns,
      OptionalLong rows,
      int[] bars,
      List<String> nulls,
      @Nullable String firstRow) {
    super(lines, columns, rows);
    this.bars = bars;
    this.nulls = nulls;
    this.firstRow = firstRow;
  }

  /** Unlike a table that is split by bars, it has them in its header alone. */
  static boolean describes(Collection<String> sample) {
    List<String> fromBars =
        sample.stream()
            .filter(line -> !line.startsWith("\\") && !line.startsWith("#"))
            .dropWhile(line -> !line.startsWith("|") && numbersIn(line, Separator.SPACE) < 2)
            .toList();
    return !fromBars.isEmpty()
        && fromBars.get(0).matches("\\|.*[a-zA-Z].*\\|\\s*")
        && fromBars.stream()
            .takeWhile(line -> line.startsWith("|"))
            .allMatch(
                line ->
                    numbersIn(line, Separator.BAR) == 0
                        || fromBars.indexOf(line) == MOST_HEADER_ROWS - 1)
        && fromBars.stream().skip(MOST_HEADER_ROWS).noneMatch(line -> line.startsWith("|"));
  }

  private static long numbersIn(String line, Separator separator) {
    return separator.split(line).stream().filter(SampledLine::isNumber).count();
  }

  static Table open(Path file) {
    return open(file, lines -> read(file, lines));
  }

  private static Table read(Path file, TextLines lines) {
    Map<String, String> keywords = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    String line = lines.next();
    for (; line != null && !line.startsWith("|"); line = lines.next()) {
      Matcher keyword = KEYWORD.matcher(line);
      if (keyword.matches()) {
        keywords.put(keyword.group(1), keyword.group(2).strip());
      }
    }
    String names = Objects.requireNonNullElse(line, "");
    int[] bars = IntStream.range(0, names.length()).filter(at -> names.charAt(at) == '|').toArray();
    int count = Math.max(0, bars.length - 1);
    List<List<String>> header = new ArrayList<>();
    for (; line != null && (line.startsWith("|") || line.isBlank()); line = lines.next()) {
      List<String> cells = Separator.BAR.split(line);
      if (!line.isBlank()) {
        if (cells.size() != count + 2 || header.size() == MOST_HEADER_ROWS) {
          throw lines.error(
              "an IPAC header has up to 4 rows, each with "
                  + bars.length
                  + " bars like the first; the file is truncated or was edited");
        }
        header.add(cells.subList(1, count + 1));
      }
    }
    while (header.size() < MOST_HEADER_ROWS) {
      header.add(Collections.nCopies(count, ""));
    }
    String frame = Heading.frameOfCards(key -> keywords.getOrDefault(key, ""));
    List<Heading> headings =
        IntStream.range(0, count)
            .mapToObj(
                column ->
                    new Heading(
                        undashed(header.get(0).get(column)),
                        undashed(header.get(2).get(column)),
                        frame))
            .toList();
    OptionalLong rows = Table.promise(keywords.getOrDefault("RowsRetrieved", ""));
    return new IpacTable(lines, new Columns(file, headings), rows, bars, header.get(3), line);
  }

  private static String undashed(String cell) {
    return cell.replaceAll("^-+|-+$", "");
  }

  @Override
  @Nullable String nextRow(TextLines from) {
    String line = firstRow == null || firstRow.startsWith("#") ? super.nextRow(from) : firstRow;
    firstRow = null;
    return line;
  }

  /** A row that has slipped under the bars is split at its spaces, if that gives every cell. */
  @Override
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    boolean aligned =
        line.indexOf('\t') < 0 && line.stripTrailing().length() <= bars[bars.length - 1];
    for (int column = 0; column + 1 < bars.length; column++) {
      int from = Math.min(bars[column], line.length());
      aligned &= from == line.length() || line.charAt(from) == ' ';
      cells.add(line.substring(from, Math.min(bars[column + 1], line.length())).strip());
    }
    if (!aligned) {
      cells = Separator.SPACE.split(line);
      if (cells.size() != nulls.size()) {
        throw error(
            "the row does not line up with the bars of the IPAC header; each value must stand between two of them");
      }
    }
    for (int column = 0; column < cells.size(); column++) {
      if (TextValues.isNull(cells.get(column), nulls.get(column))) {
        cells.set(column, "");
      }
    }
    return cells;
  }

  @Override
  int lengthAtRisk(String line, List<String> split) {
    return line.length();
  }
}
