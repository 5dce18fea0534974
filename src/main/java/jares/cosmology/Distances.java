package jares.cosmology;

import java.util.function.DoubleUnaryOperator;

/**
 * Line-of-sight comoving distance against redshift. Both directions are table look-ups, and are
 * thread-safe. The tables' variable is u = 1 - sqrt(a), in which the distance is nearly linear.
 */
public final class Distances {
  /** In km/s. */
  public static final double SPEED_OF_LIGHT = 299_792.458;

  private static final double HUBBLE_DISTANCE = SPEED_OF_LIGHT / 100;
  private static final int STEPS = 2048;

  /** The tables end at z of about 10^4, where the distance has all but stopped growing. */
  private static final double LAST_U = 0.99;

  private final HermiteTable distanceOfU;
  private final HermiteTable uOfDistance;
  private final double farthest;
  private final double h;
  private final Expansion expansion;

  public Distances(CosmologicalParameters parameters) {
    expansion = new Expansion(parameters);
    DoubleUnaryOperator slope =
        u -> {
          double a = (1 - u) * (1 - u);
          return 2 * HUBBLE_DISTANCE / Math.sqrt(a * a * a * expansion.hubbleSquared(a));
        };
    h = parameters.h();
    distanceOfU = integral(slope);
    farthest = distanceOfU.at(LAST_U);
    uOfDistance = inverse(slope);
  }

  /** The Hubble parameter, by which lengths in Mpc are multiplied. */
  public double h() {
    return h;
  }

  /** In Mpc/h; 0 for a redshift below 0. */
  public double comoving(double redshift) {
    return redshift <= 0 ? 0 : distanceOfU.at(Math.min(LAST_U, 1 - 1 / Math.sqrt(1 + redshift)));
  }

  /** D_M, the comoving distance that turns an angle into a length, in Mpc/h. */
  public double transverse(double redshift) {
    double curvature = expansion.p().omegaK();
    double radius = HUBBLE_DISTANCE / Math.sqrt(Math.abs(curvature));
    double radial = comoving(redshift);
    if (curvature == 0) {
      return radial;
    }
    return radius
        * (curvature > 0 ? StrictMath.sinh(radial / radius) : StrictMath.sin(radial / radius));
  }

  /** D_H, which is c / H, in Mpc/h. */
  public double hubble(double redshift) {
    return HUBBLE_DISTANCE / Math.sqrt(expansion.hubbleSquared(1 / (1 + redshift)));
  }

  /** The redshift at a comoving distance in Mpc/h; infinite beyond the horizon. */
  public double redshift(double comoving) {
    if (comoving > farthest) {
      return Double.POSITIVE_INFINITY;
    }
    double u = uOfDistance.at(Math.max(0, comoving));
    return u * (2 - u) / ((1 - u) * (1 - u));
  }

  /** m - M for magnitudes M - 5 log10 h, from the luminosity distance (1 + z) r. */
  public double modulus(double redshift) {
    return 5 * StrictMath.log10((1 + redshift) * comoving(redshift)) + 25;
  }

  private static HermiteTable integral(DoubleUnaryOperator slope) {
    double step = LAST_U / STEPS;
    double[] values = new double[STEPS + 1];
    double[] slopes = new double[STEPS + 1];
    slopes[0] = slope.applyAsDouble(0);
    for (int i = 1; i <= STEPS; i++) {
      slopes[i] = slope.applyAsDouble(i * step);
      double middle = slope.applyAsDouble((i - 0.5) * step);
      values[i] = values[i - 1] + step / 6 * (slopes[i - 1] + 4 * middle + slopes[i]);
    }
    return new HermiteTable(step, values, slopes);
  }

  private HermiteTable inverse(DoubleUnaryOperator slope) {
    double step = farthest / STEPS;
    double[] values = new double[STEPS + 1];
    double[] slopes = new double[STEPS + 1];
    double u = 0;
    for (int i = 0; i <= STEPS; i++) {
      for (int newton = 0; newton < 3; newton++) {
        u = Math.min(LAST_U, u + (i * step - distanceOfU.at(u)) / slope.applyAsDouble(u));
      }
      values[i] = u;
      slopes[i] = 1 / slope.applyAsDouble(u);
    }
    return new HermiteTable(step, values, slopes);
  }
}
