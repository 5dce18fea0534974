package jares.survey.catalogue;

import jares.base.Log;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.TableSource;
import jares.io.formats.Tables;
import jares.io.table.Table;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.position.Positions;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Streams the galaxies of a catalogue, in the file's order and in bounded memory. */
public final class GalaxyReader {
  private GalaxyReader() {}

  /**
   * What the galaxies are read for. The reader makes no cut, but puts a single-precision value on
   * the edge that it was rounded from.
   *
   * @param magnitudes whether magnitudes must be there; otherwise they are not read
   * @param observed whether the redshifts must include the velocities
   * @param window whether a galaxy is expected there; empty if the window follows {@code select}
   */
  public record Purpose(
      Frame box,
      boolean magnitudes,
      CutRange redshift,
      CutRange apparent,
      boolean observed,
      Optional<Predicate<Galaxy>> window) {}

  /**
   * Whether a table has the C++ ARES's layout, whose angles are in the box's frame, whatever that
   * is.
   */
  public static boolean hasOriginalLayout(TableSource source) {
    try (Table table = Tables.open(source.file(), source.dataKey().orElse(null))) {
      return GalaxyColumns.resolve(source, CartesianTable.ifNeeded(table, source).columns(), false)
              .layout()
          != GalaxyColumns.ColumnLayout.OTHER;
    }
  }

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
    Table table = CartesianTable.ifNeeded(rows.table(), source);
    GalaxyColumns roles = GalaxyColumns.resolve(source, table.columns(), purpose.magnitudes());
    if (purpose.observed()) {
      roles.requireObservedRedshift(table.columns());
    }
    Positions positions = roles.positions(source, table, purpose.box(), log);
    Redshifts redshifts = new Redshifts(table, roles, purpose.redshift());
    ApparentMagnitudes magnitudes =
        new ApparentMagnitudes(table, roles.roles().get(Role.MAG), purpose.apparent());
    Weights weights = roles.weights(source, table);
    WeightAudit weightAudit = new WeightAudit(table.columns(), weights, source.doubts());
    Optional<SelectAudit> holes =
        purpose
            .window()
            .filter(any -> source.select().isPresent())
            .map(window -> new SelectAudit(source, table, roles, purpose, window));
    RepeatedRows repeats = new RepeatedRows();
    long incomplete = 0;
    boolean described = false;
    while (rows.next(selection -> holes.ifPresent(audit -> audit.addUnselected(selection)))) {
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
        log.info(roles.describe(source, table.columns(), positions, weights));
        described = true;
      }
      double redshift = redshifts.current();
      if (redshift > 0) {
        weightAudit.compare(weight, redshift);
        repeats.add(place.x(), place.y(), place.z(), redshift);
      }
      Galaxy galaxy =
          new Galaxy(place.x(), place.y(), place.z(), redshift, magnitudes.current(), weight);
      holes.ifPresent(audit -> audit.addSelected(galaxy));
      consumer.accept(galaxy);
    }
    table.warnings().stream()
        .filter(own -> !rows.table().warnings().contains(own))
        .forEach(log::warn);
    positions.finish(log);
    redshifts.finish(source.doubts(), log);
    magnitudes.finish(source.doubts(), log);
    weightAudit.finish(log);
    repeats.check(source, "position and redshift", log);
    holes.ifPresent(audit -> audit.finish(source.doubts(), log));
    return rows.counts(incomplete, 0);
  }
}
