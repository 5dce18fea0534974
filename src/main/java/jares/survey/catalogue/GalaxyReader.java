package jares.survey.catalogue;

import jares.base.Log;
import jares.base.Text;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.TableSource;
import jares.io.table.Table;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.position.PositionRules;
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
   */
  public record Purpose(Frame box, boolean magnitudes, CutRange redshift, CutRange apparent) {}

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
    Positions positions =
        new Positions(
            table,
            roles.angles(table.columns(), purpose.box()),
            new PositionRules(source.angleUnit(), roles.usualUnit(), source.equinox(), false),
            purpose.box(),
            log);
    Redshifts redshifts = new Redshifts(table, roles, purpose.redshift());
    ApparentMagnitudes magnitudes =
        new ApparentMagnitudes(table, roles.roles().get(Role.MAG), purpose.apparent());
    Weights weights =
        new Weights(table, roles.roles().get(Role.WEIGHT), roles.listed().unweighted());
    RepeatedRows repeats = new RepeatedRows();
    long incomplete = 0;
    boolean described = false;
    while (rows.next()) {
      if (roles.layout() == GalaxyColumns.ColumnLayout.ORIGINAL_POSITIONS) {
        rows.requireId();
      }
      double weight = weights.current();
      Direction place = Double.isNaN(weight) ? null : positions.current();
      if (place == null) {
        incomplete++;
        continue;
      }
      if (!described) {
        log.info(
            Text.format(
                "%s: %s; %s",
                source.file().getFileName(),
                roles.describe(table.columns()),
                positions.describe()));
        described = true;
      }
      double redshift = redshifts.current();
      if (redshift > 0) {
        weights.compare(weight, redshift);
        repeats.add(place.x(), place.y(), place.z(), redshift);
      }
      consumer.accept(
          new Galaxy(place.x(), place.y(), place.z(), redshift, magnitudes.current(), weight));
    }
    positions.finish(log);
    redshifts.finish(log);
    magnitudes.finish(log);
    weights.finish(log);
    repeats.warn(source.file(), "position and redshift", log);
    rows.warnIfCutOn(roles.longitude(), "maskdata", log);
    rows.warnIfCutOn(roles.latitude(), "maskdata", log);
    rows.warnIfCutOn(roles.redshift(), "zmin and zmax", log);
    return rows.counts(incomplete, 0);
  }
}
