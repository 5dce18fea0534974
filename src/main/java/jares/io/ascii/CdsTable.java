package jares.io.ascii;

import jares.base.InputException;
import jares.io.table.Columns;
import jares.io.table.Table;
import jares.io.table.TextValues;
import jares.io.text.TextLines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Columns of fixed width: a journal's machine-readable table (MRT), or a table with a ReadMe. */
final class CdsTable extends DescribedTable {
  /** The notes between an MRT's description and its rows end within this many lines. */
  private static final int MOST_HEAD_LINES = 5000;

  private final List<CdsDescription.ByteRange> fields;

  /** The bytes that belong to some column. */
  private final BitSet covered = new BitSet();

  private CdsTable(
      TextLines lines, Columns columns, OptionalLong rows, List<CdsDescription.ByteRange> fields) {
    super(lines, columns, rows);
    this.fields = fields;
    fields.forEach(field -> covered.set(field.start(), field.end()));
  }

  /** A file that starts with its own description. Its rows follow its last rule. */
  static Table openMrt(Path file) {
    CdsDescription description = CdsDescription.allIn(file, true).get(0);
    long lastRule = 0;
    int descriptions = 0;
    try (TextLines lines = TextLines.open(file)) {
      for (String line; (line = lines.nextBefore(MOST_HEAD_LINES)) != null; ) {
        lastRule = CdsDescription.isRule(line) ? lines.lineNumber() : lastRule;
        descriptions += CdsDescription.opens(line) ? 1 : 0;
        if (line.startsWith("(End)") || descriptions > 1) {
          throw new InputException(
              file
                  + " is a CDS ReadMe; leave it where it is, and name the table beside it, such as "
                  + description.files().get(0));
        }
      }
    }
    long head = lastRule;
    return open(
        file,
        lines -> {
          while (lines.lineNumber() < head) {
            lines.next();
          }
          return new CdsTable(
              lines, columns(file, description, true), OptionalLong.empty(), description.fields());
        });
  }

  /** Such a file can also be split at its spaces, which may number the columns differently. */
  static Table openDescribed(Path file, CdsDescription description, Collection<String> sample) {
    boolean positionsAreClear =
        sample.stream()
            .anyMatch(
                line ->
                    Stream.of(Separator.SPACE, Separator.BAR)
                        .anyMatch(
                            separator ->
                                separator
                                    .split(line)
                                    .equals(
                                        description.fields().stream()
                                            .map(field -> cell(line, field))
                                            .toList())));
    return open(
        file,
        lines ->
            new CdsTable(
                lines,
                columns(file, description, positionsAreClear),
                description.rowsOf(file),
                description.fields()));
  }

  private static Columns columns(Path file, CdsDescription description, boolean positionsAreClear) {
    return new Columns(
        file,
        description.fields().stream().map(CdsDescription.ByteRange::heading).toList(),
        List.of(),
        positionsAreClear);
  }

  @Override
  List<String> split(String line) {
    if (line.matches("Notes?( \\(\\w+\\))?:.*")) {
      throw error("the notes are not closed by a rule of dashes; the file is truncated");
    }
    List<String> cells = new ArrayList<>(fields.size());
    for (CdsDescription.ByteRange field : fields) {
      String cell = cell(line, field);
      boolean shifted =
          field.numeric() && (isStray(line, field.start() - 1) || isStray(line, field.end()));
      if (shifted || line.indexOf('\t') >= 0) {
        throw error(
            "%s does not stand in bytes %d to %d, as the description says; restore the row's spaces",
            field.heading().name(), field.start() + 1, field.end());
      }
      cells.add(
          TextValues.isNull(cell, field.missing()) || (field.numeric() && cell.matches("-+"))
              ? ""
              : cell);
    }
    return cells;
  }

  @Override
  int lengthAtRisk(String line, List<String> split) {
    return line.length();
  }

  /** Whether part of a number stands where no column is. */
  private boolean isStray(String line, int at) {
    return at >= 0
        && at < line.length()
        && !covered.get(at)
        && "0123456789.-".indexOf(line.charAt(at)) >= 0;
  }

  private static String cell(String line, CdsDescription.ByteRange field) {
    return line.substring(
            Math.min(field.start(), line.length()), Math.min(field.end(), line.length()))
        .strip();
  }
}
