package jares.cosmology;

import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;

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
    Equation equation = new Equation(new Expansion(parameters));
    ClassicalRungeKuttaIntegrator integrator = new ClassicalRungeKuttaIntegrator(step);
    for (int i = 0; i < STEPS; i++) {
      double logA = FIRST_LOG_A + i * step;
      double[] next =
          integrator.singleStep(equation, logA, new double[] {values[i], slopes[i]}, logA + step);
      values[i + 1] = next[0];
      slopes[i + 1] = next[1];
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
  private record Equation(Expansion expansion) implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
      return 2;
    }

    @Override
    public void computeDerivatives(double logA, double[] d, double[] rate) {
      double a = StrictMath.exp(logA);
      rate[0] = d[1];
      rate[1] = 1.5 * expansion.matterFraction(a) * d[0] - (2 + expansion.hubbleSlope(a)) * d[1];
    }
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
