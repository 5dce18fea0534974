package jares.sky.map;

import jares.base.InputException;
import jares.base.Log;
import jares.sky.pixel.PixelMap;
import jares.sky.pixel.ValueCensus;
import java.nio.file.Path;
import java.util.Optional;

/** Notices values in a map's file that can hardly be meant as they would be read. */
record ValueAudit(Path file, ValueCensus values, Log log) {
  /** A fraction that was summed in single precision may pass 1 by this much. */
  private static final double ROUNDING = 1e-4;

  /**
   * The map with no value where an extreme stands for none. A plain HEALPix file has no sentinel.
   */
  static PixelMap withoutPlaceholders(Path file, PixelMap map, Log log) {
    Optional<ValueCensus.Placeholder> found =
        MapStatistics.census(map).flatMap(ValueCensus::placeholder);
    if (found.isEmpty()) {
      return map;
    }
    log.warn(
        "%s: %s. That is taken as a placeholder, so they have no value. If it is a true one, rescale the map",
        file, found.get().describe());
    return withoutPlaceholders(file, map.without(found.get().value(), file), log);
  }

  void run(boolean veto) {
    if (veto) {
      checkVeto();
    } else if (values.count() == 0) {
      log.warn(file + " has no value in any pixel; see that the right column is read");
    }
    values
        .placeholder()
        .ifPresent(
            found ->
                log.warn(
                    "%s: %s, which looks like a placeholder but is read as a value. If it"
                        + " stands for no value, state it as BAD_DATA, or write UNSEEN or NaN",
                    file, found.describe()));
  }

  private void checkVeto() {
    if (values.least() < -ROUNDING || (values.most() > 1 + ROUNDING && !values.allWhole())) {
      throw new InputException(
          "%s cannot be a veto: its values run from %.5g to %.5g. A veto holds the share that is"
              + " lost, from 0 to 1, or whole-number flags that are 0 where nothing is",
          file, values.least(), values.most());
    }
    if (values.positive() == 0) {
      log.warn(
          file
              + " vetoes nothing, since no value is above 0. A veto is 1 in its holes, and a mask"
              + " that is 0 there needs no !");
    }
  }
}
