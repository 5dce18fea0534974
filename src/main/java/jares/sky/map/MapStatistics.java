package jares.sky.map;

import jares.base.Log;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.SkyFunction;
import jares.sky.pixel.NestedPixels;
import jares.sky.pixel.PixelMap;
import jares.sky.pixel.PolarMap;
import jares.sky.pixel.ValueCensus;
import jares.sky.shape.Polygon;
import jares.sky.shape.PolygonMask;
import java.util.Optional;

/** Figures by which users can tell that a map was read as they meant. */
public final class MapStatistics {
  static final double SQUARE_DEGREES = Math.toDegrees(1) * Math.toDegrees(1);

  /** Polygons and shapes are measured at the centres of these pixels. */
  private static final Healpix PROBES = new Healpix(512, Ordering.NESTED);

  private MapStatistics() {}

  public static void print(SkyMap map, Log log) {
    SkyFunction function = map.function();
    Optional<ValueCensus> stored = census(function);
    int nside = map.description().nside();
    long pixels = nside > 0 ? 12L * nside * nside : PROBES.pixels();
    ValueCensus values = nside > 0 ? stored.orElseThrow() : probe(function);
    double pixelArea = 4 * Math.PI * SQUARE_DEGREES / (double) pixels;
    if (function instanceof PolygonMask mask) {
      log.info(
          "stated area: %.3f deg2, weighted %.3f deg2 (any overlaps count twice)",
          mask.statedArea(polygon -> 1) * SQUARE_DEGREES,
          mask.statedArea(Polygon::weight) * SQUARE_DEGREES);
    }
    if (nside > 0) {
      log.info("pixels: %d, of which %d have no value", pixels, pixels - values.count());
      log.info("sum: %.10g", values.sum());
      log.info("weighted area: %.8g deg2", values.sum() * pixelArea);
    } else {
      stored.ifPresent(
          image -> log.info("image pixels: %d, sum: %.10g", image.count(), image.sum()));
      log.info(
          "sampled at nside %d: weighted area %.1f deg2", PROBES.nside(), values.sum() * pixelArea);
    }
    if (values.count() > 0) {
      log.info(
          "values: %.5g to %.5g, mean %.5g",
          values.least(), values.most(), values.sum() / (double) values.count());
    }
    log.info(
        "above 0: %.1f deg2, %.2f%% of the sky",
        (double) values.positive() * pixelArea,
        100.0 * (double) values.positive() / (double) pixels);
  }

  /** Of all the pixels that a file holds; empty for a map that has none. */
  static Optional<ValueCensus> census(SkyFunction function) {
    if (function instanceof PixelMap map) {
      ValueCensus census = new ValueCensus();
      map.values().addTo(census, 0, map.grid().pixels());
      return Optional.of(census);
    }
    if (function instanceof NestedPixels cells) {
      return Optional.of(cells.census());
    }
    return function instanceof PolarMap polar ? Optional.of(polar.census()) : Optional.empty();
  }

  private static ValueCensus probe(SkyFunction function) {
    ValueCensus census = new ValueCensus();
    for (int pixel = 0; pixel < PROBES.pixels(); pixel++) {
      census.add(function.at(PROBES.centre(pixel)), 1);
    }
    return census;
  }
}
