package jares.survey.catalogue;

import jares.base.Log;
import jares.base.Text;
import jares.config.catalogue.TableSource;
import jares.io.table.Table;
import jares.sky.Frame;
import jares.sky.Rotation;
import java.util.function.Consumer;

/** Streams the galaxies of a catalogue, in the file's order and in bounded memory. */
public final class GalaxyReader {
  private GalaxyReader() {}

  /**
   * Hands every selected row that has a position and a weight to {@code consumer}. Some wrong units
   * show only in the catalogue as a whole, so this may throw after the last galaxy.
   *
   * @param needsMagnitude whether magnitudes must be there; otherwise they are not read
   */
  public static RowCounts read(
      TableSource source, Frame box, boolean needsMagnitude, Log log, Consumer<Galaxy> consumer) {
    try (Table table = SelectedRows.open(source)) {
      GalaxyColumns roles = GalaxyColumns.resolve(source, table.columns(), needsMagnitude);
      Angles angles = new Angles(source, table, roles);
      Redshifts redshifts = new Redshifts(table, roles);
      SelectedRows rows = new SelectedRows(source, table);
      Rotation toBox = roles.frame(box).to(box);
      Integer magnitude = roles.roles().get(Role.MAG);
      log.info(
          Text.format(
              "%s: %s; %s angles in %s",
              source.file().getFileName(),
              roles.describe(table.columns()),
              roles.frame(box).label(),
              angles.unitName()));
      long incomplete = 0;
      while (rows.next()) {
        if (roles.layout() == GalaxyColumns.ColumnLayout.ORIGINAL_POSITIONS) {
          rows.requireId();
        }
        double longitude = table.number(roles.longitude());
        double latitude = table.number(roles.latitude());
        double weight = rows.weight(roles.roles().get(Role.WEIGHT));
        if (Double.isNaN(longitude) || Double.isNaN(latitude) || Double.isNaN(weight)) {
          incomplete++;
          continue;
        }
        angles.check(longitude, latitude);
        // StrictMath, so that ranks on unlike machines put a galaxy in the same voxel.
        double cosine = StrictMath.cos(angles.radians(latitude));
        double x = cosine * StrictMath.cos(angles.radians(longitude));
        double y = cosine * StrictMath.sin(angles.radians(longitude));
        double z = StrictMath.sin(angles.radians(latitude));
        consumer.accept(
            new Galaxy(
                toBox.x(x, y, z),
                toBox.y(x, y, z),
                toBox.z(x, y, z),
                redshifts.current(),
                magnitude == null ? Double.NaN : table.number(magnitude),
                weight));
      }
      angles.finish(log);
      redshifts.finish();
      rows.warnIfCutOn(roles.longitude(), "maskdata", log);
      rows.warnIfCutOn(roles.latitude(), "maskdata", log);
      rows.warnIfCutOn(roles.redshift(), "zmin and zmax", log);
      return rows.counts(incomplete, 0);
    }
  }
}
