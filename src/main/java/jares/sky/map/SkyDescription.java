package jares.sky.map;

import jares.sky.Frame;
import jares.sky.Ordering;
import org.jspecify.annotations.Nullable;

/**
 * How a map was read.
 *
 * @param source the file or the shape
 * @param kind for instance "HEALPix FITS, column I, nside 64"
 * @param ordering null unless the map has HEALPix pixels
 * @param nside 0 unless the map has HEALPix pixels
 * @param pixelScale the side of a pixel or of a mean polygon, in radians; 0 for a shape
 */
public record SkyDescription(
    String source,
    String kind,
    Convention<Frame> frame,
    @Nullable Convention<Ordering> ordering,
    int nside,
    double pixelScale) {

  /** One line, without the source. */
  public String summary() {
    return kind
        + (ordering == null ? "" : ", ordering " + ordering.summary())
        + ", frame "
        + frame.summary();
  }

  /** Whether the user's frame or ordering contradicts the header, which deserves a warning. */
  public boolean overrulesHeader() {
    return frame.overruled() != null || (ordering != null && ordering.overruled() != null);
  }

  SkyDescription reread(Frame newFrame, @Nullable Convention<Ordering> newOrdering) {
    return new SkyDescription(
        source, kind, Convention.byUser(newFrame), newOrdering, nside, pixelScale);
  }
}
