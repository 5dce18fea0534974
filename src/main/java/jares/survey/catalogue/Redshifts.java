package jares.survey.catalogue;

import jares.base.Doubt;
import jares.base.Doubts;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.catalogue.CutRange;
import jares.cosmology.Distances;
import jares.io.table.Placeholders;
import jares.io.table.Table;
import java.util.Locale;

/** Reads redshifts from z or from cz, and stops where one has been given as the other. */
final class Redshifts {
  /** Above any surveyed redshift, and in km/s below any velocity that gives a distance. */
  private static final double DIVIDE = 20;

  /** A velocity such as 9999 km/s is doubted if more than this share of the rows have one. */
  private static final double CHANCE_SHARE = 0.002;

  private static final int CHANCE_COUNT = 10;

  private final Table table;
  private final CutRange cut;
  private final Placeholders placeholders = new Placeholders();
  private final int column;
  private final boolean velocities;
  private long positive;
  private long large;

  Redshifts(Table table, GalaxyColumns roles, CutRange cut) {
    this.cut = cut;
    this.table = table;
    this.column = roles.redshift();
    this.velocities = roles.has(Role.CZ);
    String unit = table.columns().headings().get(column).unit();
    String spelling = unit.toLowerCase(Locale.ROOT);
    if (spelling.startsWith("km") && !velocities) {
      throw mistaken("is in " + unit);
    }
    if (spelling.matches(
        "c?m ?/ ?s|c?m[ .]s(\\^|\\*\\*)?-1|.*pc.*|mag|deg.*|(10|1e|0?\\.\\d*[1-9]).*")) {
      throw new InputException(
          "%s: %s is in %s, but a redshift, or cz in km/s, is needed",
          table.columns().file(), table.columns().describe(column), unit);
    }
  }

  /** The current row's redshift. */
  double current() {
    double value = table.number(column);
    if (value > 0 && Placeholders.isUsual(value)) {
      placeholders.add(value);
      if (!velocities || value >= Distances.SPEED_OF_LIGHT) {
        return Double.NaN;
      }
    }
    positive += value > 0 ? 1 : 0;
    large += value > DIVIDE ? 1 : 0;
    return velocities
        ? value / Distances.SPEED_OF_LIGHT
        : cut.snap(value, table.isSinglePrecision(column));
  }

  /** Judges by the majority, so that a few odd values do not decide. */
  void finish(Doubts doubts, Log log) {
    long odd = velocities ? positive - large : large;
    if (2 * odd > positive) {
      if (!velocities
          && table.columns().name(column).equals("z")
          && GalaxyColumns.hasCoordinates(table.columns())) {
        throw new InputException(
            table.columns().file()
                + ": its column Z stands beside X and Y, and holds a Cartesian coordinate and no redshift. Name the redshift with the key columns, as in z=Z_OBS");
      }
      throw mistaken(
          Text.format(
              "has %,d of its %,d positive values %s %.0f",
              odd, positive, velocities ? "below" : "above", DIVIDE));
    }
    if (!velocities && placeholders.count() > 0) {
      log.warn(
          placeholders.summary(table.columns(), column)
              + ". That is taken as a placeholder for a missing redshift, and they are dropped");
    } else if (placeholders.count() > CHANCE_COUNT + CHANCE_SHARE * (double) positive) {
      doubts.raise(
          Doubt.PLACEHOLDERS,
          placeholders.summary(table.columns(), column)
              + ", too many for chance. If that is a placeholder for a missing velocity, leave them out with select",
          log);
    }
  }

  private InputException mistaken(String evidence) {
    return new InputException(
        "%s: %s is read as %s, but %s. If it holds %s, give it as %s=%d in the key columns",
        table.columns().file(),
        table.columns().describe(column),
        velocities ? "a velocity in km/s" : "a redshift",
        evidence,
        velocities ? "redshifts" : "velocities in km/s",
        velocities ? "z" : "cz",
        column + 1);
  }
}
