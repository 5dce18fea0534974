package jares.sky.map;

import jares.base.Text;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.SkyFunction;
import jares.sky.shape.Polygon;
import jares.sky.shape.PolygonMask;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Figures by which users can tell that a map was read as they meant. */
public final class MapStatistics {
  static final double SQUARE_DEGREES = Math.toDegrees(1) * Math.toDegrees(1);

  /** Polygons and shapes are measured at the centres of these pixels. */
  private static final Healpix PROBES = new Healpix(512, Ordering.NESTED);

  private MapStatistics() {}

  public static List<String> lines(SkyMap map) {
    List<String> lines = new ArrayList<>();
    SkyFunction function = map.function();
    Healpix grid = function instanceof PixelMap pixels ? pixels.grid() : PROBES;
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    long positive = 0;
    for (int pixel = 0; pixel < grid.pixels(); pixel++) {
      double value =
          function instanceof PixelMap pixels
              ? pixels.values().get(pixel)
              : function.at(grid.centre(pixel));
      if (!Double.isNaN(value)) {
        values.accept(value);
        positive += value > 0 ? 1 : 0;
      }
    }
    if (function instanceof PolygonMask mask) {
      lines.add(
          Text.format(
              "stated area: %.3f deg2, weighted %.3f deg2 (any overlaps count twice)",
              mask.statedArea(polygon -> 1) * SQUARE_DEGREES,
              mask.statedArea(Polygon::weight) * SQUARE_DEGREES));
    }
    double pixelArea = grid.pixelArea() * SQUARE_DEGREES;
    if (function instanceof PixelMap) {
      long missing = grid.pixels() - values.getCount();
      lines.add(Text.format("pixels: %d, of which %d have no value", grid.pixels(), missing));
      lines.add(Text.format("sum: %.10g", values.getSum()));
    } else {
      lines.add(
          Text.format(
              "sampled at nside %d: weighted area %.1f deg2",
              grid.nside(), values.getSum() * pixelArea));
    }
    if (values.getCount() > 0) {
      lines.add(
          Text.format(
              "values: %.5g to %.5g, mean %.5g",
              values.getMin(), values.getMax(), values.getAverage()));
    }
    lines.add(
        Text.format(
            "above 0: %.1f deg2, %.2f%% of the sky",
            positive * pixelArea, 100.0 * positive / grid.pixels()));
    return lines;
  }
}
