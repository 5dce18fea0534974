package jares.model.tracer;

import jares.model.parameter.ParameterKind;
import jares.model.parameter.Parameters;
import jares.model.parameter.Quadrupoles;
import jares.model.parameter.SurveyFacts;

/**
 * A tracer's gamma in each band, less the common one. All galaxies share the large flows, so these
 * vanish as k goes to 0. Random velocities of rms v take b (k v)^2 / 3 off gamma.
 */
public record GammaDepartures(Tracer tracer) implements Departures {
  private static final ParameterKind KIND =
      new ParameterKind("gamma departure", "dgamma", "\\delta \\gamma", "", true);

  /** The sd over the pivot: at k = 0, and its growth with g, which is that for a v of 8 Mpc/h. */
  private static final double LEAST_SCATTER = 0.007;

  private static final double SCATTER = 0.2;

  @Override
  public ParameterKind kind() {
    return KIND;
  }

  @Override
  public int[] inferred() {
    return Quadrupoles.inferredIn(tracer.config(), tracer.bins());
  }

  @Override
  public double priorMean(int bin, Parameters values, double fiducialPower) {
    return 0;
  }

  @Override
  public double priorSd(int bin) {
    return tracer.pivot() * (LEAST_SCATTER + SCATTER * tracer.smallness(bin));
  }

  @Override
  public double[] configured(SurveyFacts facts) {
    return new double[length()];
  }
}
