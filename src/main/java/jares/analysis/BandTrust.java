package jares.analysis;

import jares.model.Model;
import jares.model.parameter.Parameter;
import jares.model.spectrum.Multipoles;
import jares.survey.smooth.SmoothKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Variance;

/**
 * Says why a band's multipole is not to be trusted.
 *
 * @param sampled gives each parameter's draws
 */
public record BandTrust(Model model, Multipoles multipoles, Function<Parameter, double[]> sampled) {
  public static final String NON_LINEAR = "non-linear";
  public static final String ALIASES = "led by aliases";
  public static final String PRIOR = "led by the prior";

  public static final String FALSE_MODE = "in a false mode";

  private static final double MOST_ALIASES = 0.25;

  /** Of the posterior's precision. */
  private static final double MOST_PRIOR = 1.0 / 3;

  /**
   * The scatter of non-linear mocks is within a sixth of their error bars up to here, and a third
   * more beyond.
   */
  private static final double MOST_NON_LINEAR = 3;

  /** Empty if there is no reason. */
  public List<String> doubts(Multipoles.Band band) {
    List<String> doubts = new ArrayList<>();
    if (isInFalseMode(band.bin())) {
      doubts.add(FALSE_MODE);
    }
    if (nonLinearity(band) > MOST_NON_LINEAR) {
      doubts.add(NON_LINEAR);
    }
    boolean windowed =
        model.config().hasVoxelWindow(model.config().catalogues().get(band.catalogue()));
    if (windowed
        && (multipoles.window().aliases()[band.bin()] > MOST_ALIASES
            || model.bins().meanK(band.bin()) > SmoothKernel.FLAT * model.bins().box().nyquist())) {
      doubts.add(ALIASES);
    }
    if (isLedByPrior(monopole(band)) || isLedByPrior(band)) {
      doubts.add(PRIOR);
    }
    return doubts;
  }

  private boolean isInFalseMode(int bin) {
    return multipoles.bands(0, 2).stream()
        .filter(band -> band.bin() == bin)
        .anyMatch(band -> GammaRatios.of(model, multipoles.behind(band), sampled).isStuck());
  }

  /** The galaxies' variance for each unit of ln k. */
  private double nonLinearity(Multipoles.Band band) {
    double k = model.bins().meanK(band.bin());
    return k
        * k
        * k
        * Mean.of(multipoles.draws(monopole(band), sampled)).getAsDouble()
        / (2 * Math.PI * Math.PI);
  }

  private boolean isLedByPrior(Multipoles.Band band) {
    Parameter parameter = multipoles.behind(band);
    if (parameter.fixed()) {
      return true;
    }
    if (band.order() > 0) {
      double ofNormal =
          Variance.of(sampled.apply(parameter)).getAsDouble()
              / Math.pow(model.quadrupoles().priorSd(), 2);
      return ofNormal + GammaRatios.of(model, parameter, sampled).cut().share() > MOST_PRIOR;
    }
    double[] logs = logsAboveFloor(band);
    double typical = Math.exp(Mean.of(logs).getAsDouble());
    // The curvature of the inverse-gamma prior in the logarithm.
    double curvature =
        model.config().model().priorModes()
            * (multipoles.fiducial(band) - multipoles.floor())
            / (2 * typical);
    return isOnFloor(band) || curvature * Variance.of(logs).getAsDouble() > MOST_PRIOR;
  }

  /** Whether the white floor, which no band can fall below, has over half of its power. */
  public boolean isOnFloor(Multipoles.Band band) {
    return Math.exp(Mean.of(logsAboveFloor(band)).getAsDouble()) < multipoles.floor();
  }

  private double[] logsAboveFloor(Multipoles.Band band) {
    return Arrays.stream(sampled.apply(multipoles.behind(monopole(band))))
        .map(power -> Math.log(power - multipoles.floor()))
        .toArray();
  }

  private static Multipoles.Band monopole(Multipoles.Band band) {
    return new Multipoles.Band(band.catalogue(), 0, band.bin());
  }
}
