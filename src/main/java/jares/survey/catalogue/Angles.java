package jares.survey.catalogue;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.catalogue.TableSource;
import jares.config.catalogue.TableSource.AngleUnit;
import jares.io.table.Columns;
import jares.io.table.Table;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;

/** Settles the unit of a catalogue's angles, and stops where the values speak against it. */
final class Angles {
  /** In radians. A pole written as 1.571 is still a pole. */
  private static final double ROUNDING = 1e-3;

  /** With fewer galaxies, a small range of angles is too little to doubt the user's word. */
  private static final int ENOUGH_GALAXIES = 100;

  private final Table table;
  private final GalaxyColumns roles;
  private final boolean degrees;
  private final boolean statedByKey;
  private final boolean statedByFile;
  private final DoubleSummaryStatistics longitudes = new DoubleSummaryStatistics();
  private double highestLatitude;

  Angles(TableSource source, Table table, GalaxyColumns roles) {
    this.table = table;
    this.roles = roles;
    Optional<AngleUnit> unit = source.angleUnit();
    statedByKey = unit.isPresent();
    boolean declared = false;
    for (int column : new int[] {roles.longitude(), roles.latitude()}) {
      Optional<AngleUnit> own = declaredUnit(table.columns(), column);
      if (own.isPresent() && unit.isPresent() && !own.equals(unit)) {
        throw unitError(
            table.columns(), column, "but angle_unit or the other angle says otherwise");
      }
      declared |= own.isPresent();
      unit = unit.or(() -> own);
    }
    statedByFile = declared;
    degrees =
        unit.map(AngleUnit.DEG::equals).orElse(roles.layout() == GalaxyColumns.ColumnLayout.OTHER);
  }

  String unitName() {
    return degrees ? "degrees" : "radians";
  }

  double radians(double angle) {
    return degrees ? Math.toRadians(angle) : angle;
  }

  /** Takes note of the current row's angles, in the file's unit, which must be on the sphere. */
  void check(double longitude, double latitude) {
    longitudes.accept(longitude);
    highestLatitude = Math.max(highestLatitude, Math.abs(latitude));
    double slack = degrees ? 1e-9 : ROUNDING;
    if (Math.abs(radians(latitude)) <= Math.PI / 2 + slack
        && Math.abs(radians(longitude)) <= 2 * Math.PI + ROUNDING) {
      return;
    }
    throw table.error(
        Text.format(
            "longitude %s in %s and latitude %s in %s are not a place on the sky in %s.%s If the"
                + " two columns are swapped, mend the key columns. The latitude must run from pole"
                + " to pole through 0, unlike a colatitude. Leave out rows that mark a missing"
                + " position with select",
            longitude,
            table.columns().describe(roles.longitude()),
            latitude,
            table.columns().describe(roles.latitude()),
            unitName(),
            degrees ? "" : " If they are degrees, set angle_unit = deg."));
  }

  /** Judges the angles as a whole, after the last row. */
  void finish(Log log) {
    if (!degrees || statedByFile || longitudes.getCount() == 0) {
      return;
    }
    boolean many = longitudes.getCount() >= ENOUGH_GALAXIES;
    double widest = Math.max(longitudes.getMax(), -longitudes.getMin());
    if (widest <= 2 * Math.PI + ROUNDING
        && highestLatitude <= Math.PI / 2 + ROUNDING
        && (many || !statedByKey)) {
      throw new InputException(
          Text.format(
              "%s is read in degrees, but no longitude exceeds %.3f and no latitude %.3f, as if"
                  + " they were radians. If so, set angle_unit = rad. If the survey is that small,"
                  + " %s",
              table.columns().file(),
              widest,
              highestLatitude,
              many ? "state the unit in its header, as in RA[deg]" : "set angle_unit = deg"));
    }
    if (many && longitudes.getMin() >= 0 && widest <= 24 && highestLatitude > 24) {
      log.warn(
          table.columns().file()
              + ": every longitude is between 0 and 24. They are read as degrees; if they are"
              + " hours, multiply them by 15");
    }
  }

  private static Optional<AngleUnit> declaredUnit(Columns columns, int column) {
    String unit = columns.headings().get(column).unit().toLowerCase(Locale.ROOT);
    if (unit.matches("h|hr|hours?|hourangle|h:m:s|hms|arcmin|arcsec|mas")) {
      throw unitError(columns, column, "but decimal degrees or radians are needed");
    }
    return unit.startsWith("deg") || unit.equals("\u00b0")
        ? Optional.of(AngleUnit.DEG)
        : unit.startsWith("rad") ? Optional.of(AngleUnit.RAD) : Optional.empty();
  }

  private static InputException unitError(Columns columns, int column, String conflict) {
    return new InputException(
        Text.format(
            "%s gives the unit of %s as '%s', %s",
            columns.file(),
            columns.describe(column),
            columns.headings().get(column).unit(),
            conflict));
  }
}
