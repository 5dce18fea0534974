package jares.io.ascii;

import jares.base.InputException;
import jares.io.table.Columns;
import jares.io.table.Table;
import jares.io.text.Heading;
import jares.io.text.TextLines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * VizieR's "tab-separated values", which may as well be split by semicolons or bars. Each table has
 * a line {@code #Column} for each column, then rows of names, of units and of dashes.
 */
final class VizierTable extends DescribedTable {
  private final RowSplitter splitter;
  private final boolean chosen;
  private final String name;
  private boolean ended;

  private VizierTable(
      TextLines lines, Columns columns, Separator separator, String name, boolean chosen) {
    super(lines, columns, OptionalLong.empty());
    this.splitter = new RowSplitter(separator);
    this.name = name;
    this.chosen = chosen;
  }

  static boolean opens(String line) {
    return line.matches("#Column\t[^\t]+\t\\(\\w[\\w.]*\\)(\t.*)?");
  }

  /** The key is a table's name, such as {@code VII/259/6dfgs}, or its number from 1. */
  static Table open(Path file, @Nullable String key) {
    return open(file, lines -> read(file, lines, key));
  }

  private static Table read(Path file, TextLines lines, @Nullable String key) {
    List<String> tables = new ArrayList<>();
    List<Heading> described = new ArrayList<>();
    String name = "";
    for (String line = lines.next(); line != null; line = lines.next()) {
      refuseOverflow(lines, line);
      if (line.startsWith("#Name:")) {
        name = line.substring("#Name:".length()).strip();
      } else if (opens(line)) {
        described.add(new Heading(line.split("\t", -1)[1].strip(), "", Heading.frameInProse(line)));
      } else if (!line.startsWith("#") && !line.isBlank() && !described.isEmpty()) {
        tables.add(((tables.size() + 1) + " " + name).strip());
        if (key == null || key.equals(name) || key.equals(Integer.toString(tables.size()))) {
          return start(file, lines, line, described, name, key != null);
        }
        described.clear();
      }
    }
    throw new InputException(
        tables.isEmpty()
            ? file + " is truncated: it ends before its row of names"
            : file + " has no table '" + key + "'; its tables are " + String.join(", ", tables));
  }

  private static Table start(
      Path file,
      TextLines lines,
      String names,
      List<Heading> described,
      String name,
      boolean chosen) {
    Map<String, String> frames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    described.forEach(heading -> frames.put(heading.name(), heading.frame()));
    Separator separator =
        Stream.of(Separator.values())
            .filter(
                s -> s != Separator.SPACE && s.split(names).stream().anyMatch(frames::containsKey))
            .findFirst()
            .orElseThrow(
                () ->
                    lines.error(
                        "expected the names of the #Column lines above, split by tabs, semicolons or bars; if you changed the columns, remove those lines"));
    List<String> cells = separator.split(names);
    List<String> units = separator.split(unitsAbove(lines));
    List<Heading> headings =
        IntStream.range(0, SampledLine.filledWidth(cells))
            .mapToObj(
                column ->
                    new Heading(
                        cells.get(column),
                        column < units.size() ? units.get(column) : "",
                        frames.getOrDefault(cells.get(column), "")))
            .toList();
    return new VizierTable(lines, new Columns(file, headings), separator, name, chosen);
  }

  /** Reads up to the row of dashes, and returns the row of units above that, which may be blank. */
  private static String unitsAbove(TextLines lines) {
    String units = "";
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (!SampledLine.isBlankOrRule(line)) {
        if (!units.isEmpty()) {
          break;
        }
        units = line;
      } else if (line.contains("-")) {
        return units;
      }
    }
    throw lines.error(
        "expected a row of units and one of dashes under the names; the file is truncated or, if you removed them, remove the #Column lines too");
  }

  @Override
  @Nullable String nextRow(TextLines from) {
    for (String line = ended ? null : from.next(); line != null; line = from.next()) {
      refuseOverflow(from, line);
      if (opens(line)) {
        if (!chosen) {
          throw from.error(
              "a further table starts here; set datakey to the name or the number of the one to read, such as "
                  + (name.isEmpty() ? "1" : name)
                  + " for the first");
        }
        break;
      }
      if (!line.isBlank() && !line.startsWith("#")) {
        return line;
      }
    }
    ended = true;
    return null;
  }

  @Override
  List<String> split(String line) {
    return splitter.split(line);
  }

  private static void refuseOverflow(TextLines lines, String line) {
    if (line.startsWith("#")
        && line.matches("(?i)#INFO\\s.*(QUERY_STATUS=(OVERFLOW|ERROR)|truncated result).*")) {
      throw lines.error(
          "VizieR says that the query failed or that the result is truncated; ask again, with no limit on the rows");
    }
  }
}
