package jares.sky.map;

import jares.base.InputException;
import jares.base.Log;
import jares.sky.SkyFunction;
import jares.sky.pixel.ValueCensus;
import jares.sky.shape.PolygonMask;
import java.nio.file.Path;
import java.util.Locale;

/** The value in a MANGLE polygon: its weight, or 1 for being inside it. */
enum PolygonReading {
  WEIGHT,
  INSIDE;

  /** Files of holes give them all the weight 0, or all 1. Any other veto must say what it means. */
  static PolygonReading of(Path file, PolygonMask mask, SkyFactor factor, Log log) {
    ValueCensus weights = new ValueCensus();
    mask.polygons().forEach(polygon -> weights.add(polygon.weight(), 1));
    String choice = factor.column().orElse("").toLowerCase(Locale.ROOT);
    if (!choice.matches("|inside|weight")) {
      throw new InputException(
          file + " holds MANGLE polygons, which have no columns to pick but [weight] and [inside]");
    }
    if (choice.equals("inside")) {
      return INSIDE;
    }
    if (factor.veto() && choice.isEmpty()) {
      if (weights.least() == weights.most() && (weights.most() == 0 || weights.most() == 1)) {
        return INSIDE;
      }
      throw new InputException(
          "%s is a veto, but its weights run from %.4g to %.4g. Write !%s[inside] to veto every"
              + " polygon, or !%<s[weight] to keep 1 - weight of each; if the weight is the"
              + " share to keep, and 0 outside, leave out the !",
          file, weights.least(), weights.most(), factor.text());
    }
    if (factor.veto()) {
      new ValueAudit(file, weights, log).run(true);
    } else if (weights.positive() == 0) {
      log.warn(file + " has no weight above 0; if its polygons are holes, put ! before its name");
    }
    return WEIGHT;
  }

  SkyFunction function(PolygonMask mask) {
    return this == WEIGHT ? mask : (x, y, z) -> mask.indexAt(x, y, z) < 0 ? 0 : 1;
  }

  String remark() {
    return this == WEIGHT ? "" : " taken as 1 inside";
  }
}
