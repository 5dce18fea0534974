package jares.sky.shape;

import jares.sky.Direction;

/**
 * A MANGLE polygon (Hamilton and Tegmark 2004, MNRAS 349, 115): the intersection of caps.
 *
 * @param caps for each cap, its unit axis and the cosine of its radius
 * @param area in steradians as the file states it; 0 if it does not
 */
public record Polygon(double[] caps, double weight, double area) {
  static final int CAP_LENGTH = 4;

  public boolean contains(double x, double y, double z) {
    for (int i = 0; i < caps.length; i += CAP_LENGTH) {
      if (caps[i] * x + caps[i + 1] * y + caps[i + 2] * z < caps[i + 3]) {
        return false;
      }
    }
    return true;
  }

  /** False only if the disc, of the given radius under a right angle, misses the polygon. */
  boolean mayTouch(Direction centre, double cosRadius, double sinRadius) {
    for (int i = 0; i < caps.length; i += CAP_LENGTH) {
      double cosCap = caps[i + 3];
      double cosApart = caps[i] * centre.x() + caps[i + 1] * centre.y() + caps[i + 2] * centre.z();
      boolean radiiUnderHalfTurn = cosCap > -cosRadius;
      if (radiiUnderHalfTurn
          && cosApart < cosCap * cosRadius - Math.sqrt(1 - cosCap * cosCap) * sinRadius) {
        return false;
      }
    }
    return true;
  }
}
