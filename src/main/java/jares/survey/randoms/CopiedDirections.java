package jares.survey.randoms;

import jares.base.Doubt;
import jares.base.Log;
import jares.sky.Direction;
import jares.survey.catalogue.RandomsReader;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/**
 * Refuses randoms that lie in the galaxies' own directions. They cancel all structure on the sky.
 */
final class CopiedDirections {
  private static final int FIRST_ROWS = 4096;

  /** Cells to a radian: 0.4 arcseconds each, which is far above what single precision does. */
  private static final double CELLS = 5e5;

  /** Even angles that are rounded to 0.01 degrees agree by chance in only a few percent. */
  private static final double MOST_SHARE = 0.25;

  private CopiedDirections() {}

  static void check(RandomsSample sample, Log log) {
    if (sample.files().data().isEmpty()) {
      return;
    }
    Path file = sample.files().files().get(0);
    Set<Long> unmatched = new HashSet<>();
    try (RandomsReader randoms = sample.open(file, Log.SILENT)) {
      randoms.restrict(0, FIRST_ROWS);
      while (randoms.next()) {
        unmatched.add(cell(randoms.direction()));
      }
    }
    int all = unmatched.size();
    try (RandomsReader galaxies =
        RandomsReader.ofGalaxies(sample.files().data().get(), sample.frame(), sample.redshift())) {
      while (galaxies.next()) {
        unmatched.remove(cell(galaxies.direction()));
      }
    }
    double share = 1 - (double) unmatched.size() / all;
    if (share > MOST_SHARE) {
      sample.doubt(
          Doubt.COPIED_DIRECTIONS,
          log,
          "%.0f%% of the first rows of %s are copies of the galaxies' own directions. They would cancel all structure on the sky; give randoms that are spread evenly over the footprint",
          100 * share,
          file);
    }
  }

  private static long cell(Direction d) {
    return (Math.round(CELLS * d.x()) << 42)
        + (Math.round(CELLS * d.y()) << 21)
        + Math.round(CELLS * d.z());
  }
}
