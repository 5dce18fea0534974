package jares.survey.catalogue;

import jares.base.InputException;
import jares.base.Log;
import jares.base.ReadProgress;
import jares.base.Text;
import jares.config.catalogue.TableSource;
import jares.io.formats.Tables;
import jares.io.table.RowSelection;
import jares.io.table.Table;
import jares.io.text.FileKind;
import jares.io.text.NumberSyntax;
import java.util.function.Consumer;
import java.util.function.Function;

/** Walks the rows of a catalogue that meet its {@code select}, and counts them. */
final class SelectedRows {
  private final Table table;
  private final String conditions;
  private final RowSelection selection;
  private final ReadProgress progress;
  private long read;
  private long unselected;

  private SelectedRows(TableSource source, Table table, Log log) {
    this.table = table;
    this.conditions = source.select().orElse("");
    this.selection = new RowSelection(conditions, table);
    this.progress =
        new ReadProgress(String.valueOf(source.file().getFileName()), "rows", table.rows(), log);
  }

  /** Lets {@code reader} walk a catalogue's rows, and passes on what the table has to say. */
  static RowCounts read(TableSource source, Log log, Function<SelectedRows, RowCounts> reader) {
    try (Table table = open(source)) {
      try {
        SelectedRows rows = new SelectedRows(source, table, log);
        RowCounts counts = reader.apply(rows);
        rows.selection.checkPlaceholders(source.doubts(), log);
        table.warnings().forEach(log::warn);
        return counts;
      } catch (InputException e) {
        // A table left unread may be why a column is missing.
        table.requireOnlyTable();
        throw e;
      }
    }
  }

  Table table() {
    return table;
  }

  /** Opens the source's table, whose content must agree with its {@code dataformat}. */
  private static Table open(TableSource source) {
    FileKind kind = FileKind.of(source.file());
    FileKind stated =
        switch (source.format()) {
          case TXT, CSV, TSV, VOTABLE, ECSV, IPAC, CDS, MRT -> FileKind.TEXT;
          case PARQUET -> FileKind.PARQUET;
          case FITS -> FileKind.FITS;
          case HDF5 -> FileKind.HDF5;
          default -> kind;
        };
    if (kind != stated) {
      throw new InputException(
          "%s is %s, but dataformat = %s; mend or remove that key",
          source.file(), kind.description(), source.format());
    }
    return Tables.open(source.file(), source.dataKey().orElse(null));
  }

  /** Moves to the next selected row; false after the last, and an error if there was none. */
  boolean next() {
    return next(passedOver -> {});
  }

  /** The same, where {@code onTheWay} is called at each row that is not selected. */
  boolean next(Consumer<RowSelection> onTheWay) {
    while (table.next()) {
      read++;
      progress.advance();
      if (selection.accepts()) {
        return true;
      }
      unselected++;
      onTheWay.accept(selection);
    }
    if (read == unselected) {
      throw new InputException(
          read == 0
              ? table.columns().file() + " has no rows"
              : Text.format(
                  "none of the %,d rows of %s meets select = %s",
                  read, table.columns().file(), conditions));
    }
    return false;
  }

  /** A fraction where the id belongs shows that the file has some other layout. */
  static void requireId(Table table) {
    if (Math.abs(NumberSyntax.parseOrNaN(table.text(0)) % 1) > 0) {
      throw table.error(
          "with no header and no key columns, the file is read in the C++ ARES's layout, which"
              + " starts with a whole-number id; found "
              + table.text(0)
              + ". Say which column is which with the key columns");
    }
  }

  RowCounts counts(long incomplete, long cut) {
    return new RowCounts(read, unselected, incomplete, cut);
  }
}
