package jares.sky.map;

import jares.base.InputException;
import jares.base.Log;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.shape.PolygonMask;
import java.util.function.IntToDoubleFunction;

/** Foreground templates made from the positions of stars. */
public final class StarCounts {
  private static final int PAGE = 1024;

  private StarCounts() {}

  /** The number of stars in each pixel of a grid in the given frame. */
  public static IntToDoubleFunction inPixels(
      StarPositions stars, Healpix grid, Frame frame, Log log) {
    int[][] pages = new int[grid.pixels() / PAGE + 1][];
    stars.forEach(
        frame,
        log,
        star -> {
          int pixel = grid.pixel(star);
          if (pages[pixel / PAGE] == null) {
            pages[pixel / PAGE] = new int[PAGE];
          }
          pages[pixel / PAGE][pixel % PAGE]++;
        });

    return pixel -> pages[pixel / PAGE] == null ? 0 : pages[pixel / PAGE][pixel % PAGE];
  }

  /**
   * The template of Jasche and Lavaux (2017): the stars in each polygon over its area, in stars per
   * square degree. It has no value outside the polygons.
   */
  public static SkyMap perPolygon(StarPositions stars, SkyMap polygons, Log log) {
    SkyDescription description = polygons.description();
    if (!(polygons.function() instanceof PolygonMask mask)) {
      throw new InputException(
          "--polygons needs a MANGLE file, but " + description.source() + " is none");
    }
    long[] counts = new long[mask.polygons().size() + 1];
    long used =
        stars.forEach(
            description.frame().value(),
            log,
            star -> counts[1 + mask.indexAt(star.x(), star.y(), star.z())]++);

    log.info("%,d of them are in polygons", used - counts[0]);
    if (counts[0] == used) {
      throw new InputException(
          "no star is inside " + description.source() + "; check --frame and --columns");
    }
    double[] density = new double[counts.length];
    density[0] = Double.NaN;
    for (int i = 1; i < counts.length; i++) {
      double area = mask.polygons().get(i - 1).area() * MapStatistics.SQUARE_DEGREES;
      if (counts[i] > 0 && area == 0) {
        throw new InputException(
            "%s: the polygon at position %d holds stars but states no area; rewrite the file"
                + " with MANGLE's poly2poly",
            description.source(), i);
      }
      density[i] = counts[i] == 0 ? 0 : counts[i] / area;
    }
    return new SkyMap(
        (x, y, z) -> density[1 + mask.indexAt(x, y, z)], description, polygons.view());
  }
}
