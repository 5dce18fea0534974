package jares.cosmology;

/** The growing mode of linear matter perturbations, with smooth dark energy. Thread-safe. */
public final class Growth {
  private static final double FIRST_LOG_A = -14;
  private static final int STEPS = 1024;

  /** D against ln a - FIRST_LOG_A. */
  private final HermiteTable table;

  private final double today;

  public Growth(CosmologicalParameters parameters) {
    double step = -FIRST_LOG_A / STEPS;
    double[] values = new double[STEPS + 1];
    double[] slopes = new double[STEPS + 1];
    // The Meszaros solution for matter and radiation.
    slopes[0] = StrictMath.exp(FIRST_LOG_A);
    values[0] = slopes[0] + 2.0 / 3 * parameters.omegaR() / parameters.omegaM();
    Expansion expansion = new Expansion(parameters);
    for (int i = 0; i < STEPS; i++) {
      // The classical Runge-Kutta step, for an equation of second order.
      double logA = FIRST_LOG_A + i * step;
      double d = values[i];
      double v1 = slopes[i];
      double a1 = acceleration(expansion, logA, d, v1);
      double v2 = v1 + step / 2 * a1;
      double a2 = acceleration(expansion, logA + step / 2, d + step / 2 * v1, v2);
      double v3 = v1 + step / 2 * a2;
      double a3 = acceleration(expansion, logA + step / 2, d + step / 2 * v2, v3);
      double v4 = v1 + step * a3;
      double a4 = acceleration(expansion, logA + step, d + step * v3, v4);
      values[i + 1] = d + step / 6 * (v1 + 2 * v2 + 2 * v3 + v4);
      slopes[i + 1] = v1 + step / 6 * (a1 + 2 * a2 + 2 * a3 + a4);
    }
    table = new HermiteTable(step, values, slopes);
    today = values[STEPS];
  }

  /** D(z) / D(0). */
  public double factor(double redshift) {
    return unnormalised(redshift) / today;
  }

  /** D(z), scaled to equal a in the matter era. */
  double unnormalised(double redshift) {
    return table.at(Math.max(0, -StrictMath.log1p(redshift) - FIRST_LOG_A));
  }

  /** D'' + (2 + d ln H / d ln a) D' = 3/2 Omega_m(a) D, where a prime is d / d ln a. */
  private static double acceleration(Expansion expansion, double logA, double d, double slope) {
    double a = StrictMath.exp(logA);
    return 1.5 * expansion.matterFraction(a) * d - (2 + expansion.hubbleSlope(a)) * slope;
  }

  /** f = d ln D / d ln a. */
  public double rate(double redshift) {
    double step = 1e-3;
    double earlier = (1 + redshift) * StrictMath.exp(step) - 1;
    double earliest = (1 + redshift) * StrictMath.exp(2 * step) - 1;
    // One-sided, as the table ends today.
    return (3 - (4 * unnormalised(earlier) - unnormalised(earliest)) / unnormalised(redshift))
        / (2 * step);
  }
}
