package jares.sky.position;

import jares.base.Doubt;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.io.table.Columns;
import jares.io.table.Placeholders;
import java.util.stream.Stream;

/** Looks for a wrong unit or a wrong column in a table's angles as a whole. */
final class AngleAudit {
  /** With fewer rows, a small range of angles is too little to doubt the user's word. */
  private static final int ENOUGH_ROWS = 100;

  private static final int ENOUGH_ALIKE = 5;
  private static final double HOURS_IN_A_TURN = 24;

  private final Columns columns;
  private final AngleColumn longitude;
  private final AngleColumn latitude;
  private final PositionRules rules;

  /** The rows whose angles are equal and not positive, such as 0 0 and -1 -1. */
  private final Placeholders alike = new Placeholders();

  AngleAudit(Columns columns, AngleColumn longitude, AngleColumn latitude, PositionRules rules) {
    this.columns = columns;
    this.longitude = longitude;
    this.latitude = latitude;
    this.rules = rules;
  }

  void add(double along, double across) {
    longitude.record(along);
    latitude.record(across);
    if (along == across && along <= 0 && (along == Math.rint(along) || along == -9.99)) {
      alike.add(along);
    }
  }

  void judge(Log log) {
    long rows = longitude.values().getCount();
    if (rows == 0) {
      return;
    }
    boolean many = rows >= ENOUGH_ROWS;
    if (many) {
      judgeParts(log);
    }
    if (longitude.unit() == AngleUnit.DEG && !(rules.onCommandLine() && rules.unit().isPresent())) {
      judgeDegrees(many, log);
    }
    if (alike.count() >= ENOUGH_ALIKE) {
      rules
          .doubts()
          .raise(
              Doubt.PLACEHOLDERS,
              alike.summary(columns, longitude.column())
                  + " and in "
                  + latitude.describe()
                  + ". If that is a placeholder for a missing position, leave them out with "
                  + rules.key("select"),
              log);
    }
    if (latitude.hasLostSigns()) {
      log.warn(
          "%s: %s has no -0, though it has 0 and negative degrees. A column of integers loses that sign, which mirrors the first degree south of the equator; keep the sign in a column of its own",
          columns.file(), latitude.describe());
    }
  }

  private void judgeParts(Log log) {
    int apart = Math.abs(longitude.column() - latitude.column());
    if (longitude.hasOnlyWholeNumbers()
        && latitude.hasOnlyWholeNumbers()
        && apart > 1
        && apart < 5) {
      throw new InputException(
          "%s: %s and %s hold only whole numbers, as the first parts of sexagesimal angles would. Give all the parts to %s, as in ra=2:3:4, dec=5:6:7",
          columns.file(), longitude.describe(), latitude.describe(), rules.key("columns"));
    }
    Stream.of(longitude, latitude)
        .filter(AngleColumn::hasOnlyWholeNumbers)
        .findFirst()
        .ifPresent(
            angle ->
                log.warn(
                    "%s: %s holds only whole numbers. If it starts a sexagesimal angle, give all the parts to %s, as in dec=5:6:7",
                    columns.file(), angle.describe(), rules.key("columns")));
  }

  private void judgeDegrees(boolean many, Log log) {
    double widest = longitude.largestSize();
    boolean couldBeHours = longitude.values().getMin() >= 0 && widest <= HOURS_IN_A_TURN;
    if (longitude.isSexagesimal()) {
      if (couldBeHours && longitude.isAgainstCustom()) {
        throw new InputException(
            "%s: %s is said to be in degrees, but is sexagesimal and never above 24, as hours would be. If they are hours, remove that unit; otherwise write 12d34m56s",
            columns.file(), longitude.describe());
      }
      return;
    }
    boolean byKey = rules.unit().isPresent();
    if (!isDeclared(longitude)
        && !isDeclared(latitude)
        && !latitude.isSexagesimal()
        && widest <= 2 * Math.PI + Positions.ROUNDING
        && latitude.largestSize() <= Math.PI / 2 + Positions.ROUNDING
        && (many || !byKey)) {
      throw new InputException(
          "%s is read in degrees, but no longitude exceeds %.3f and no latitude %.3f, as if they were radians. If so, set %s. If the survey is that small, %s",
          columns.file(),
          widest,
          latitude.largestSize(),
          rules.setting("angle_unit", "rad"),
          many && !rules.onCommandLine()
              ? "state the unit in its header, as in RA[deg]"
              : "set " + rules.setting("angle_unit", "deg"));
    }
    if (many
        && couldBeHours
        && !isDeclared(longitude)
        && (!byKey || latitude.largestSize() > HOURS_IN_A_TURN)) {
      String problem =
          Text.format(
              "%s: every longitude is between 0 and 24. If they are hours, set %s",
              columns.file(), rules.setting("angle_unit", "hours"));
      if (!byKey) {
        throw new InputException(problem + ", and otherwise " + rules.setting("angle_unit", "deg"));
      }
      log.warn(problem);
    }
  }

  private boolean isDeclared(AngleColumn angle) {
    return AngleUnit.declared(columns, angle.column()).isPresent();
  }
}
