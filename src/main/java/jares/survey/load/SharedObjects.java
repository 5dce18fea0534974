package jares.survey.load;

import jares.base.Doubt;
import jares.base.Log;
import jares.base.Text;
import jares.config.catalogue.TableSource;
import jares.survey.catalogue.RowSketch;

/** Refuses catalogues that have objects in common, whose shot noise would pass for power. */
final class SharedObjects {
  /** Cells to a Mpc/h. They are far wider than what single precision does to a position. */
  private static final double CELLS = 50;

  /** The correlation between two catalogues' shot noise that is let pass: 7 sd of its estimate. */
  private static final double MOST_CORRELATION = 5 * RowSketch.ERROR;

  private static final double FEW = 5;

  private final RowSketch earlier = new RowSketch();
  private RowSketch current = new RowSketch();

  /** An object of the catalogue that is being read, in Mpc/h. */
  void add(double x, double y, double z) {
    current.add(Math.round(CELLS * x), Math.round(CELLS * y), Math.round(CELLS * z));
  }

  /** Compares that catalogue with those before it. */
  void finish(TableSource source, Log log) {
    double shared = current.matches(earlier);
    if (shared > FEW
        && shared
            > MOST_CORRELATION * Math.sqrt(current.matches(current) * earlier.matches(earlier))) {
      source
          .doubts()
          .raise(
              Doubt.SHARED_OBJECTS,
              Text.format(
                  "[%s] shares about %,.0f objects with the catalogues before it. The shot noise that they have in common would pass for power; make their cuts such that they do not overlap",
                  source.doubts().section(), shared),
              log);
    }
    earlier.add(current);
    current = new RowSketch();
  }
}
