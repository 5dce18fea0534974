package jares.survey.noise;

import jares.sky.SkyCube;

/** Pixels on a line, a plane or in space, in C order, as one level of a pyramid. */
public record PyramidLevel(int n0, int n1, int n2) {
  public static PyramidLevel line(int pixels) {
    return new PyramidLevel(1, 1, pixels);
  }

  /** The faces of a cube, one below the other. */
  public static PyramidLevel of(SkyCube sky) {
    return new PyramidLevel(1, SkyCube.FACES * sky.side(), sky.side());
  }

  public int size() {
    return n0 * n1 * n2;
  }

  /** The level above, whose pixels hold up to two of these along each axis. */
  public PyramidLevel halved() {
    return new PyramidLevel((n0 + 1) / 2, (n1 + 1) / 2, (n2 + 1) / 2);
  }

  /** The pixel of the level above that holds each pixel. */
  public int[] parents() {
    PyramidLevel above = halved();
    int[] parents = new int[size()];
    int pixel = 0;
    for (int i = 0; i < n0; i++) {
      for (int j = 0; j < n1; j++) {
        for (int k = 0; k < n2; k++) {
          parents[pixel++] = (i / 2 * above.n1 + j / 2) * above.n2 + k / 2;
        }
      }
    }
    return parents;
  }

  /** The sums of values over each pixel of the level above. */
  public double[] sumUp(int[] parents, double[] values) {
    double[] sums = new double[halved().size()];
    for (int pixel = 0; pixel < parents.length; pixel++) {
      sums[parents[pixel]] += values[pixel];
    }
    return sums;
  }
}
