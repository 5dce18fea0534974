package jares.io.ascii;

import jares.base.InputException;
import jares.io.table.AstropyHeader;
import jares.io.table.Columns;
import jares.io.table.Table;
import jares.io.table.TextValues;
import jares.io.text.TextLines;
import jares.io.text.TextReader;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Astropy's ECSV (APE 6): a header of YAML behind {@code #}, a row of names, and the rows. */
final class EcsvTable extends DescribedTable {

  private final List<AstropyHeader.Described> described;
  private final List<String> names;
  private final RowSplitter splitter;

  private EcsvTable(
      Path file, TextLines lines, List<AstropyHeader.Described> described, Separator separator) {
    super(
        lines,
        new Columns(file, described.stream().map(AstropyHeader.Described::heading).toList()),
        OptionalLong.empty());
    this.described = described;
    this.names = described.stream().map(column -> column.heading().name().strip()).toList();
    this.splitter = new RowSplitter(separator);
  }

  static boolean opens(String line) {
    return line.matches("\\s*#\\s*%ECSV.*");
  }

  static Table open(Path file) {
    return open(file, lines -> read(file, lines));
  }

  private static Table read(Path file, TextLines lines) {
    String line = lines.next();
    while (line != null && !opens(line)) {
      line = lines.next();
    }
    StringBuilder yaml = new StringBuilder();
    for (line = lines.next();
        line != null && (line.isBlank() || line.startsWith("#"));
        line = lines.next()) {
      if (!line.isBlank() && !line.startsWith("##")) {
        yaml.append(line.replaceFirst("^# ?", "")).append('\n');
      }
      if (yaml.length() > AstropyHeader.MAX_CHARACTERS) {
        throw lines.error(
            "an ECSV header may have %,d characters at most", AstropyHeader.MAX_CHARACTERS);
      }
    }
    if (line == null) {
      throw new InputException(file + " is truncated: it ends within its ECSV header");
    }
    AstropyHeader header = AstropyHeader.parse(file, yaml.toString());
    List<AstropyHeader.Described> described = header.columns();
    List<String> names = described.stream().map(column -> column.heading().name().strip()).toList();
    // The row of names shows the delimiter, even where an editor has changed it.
    for (Separator separator : Separator.values()) {
      if (separator.split(line).equals(names)) {
        return new EcsvTable(
            file, lines, described, names.size() == 1 ? Separator.SPACE : separator);
      }
    }
    throw lines.error(
        "expected the row of names that the ECSV header lists ("
            + String.join(" ", names)
            + "); make the two agree");
  }

  /** Quoted text may span lines. Files joined with cat repeat their names. */
  @Override
  @Nullable String nextRow(TextLines from) {
    String line = super.nextRow(from);
    while (line != null && line.startsWith(names.get(0)) && split(line).equals(names)) {
      line = super.nextRow(from);
    }
    if (line == null || !hasOddQuotes(line)) {
      return line;
    }
    String start = from.place();
    StringBuilder row = new StringBuilder(line);
    do {
      line = from.next();
      if (line == null || row.length() > TextReader.LONGEST_PIECE) {
        throw new InputException(
            start + ": a quote is never closed; the file is truncated, or the row needs mending");
      }
      row.append('\n').append(line);
    } while (!hasOddQuotes(line));
    return row.toString();
  }

  @Override
  List<String> split(String line) {
    return splitter.split(line);
  }

  @Override
  public String text(int column) {
    if (described.get(column).holdsArrays()) {
      throw columns().notScalar(column);
    }
    return super.text(column);
  }

  @Override
  public double number(int column) {
    return described.get(column).type().equals("bool")
        ? TextValues.flag(this, column, text(column))
        : super.number(column);
  }

  @Override
  public boolean isSinglePrecision(int column) {
    return described.get(column).type().equals("float32");
  }

  private static boolean hasOddQuotes(String line) {
    return line.indexOf('"') >= 0 && line.chars().filter(c -> c == '"').count() % 2 == 1;
  }
}
