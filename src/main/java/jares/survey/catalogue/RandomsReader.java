package jares.survey.catalogue;

import jares.base.InputException;
import jares.base.Log;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.RandomFiles;
import jares.config.catalogue.TableSource;
import jares.io.formats.Tables;
import jares.io.table.Columns;
import jares.io.table.RowSelection;
import jares.io.table.Table;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.position.Positions;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/**
 * A cursor over some rows of one file of randoms. Unlike galaxies, they are not judged as a whole,
 * since a part may be any corner of the survey: a wrong unit shows when the two are compared.
 */
public final class RandomsReader implements AutoCloseable {
  private final Table table;
  private final TableSource source;
  private final GalaxyColumns roles;
  private final RowSelection selection;
  private final Positions positions;
  private final Redshifts redshifts;
  private final Weights weights;
  private final WeightAudit audit;
  private long rowsLeft = Long.MAX_VALUE;
  private long read;
  private long unselected;
  private long incomplete;
  private double weight;
  private double redshift;

  private RandomsReader(Table opened, TableSource source, Frame box, CutRange cut, Log log) {
    this.table = CartesianTable.ifNeeded(opened, source);
    this.source = source;
    this.roles = GalaxyColumns.resolve(source, table.columns(), false);
    this.selection = new RowSelection(source.select().orElse(""), table);
    this.positions = roles.positions(source, table, box, log);
    this.redshifts = new Redshifts(table, roles, cut);
    this.weights = roles.weights(source, table);
    this.audit = new WeightAudit(table.columns(), weights, source.doubts());
  }

  /** Directions will be in the frame {@code box}. The reader does not make the cut. */
  public static RandomsReader open(RandomFiles all, Path file, Frame box, CutRange cut, Log log) {
    Table table = Tables.open(file, all.dataKey().orElse(null));
    try {
      return new RandomsReader(table, all.source(file, table.columns()), box, cut, log);
    } catch (InputException e) {
      closeAfterFault(table);
      throw new InputException(
          e.getMessage()
              + ". This is a file of randoms, which have the keys random_columns, random_select and random_datakey",
          e);
    }
  }

  /** For a look at the first of a survey's galaxies. */
  public static RandomsReader ofGalaxies(TableSource source, Frame box, CutRange cut) {
    Table table = Tables.open(source.file(), source.dataKey().orElse(null));
    try {
      return new RandomsReader(table, source, box, cut, Log.SILENT);
    } catch (InputException e) {
      closeAfterFault(table);
      throw e;
    }
  }

  /** A table left unread may be why a column is missing. */
  private static void closeAfterFault(Table table) {
    try (table) {
      table.requireOnlyTable();
    }
  }

  /** The rows of the whole file, if it says. */
  public OptionalLong rows() {
    return table.rows();
  }

  /** Whether it can start at any row without reading those before. */
  public boolean isDivisible() {
    return table.skipsAtOnce() && rows().isPresent();
  }

  /** Before the first row: keeps to so many rows, after passing over {@code first}. */
  public void restrict(long first, long count) {
    table.skip(first);
    rowsLeft = count;
  }

  /** Moves to the next selected row that has a position and a weight; false after the last. */
  public boolean next() {
    while (rowsLeft-- > 0 && table.next()) {
      read++;
      if (roles.layout() == GalaxyColumns.ColumnLayout.ORIGINAL_POSITIONS) {
        SelectedRows.requireId(table);
      }
      if (!selection.accepts()) {
        unselected++;
        continue;
      }
      weight = weights.current();
      if (!Double.isNaN(weight) && positions.read()) {
        redshift = redshifts.current();
        return true;
      }
      incomplete++;
    }
    return false;
  }

  public Direction direction() {
    return positions.unaudited();
  }

  /** It may be zero, negative or NaN. */
  public double redshift() {
    return redshift;
  }

  public double weight() {
    return weight;
  }

  public Columns columns() {
    return table.columns();
  }

  /** A cell of the current row. */
  public String text(int column) {
    return table.text(column);
  }

  /** So far. */
  public RowCounts counts() {
    return new RowCounts(read, unselected, incomplete, 0);
  }

  /** What all files of one catalogue must agree on. */
  public String treatment() {
    return (weights.columns().length == 0 ? "no weights" : "weights")
        + source.select().map(conditions -> " and the selection " + conditions).orElse("");
  }

  /** Counts the current row among those by which {@link #describe} judges the weights. */
  public void audit() {
    audit.add(weight);
    if (redshift > 0) {
      audit.compare(weight, redshift);
    }
  }

  /** Says how it is read, once a row has been. */
  public void describe(Log log) {
    log.info(roles.describe(source, table.columns(), positions, weights));
    audit.checkFkp("random_weight", log);
    audit.refuseUnused("random_weight");
  }

  /** The table's own, after the last row. */
  public List<String> warnings() {
    return table.warnings();
  }

  @Override
  public void close() {
    table.close();
  }
}
