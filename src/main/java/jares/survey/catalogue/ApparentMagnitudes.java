package jares.survey.catalogue;

import jares.base.Doubt;
import jares.base.Doubts;
import jares.base.Log;
import jares.config.catalogue.CutRange;
import jares.io.table.Placeholders;
import jares.io.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads magnitudes, and takes those that only stand for a missing one as missing. */
final class ApparentMagnitudes {
  /** Nothing that can be seen is so bright or so faint. */
  private static final double IMPOSSIBLE = 50;

  private final Table table;
  private final @Nullable Integer column;
  private final CutRange cut;
  private final Placeholders dropped = new Placeholders();
  private final Placeholders doubtful = new Placeholders();

  /** The column is null if magnitudes are not read. */
  ApparentMagnitudes(Table table, @Nullable Integer column, CutRange cut) {
    this.table = table;
    this.column = column;
    this.cut = cut;
  }

  double current() {
    if (column == null) {
      return Double.NaN;
    }
    double magnitude = cut.snap(table.number(column), table.isSinglePrecision(column));
    if (Math.abs(magnitude) >= IMPOSSIBLE) {
      dropped.add(magnitude);
      return Double.NaN;
    }
    if (magnitude <= 0 && cut.holdsMagnitude(magnitude)) {
      doubtful.add(magnitude);
    }
    return magnitude;
  }

  void finish(Doubts doubts, Log log) {
    if (column == null) {
      return;
    }
    if (dropped.count() > 0) {
      log.warn(
          dropped.summary(table.columns(), column)
              + ". That is taken as a placeholder for a missing magnitude, and they are dropped");
    }
    if (doubtful.count() > 0) {
      doubts.raise(
          Doubt.PLACEHOLDERS,
          doubtful.summary(table.columns(), column)
              + ", which no galaxy has as its apparent magnitude. If that is a placeholder for a missing one, set galaxy_bright_apparent_magnitude_cut",
          log);
    }
  }
}
