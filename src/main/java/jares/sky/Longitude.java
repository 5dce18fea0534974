package jares.sky;

/** An atan2 several times cheaper than the JDK's, good to 1e-14, and the same on every machine. */
public final class Longitude {
  private static final int NODES = 256;
  private static final int TERMS = 5;

  /** Taylor coefficients of atan(t) / (pi / 2) about t = node / NODES. */
  private static final double[] TAYLOR = taylor();

  private Longitude() {}

  /** The longitude of (x, y) in right angles, from 0 up to but not including 4. */
  public static double quarterTurns(double x, double y) {
    double absX = Math.abs(x);
    double absY = Math.abs(y);
    double angle = absY > absX ? 1 - octant(absX / absY) : absX > 0 ? octant(absY / absX) : 0;
    if (x < 0) {
      angle = 2 - angle;
    }
    if (y < 0) {
      angle = 4 - angle;
    }
    return angle < 4 ? angle : 0;
  }

  private static double octant(double t) {
    int node = (int) (t * NODES + 0.5);
    double d = t - node * (1.0 / NODES);
    int i = node * TERMS;
    double[] c = TAYLOR;
    return c[i] + d * (c[i + 1] + d * (c[i + 2] + d * (c[i + 3] + d * c[i + 4])));
  }

  private static double[] taylor() {
    double[] c = new double[(NODES + 1) * TERMS];
    for (int node = 0; node <= NODES; node++) {
      double t = (double) node / NODES;
      double q = 1 / (1 + t * t);
      double[] terms = {
        StrictMath.atan(t),
        q,
        -t * q * q,
        (t * t - 1.0 / 3) * q * q * q,
        t * (1 - t * t) * q * q * q * q
      };
      for (int n = 0; n < TERMS; n++) {
        c[node * TERMS + n] = terms[n] / (Math.PI / 2);
      }
    }
    return c;
  }
}
