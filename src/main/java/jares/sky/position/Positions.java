package jares.sky.position;

import jares.base.InputException;
import jares.base.Log;
import jares.io.table.Columns;
import jares.io.table.Table;
import jares.sky.Direction;
import jares.sky.Equinox;
import jares.sky.Frame;
import jares.sky.Rotation;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads each row's place on the sky, and stops where the values speak against their unit. */
public final class Positions {
  /** In radians. A pole written as 1.571 is still a pole. */
  static final double ROUNDING = 1e-3;

  private static final double ROUNDING_OF_DEGREES = 2e-5;

  private final Table table;
  private final PositionRules rules;
  private final AngleColumn longitude;
  private final AngleColumn latitude;
  private final AngleAudit audit;
  private final String frameName;
  private final Equinox equinox;
  private final Rotation precession;
  private final Rotation rotation;
  private final boolean precesses;
  private double along;
  private double across;

  /** The columns of a table's positions, and their frame. */
  public record Angles(Frame frame, AngleValues longitude, AngleValues latitude) {}

  /** Directions will be given in the frame {@code target}. */
  public Positions(Table table, Angles angles, PositionRules rules, Frame target, Log log) {
    this.table = table;
    this.rules = rules;
    Columns columns = table.columns();
    boolean equatorial = angles.frame() == Frame.EQUATORIAL;
    int first = angles.longitude().whole();
    int second = angles.latitude().whole();
    Optional<AngleUnit> ofFirst = stated(first, rules.unit());
    Optional<AngleUnit> ofSecond = stated(second, rules.unit().map(AngleUnit::ofLatitude));
    if (ofSecond.equals(Optional.of(AngleUnit.HOURS))) {
      throw unitError(second, "but a latitude cannot be in hours; the two angles may be swapped");
    }
    longitude =
        new AngleColumn(
            table,
            angles.longitude(),
            ofFirst,
            ofSecond.orElse(rules.usualUnit()),
            equatorial ? AngleUnit.HOURS : AngleUnit.DEG);
    latitude =
        new AngleColumn(
            table,
            angles.latitude(),
            ofSecond,
            ofFirst.orElse(rules.usualUnit()).ofLatitude(),
            AngleUnit.DEG);
    audit = new AngleAudit(columns, longitude, latitude, rules);
    ColumnFrames.requireAgreement(columns, first, angles.frame());
    equinox = equatorial ? ColumnFrames.equinox(columns, first, second, rules, log) : Equinox.J2000;
    precession = equinox.toJ2000();
    precesses = !equinox.equals(Equinox.J2000);
    rotation = angles.frame().to(target);
    frameName = angles.frame().label() + (precesses ? " " + equinox.label() : "");
  }

  /** The current row's direction; null if it has none. */
  public @Nullable Direction current() {
    if (!read()) {
      return null;
    }
    audit.add(along, across);
    return inTarget(towards(longitude.unit().radians(along), latitude.unit().radians(across)));
  }

  /** Reads the current row's angles for {@link #unaudited}; false if it has none. */
  public boolean read() {
    along = longitude.read();
    across = latitude.read();
    if (Double.isNaN(along) || Double.isNaN(across)) {
      return false;
    }
    double slack = latitude.unit() == AngleUnit.RAD ? ROUNDING : ROUNDING_OF_DEGREES;
    if (Math.abs(latitude.unit().radians(across)) > Math.PI / 2 + slack
        || Math.abs(longitude.unit().radians(along)) > 2 * Math.PI + ROUNDING) {
      throw offTheSphere();
    }
    return true;
  }

  /** The direction last read, at less cost, for a table that is never judged as a whole. */
  public Direction unaudited() {
    return inTarget(
        QuickDirections.towards(longitude.unit().radians(along), latitude.unit().radians(across)));
  }

  private Direction inTarget(Direction place) {
    return precesses ? precessed(place).rotated(rotation) : place.rotated(rotation);
  }

  /** For instance "equatorial angles in degrees". It is final once a row has been read. */
  public String describe() {
    return frameName + " angles in " + (longitude.isSexagesimal() ? "sexagesimal " : "") + units();
  }

  /** Judges the angles as a whole, after the last row. */
  public void finish(Log log) {
    audit.judge(log);
  }

  /**
   * Rounded to a millionth of a degree, far below the model's error. A position that was a round
   * number at J2000 may lie on a voxel's face, and the last bits must not choose its side.
   */
  private Direction precessed(Direction old) {
    Direction place = equinox.withoutAberration(old).rotated(precession);
    return towards(
        Math.toRadians(Math.round(1e6 * place.longitudeDegrees()) % 360_000_000 / 1e6),
        Math.toRadians(Math.round(1e6 * place.latitudeDegrees()) / 1e6));
  }

  /** StrictMath, so that ranks on unlike machines put a galaxy in the same voxel. */
  private static Direction towards(double lon, double lat) {
    double cosine = StrictMath.cos(lat);
    return new Direction(
        cosine * StrictMath.cos(lon), cosine * StrictMath.sin(lon), StrictMath.sin(lat));
  }

  private String units() {
    return longitude.unit().plural()
        + (longitude.unit() == latitude.unit() ? "" : " and " + latitude.unit().plural());
  }

  private Optional<AngleUnit> stated(int column, Optional<AngleUnit> given) {
    if (given.isPresent() && rules.onCommandLine()) {
      return given;
    }
    Optional<AngleUnit> own = AngleUnit.declared(table.columns(), column);
    if (own.isPresent() && given.isPresent() && !own.equals(given)) {
      throw unitError(column, "but angle_unit says otherwise; remove that key");
    }
    return own.or(() -> given).or(() -> AngleUnit.inName(table.columns().name(column)));
  }

  private InputException unitError(int column, String conflict) {
    Columns columns = table.columns();
    return new InputException(
        "%s gives the unit of %s as '%s', %s",
        columns.file(), columns.describe(column), columns.headings().get(column).unit(), conflict);
  }

  private InputException offTheSphere() {
    return table.error(
        "longitude %s in %s and latitude %s in %s are not a place on the sky in %s.%s If the two are swapped, give them to %s the other way round."
            + " The latitude must run from pole to pole through 0, unlike a colatitude. Leave out rows that mark a missing position with %s",
        along,
        longitude.describe(),
        across,
        latitude.describe(),
        units(),
        (rules.usualUnit() == AngleUnit.RAD
                ? " The table is read in the C++ ARES's layout; for another, name its columns."
                : "")
            + (longitude.unit() == AngleUnit.DEG
                ? ""
                : " If they are degrees, set " + rules.setting("angle_unit", "deg") + "."),
        rules.key("columns"),
        rules.key("select"));
  }
}
