package jares.sky.position;

import jares.sky.Direction;
import java.util.stream.IntStream;

/**
 * Unit vectors from a table of sines: good to 1e-14, the same on every machine, and several times
 * cheaper than StrictMath's.
 */
final class QuickDirections {
  private static final int NODES = 1024;
  private static final double STEP = 2 * Math.PI / NODES;

  /** The sine and the cosine of each node in turn. */
  private static final double[] TABLE =
      IntStream.range(0, 2 * NODES)
          .mapToDouble(
              i -> i % 2 == 0 ? StrictMath.sin(STEP * (i >> 1)) : StrictMath.cos(STEP * (i >> 1)))
          .toArray();

  private QuickDirections() {}

  /** For angles of a few turns at most, in radians. */
  static Direction towards(double longitude, double latitude) {
    double cosine = cosine(latitude, 0);
    return new Direction(
        cosine * cosine(longitude, 0),
        cosine * cosine(longitude, NODES / 4),
        cosine(latitude, NODES / 4));
  }

  /** The cosine of an angle less so many nodes; a quarter of them make it the sine. */
  private static double cosine(double angle, int nodesBack) {
    double nearest = Math.rint(angle * (1 / STEP));
    double rest = angle - nearest * STEP;
    double square = rest * rest;
    int at = 2 * (((int) nearest - nodesBack) & (NODES - 1));
    return TABLE[at + 1] * (1 - square * (0.5 - square * (1.0 / 24)))
        - TABLE[at] * rest * (1 - square * (1.0 / 6));
  }
}
