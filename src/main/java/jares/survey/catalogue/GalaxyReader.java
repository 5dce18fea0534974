package jares.survey.catalogue;

import jares.base.Log;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.TableSource;
import jares.io.table.Table;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.position.Positions;
import java.util.function.Consumer;

/** Streams the galaxies of a catalogue, in the file's order and in bounded memory. */
public final class GalaxyReader {
  private GalaxyReader() {}

  /**
   * What the galaxies are read for. The reader makes no cut, but puts a single-precision value on
   * the edge that it was rounded from.
   *
   * @param magnitudes whether magnitudes must be there; otherwise they are not read
   * @param besideRandoms whether the window comes from randoms, which can follow {@code select}
   */
  public record Purpose(
      Frame box, boolean magnitudes, CutRange redshift, CutRange apparent, boolean besideRandoms) {}

  /**
   * Hands every selected row that has a position and a weight to {@code consumer}. Some wrong units
   * show only in the catalogue as a whole, so this may throw after the last galaxy.
   */
  public static RowCounts read(
      TableSource source, Purpose purpose, Log log, Consumer<Galaxy> consumer) {
    return SelectedRows.read(source, log, rows -> stream(source, purpose, rows, log, consumer));
  }

  private static RowCounts stream(
      TableSource source, Purpose purpose, SelectedRows rows, Log log, Consumer<Galaxy> consumer) {
    Table table = rows.table();
    GalaxyColumns roles = GalaxyColumns.resolve(source, table.columns(), purpose.magnitudes());
    Positions positions = roles.positions(source, table, purpose.box(), log);
    Redshifts redshifts = new Redshifts(table, roles, purpose.redshift());
    ApparentMagnitudes magnitudes =
        new ApparentMagnitudes(table, roles.roles().get(Role.MAG), purpose.apparent());
    Weights weights = roles.weights(source, table);
    WeightAudit weightAudit = new WeightAudit(table.columns(), weights);
    RepeatedRows repeats = new RepeatedRows();
    long incomplete = 0;
    boolean described = false;
    while (rows.next()) {
      if (roles.layout() == GalaxyColumns.ColumnLayout.ORIGINAL_POSITIONS) {
        SelectedRows.requireId(table);
      }
      double weight = weights.current();
      weightAudit.add(weight);
      Direction place = Double.isNaN(weight) ? null : positions.current();
      if (place == null) {
        incomplete++;
        continue;
      }
      if (!described) {
        log.info(roles.describe(source, table.columns(), positions));
        described = true;
      }
      double redshift = redshifts.current();
      if (redshift > 0) {
        weightAudit.compare(weight, redshift);
        repeats.add(place.x(), place.y(), place.z(), redshift);
      }
      consumer.accept(
          new Galaxy(place.x(), place.y(), place.z(), redshift, magnitudes.current(), weight));
    }
    positions.finish(log);
    redshifts.finish(log);
    magnitudes.finish(log);
    weightAudit.finish(log);
    repeats.warn(source.file(), "position and redshift", log);
    if (!purpose.besideRandoms()) {
      rows.warnIfCutOn(roles.longitude(), "maskdata", log);
      rows.warnIfCutOn(roles.latitude(), "maskdata", log);
      rows.warnIfCutOn(roles.redshift(), "zmin and zmax", log);
    }
    return rows.counts(incomplete, 0);
  }
}
