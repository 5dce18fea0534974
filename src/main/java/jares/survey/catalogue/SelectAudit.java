package jares.survey.catalogue;

import jares.base.Doubt;
import jares.base.Doubts;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.catalogue.TableSource;
import jares.io.table.RowSelection;
import jares.io.table.Table;
import jares.sky.Direction;
import jares.sky.position.Positions;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Counts the rows that {@code select} drops by their place, where the window expects galaxies. They
 * leave a hole that the sampler would take for a void.
 */
final class SelectAudit {
  private static final double NOTABLE_SHARE = 0.01;

  private final Table table;
  private final Positions positions;
  private final Redshifts redshifts;
  private final ApparentMagnitudes magnitudes;
  private final Predicate<Galaxy> window;
  private final Set<Integer> angles = new HashSet<>();
  private final int redshift;
  private Optional<Direction> latest = Optional.empty();
  private long lost;
  private long kept;
  private int column;

  /**
   * Its readers are its own, so that the rows which are not selected stay out of all other audits.
   */
  SelectAudit(
      TableSource source,
      Table table,
      GalaxyColumns roles,
      GalaxyReader.Purpose purpose,
      Predicate<Galaxy> window) {
    this.table = table;
    this.window = window;
    positions = roles.positions(source, table, purpose.box(), Log.SILENT);
    redshifts = new Redshifts(table, roles, purpose.redshift());
    magnitudes = new ApparentMagnitudes(table, roles.roles().get(Role.MAG), purpose.apparent());
    angles.addAll(List.of(roles.longitude(), roles.latitude()));
    redshift = roles.redshift();
    for (int other = 0; other < table.columns().count(); other++) {
      String name = table.columns().name(other);
      if (name.matches("ra|dec?|l|b|[ge]l(on|at)|gal_[lb]")) {
        angles.add(other);
      }
    }
  }

  void addSelected(Galaxy galaxy) {
    kept += window.test(galaxy) ? 1 : 0;
  }

  void addUnselected(RowSelection selection) {
    OptionalInt failed = selection.onlyFailedLimit(own -> angles.contains(own) || own == redshift);
    if (failed.isPresent() && isInWindow()) {
      column = failed.getAsInt();
      lost++;
    }
  }

  void finish(Doubts doubts, Log log) {
    if ((double) lost > NOTABLE_SHARE * (double) kept) {
      doubts.raise(
          Doubt.SELECT,
          Text.format(
              "%s: select cuts on %s, and drops %,d galaxies where the window expects them, which looks like a void; make the same cut with %s",
              table.columns().file(),
              table.columns().describe(column),
              lost,
              column == redshift ? "zmin and zmax" : "maskdata"),
          log);
    }
  }

  private boolean isInWindow() {
    try {
      Optional<Direction> before = latest;
      latest = Optional.ofNullable(positions.current());
      // Rows that all have one position are placeholders, which a limit may rightly drop.
      return !latest.equals(before)
          && latest
              .filter(
                  d ->
                      window.test(
                          new Galaxy(
                              d.x(), d.y(), d.z(), redshifts.current(), magnitudes.current(), 1)))
              .isPresent();
    } catch (InputException noPosition) {
      return false;
    }
  }
}
