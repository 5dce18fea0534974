package jares.report.page;

import jares.base.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;

/** Rows of words and numbers. Words stay words in every format, whoever wrote them. */
public final class ResultTable {
  private final List<String> header;
  private final List<List<Object>> rows = new ArrayList<>();

  public ResultTable(String... header) {
    this.header = List.of(header);
  }

  /** The first rows and columns of a matrix, one for each name. */
  public static ResultTable ofMatrix(String corner, List<String> names, RealMatrix matrix) {
    ResultTable table =
        new ResultTable(Stream.concat(Stream.of(corner), names.stream()).toArray(String[]::new));
    for (int row = 0; row < names.size(); row++) {
      Stream<Double> values = Arrays.stream(matrix.getRow(row), 0, names.size()).boxed();
      table.add(Stream.concat(Stream.of(names.get(row)), values).toArray());
    }
    return table;
  }

  public ResultTable add(Object... cells) {
    if (cells.length != header.size()) {
      throw new IllegalArgumentException(cells.length + " cells under " + header);
    }
    rows.add(List.of(cells));
    return this;
  }

  /** With ten digits, which keep a covariance matrix invertible. */
  public String tsv() {
    return lines(row -> join(row, cell -> inert(text(cell, "%.10g")), "", "\t", "\n"));
  }

  /** The header and the rows as words, with numbers to three digits. */
  public List<List<String>> words() {
    return Stream.<List<?>>concat(Stream.of(header), rows.stream())
        .map(row -> row.stream().map(cell -> text(cell, "%.3g")).toList())
        .toList();
  }

  /** For a terminal, with no line break at the end. */
  public String aligned() {
    int[] widths = new int[header.size()];
    List<List<String>> cells = words();
    cells.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
    return cells.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(i -> " ".repeat(2 + widths[i] - row.get(i).length()) + row.get(i))
                    .collect(Collectors.joining()))
        .collect(Collectors.joining("\n"));
  }

  String html() {
    Function<Object, String> format = cell -> Html.escape(text(cell, "%.4g"));
    return "<table>\n" + lines(row -> join(row, format, "<tr><td>", "<td>", "\n")) + "</table>\n";
  }

  private String lines(Function<List<?>, String> line) {
    return line.apply(header) + rows.stream().map(line).collect(Collectors.joining());
  }

  private static String join(
      List<?> row, Function<Object, String> format, String start, String between, String end) {
    return row.stream().map(format).collect(Collectors.joining(between, start, end));
  }

  private static String text(Object cell, String pattern) {
    if (cell instanceof Double number) {
      return number.isNaN() ? "nan" : Text.format(pattern, number);
    }
    return cell.toString().replaceAll("\\p{Cntrl}", " ");
  }

  /** A spreadsheet would run a word that starts like a formula, or merge cells after a quote. */
  private static String inert(String cell) {
    return cell.matches("[=+@\"-].*") && !cell.matches("-[\\d.]+(e[+-]\\d+)?") ? "'" + cell : cell;
  }
}
