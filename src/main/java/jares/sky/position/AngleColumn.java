package jares.sky.position;

import jares.io.table.Table;
import jares.io.text.NumberSyntax;
import jares.io.text.Sexagesimal;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/** Reads one angle of each row. The first that is not missing shows how all are written. */
final class AngleColumn {
  private enum Notation {
    UNSEEN,
    DECIMAL,
    ONE_CELL,
    SEVERAL_CELLS
  }

  /** So many latitudes of 0 degrees and some minutes cannot all be northern by chance. */
  private static final int ENOUGH_ZEROS = 20;

  private final Table table;
  private final AngleValues cells;
  private final Optional<AngleUnit> stated;
  private final AngleUnit ofSexagesimal;
  private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
  private Notation notation = Notation.UNSEEN;
  private AngleUnit unit;
  private boolean marked;
  private boolean fractional;
  private long unsignedZeros;
  private boolean signedZero;

  /**
   * @param stated the unit that the file or the user gives
   * @param ofDecimal otherwise, the unit of a plain number
   * @param ofSexagesimal and that of an angle in parts
   */
  AngleColumn(
      Table table,
      AngleValues cells,
      Optional<AngleUnit> stated,
      AngleUnit ofDecimal,
      AngleUnit ofSexagesimal) {
    this.table = table;
    this.cells = cells;
    this.stated = stated;
    this.ofSexagesimal = ofSexagesimal;
    unit = stated.orElse(ofDecimal);
  }

  /** The current row's angle in {@link #unit}; NaN if it is missing. */
  double read() {
    if (notation == Notation.UNSEEN && !settleNotation()) {
      return Double.NaN;
    }
    return switch (notation) {
      case ONE_CELL -> fromOneCell();
      case SEVERAL_CELLS -> fromSeveralCells();
      default -> table.number(cells.whole());
    };
  }

  /** Takes note of an angle that is used. */
  void record(double angle) {
    values.accept(angle);
    fractional = fractional || angle != Math.rint(angle);
  }

  int column() {
    return cells.whole();
  }

  AngleUnit unit() {
    return unit;
  }

  DoubleSummaryStatistics values() {
    return values;
  }

  double largestSize() {
    return Math.max(values.getMax(), -values.getMin());
  }

  boolean isSexagesimal() {
    return notation == Notation.ONE_CELL || notation == Notation.SEVERAL_CELLS;
  }

  /** Whether an angle in parts is read in another unit than usual, and its cells do not say so. */
  boolean isAgainstCustom() {
    return !marked && unit != ofSexagesimal;
  }

  boolean hasOnlyWholeNumbers() {
    return notation == Notation.DECIMAL && !fractional;
  }

  /** A column of integers cannot hold the sign of -00 30 00. */
  boolean hasLostSigns() {
    return unsignedZeros >= ENOUGH_ZEROS && !signedZero && values.getMin() < 0;
  }

  String describe() {
    return table.columns().describe(cells.whole());
  }

  private boolean settleNotation() {
    String cell = table.text(cells.whole());
    if (NumberSyntax.isMissing(cell)) {
      return false;
    }
    Optional<Sexagesimal> angle = Sexagesimal.parse(cell);
    notation =
        cells.areSeveral()
            ? Notation.SEVERAL_CELLS
            : angle.isPresent() ? Notation.ONE_CELL : Notation.DECIMAL;
    if (isSexagesimal()) {
      if (unit == AngleUnit.RAD) {
        throw table.error(
            describe()
                + " is sexagesimal, but is read as radians; name the columns, and give no angle unit");
      }
      Optional<AngleUnit> mark = angle.flatMap(AngleColumn::markOf);
      marked = mark.isPresent();
      unit = mark.or(() -> stated).orElse(ofSexagesimal);
    }
    return true;
  }

  private double fromOneCell() {
    String cell = table.text(cells.whole());
    if (NumberSyntax.isMissing(cell)) {
      return Double.NaN;
    }
    return Sexagesimal.parse(cell)
        .filter(angle -> markOf(angle).orElse(unit) == unit)
        .orElseThrow(
            () ->
                table.error(
                    "%s is sexagesimal in %s, as 12:34:56.7 is, but this row has '%.40s'; write all rows alike",
                    describe(), unit.plural(), cell))
        .value();
  }

  private double fromSeveralCells() {
    double whole = table.number(cells.whole());
    double minutes = table.number(cells.minutes());
    double seconds = cells.seconds() == AngleValues.ABSENT ? 0 : table.number(cells.seconds());
    if (Double.isNaN(whole + minutes)) {
      return Double.NaN;
    }
    // CDS leaves the seconds of a rough position blank.
    double size =
        Sexagesimal.sum(
            Math.abs(whole), Math.abs(minutes), Double.isNaN(seconds) ? 0 : Math.abs(seconds));
    String sign = cells.sign() == AngleValues.ABSENT ? "" : table.text(cells.sign());
    if (Double.isNaN(size) || !sign.matches("[-+\u2212]?1?")) {
      throw table.error(
          "%s and %s should start a sexagesimal angle, but its parts are %.10s%s, %s and %s",
          describe(), table.columns().describe(cells.minutes()), sign, whole, minutes, seconds);
    }
    boolean negative =
        sign.matches("[-\u2212]1?") || Math.copySign(1, whole) < 0 || minutes < 0 || seconds < 0;
    if (whole == 0) {
      signedZero |= negative;
      unsignedZeros += negative ? 0 : 1;
    }
    return negative ? -size : size;
  }

  private static Optional<AngleUnit> markOf(Sexagesimal angle) {
    return angle.mark().isEmpty()
        ? Optional.empty()
        : Optional.of(angle.mark().equals("h") ? AngleUnit.HOURS : AngleUnit.DEG);
  }
}
