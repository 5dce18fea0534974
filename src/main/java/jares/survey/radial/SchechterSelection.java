package jares.survey.radial;

import jares.base.InputException;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.Cuts;
import jares.config.catalogue.Radial;
import jares.cosmology.Distances;
import java.util.OptionalDouble;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** The share of a Schechter luminosity function's sample that the apparent cuts let through. */
record SchechterSelection(Radial.Schechter function, Cuts cuts, Distances distances) {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12, 0, 1);
  private static final double LOG_LUMINOSITY_PER_MAGNITUDE = 0.4 * StrictMath.log(10);

  /** Brighter than the faint limit by this many L*, there is nothing left to count. */
  private static final double CUTOFF = 40;

  private static final int MOST_PANELS = 200;

  RadialSelection tabulate() {
    CutRange reach =
        RadialSelection.within(RadialSelections.reach(cuts, distances), 0, function.dMax());
    CutRange absolute = cuts.absolute();
    double total = number(absolute.low(), absolute.high());
    if (!(total > 0 && Double.isFinite(total))) {
      throw new InputException(
          "a Schechter function with M* = %s and slope %s has no finite number of galaxies"
              + " between the absolute magnitude cuts %s and %s",
          function.mStar(), function.alpha(), absolute.low(), absolute.high());
    }
    KeCorrection correction = KeCorrection.of(cuts.keCorrection());
    double step = function.dMax() / function.samples();
    double[] values = new double[function.samples() + 1];
    for (int i = 0; i < values.length; i++) {
      // The modulus diverges at 0, and the correction need not be known outside the cuts.
      double r = Math.min(reach.high(), Math.max(reach.low(), Math.max(1, i) * step));
      double z = distances.redshift(r);
      double modulus = distances.modulus(z) + correction.at(z);
      values[i] =
          number(
                  Math.max(absolute.low(), cuts.apparent().low() - modulus),
                  Math.min(absolute.high(), cuts.apparent().high() - modulus))
              / total;
    }
    double shrink = function.shrink();
    return new RadialSelection(
        0,
        shrink * step,
        values,
        new CutRange(shrink * reach.low(), shrink * reach.high()),
        OptionalDouble.empty());
  }

  /** The integral of x^alpha exp(-x) between two magnitudes, done in ln x, where x = L / L*. */
  private double number(double bright, double faint) {
    double from = LOG_LUMINOSITY_PER_MAGNITUDE * (function.mStar() - faint);
    double to =
        Math.min(
            LOG_LUMINOSITY_PER_MAGNITUDE * (function.mStar() - bright),
            StrictMath.log(StrictMath.exp(from) + CUTOFF));
    if (!(to > from)) {
      return 0;
    }
    int panels = (int) Math.min(MOST_PANELS, Math.ceil(to - from));
    double width = (to - from) / panels;
    double sum = 0;
    for (int panel = 0; panel < panels; panel++) {
      double left = from + panel * width;
      sum += RULE.integrate(t -> integrand(left + t * width));
    }
    return sum * width;
  }

  private double integrand(double logX) {
    return StrictMath.exp((function.alpha() + 1) * logX - StrictMath.exp(logX));
  }
}
