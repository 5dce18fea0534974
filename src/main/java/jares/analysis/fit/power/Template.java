package jares.analysis.fit.power;

import jares.cosmology.CosmologicalParameters;
import jares.cosmology.LocalNonGaussianity;
import jares.cosmology.PowerSpectrum;
import jares.theory.OneLoopSpectrum;
import jares.theory.SplitSpectrum;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a theory needs of one cosmology. Its spectra have a sigma8 of 1. */
public final class Template {
  /** Room for the dilations to move a wave number. */
  private static final double MARGIN = 1.25;

  private final SplitSpectrum linear;
  private final PowerSpectrum scaledResponse;
  private final DistanceScale distances;
  private final double highestK;
  private @Nullable OneLoopSpectrum oneLoop;

  /** {@code highestK} is that of the bands that may be fitted. */
  Template(CosmologicalParameters cosmology, PowerSpectrum unit, double redshift, double highestK) {
    this.highestK = MARGIN * highestK;
    linear = SplitSpectrum.of(unit, cosmology);
    distances = DistanceScale.of(cosmology, redshift);
    DoubleUnaryOperator response = LocalNonGaussianity.response(cosmology);
    PowerSpectrum smooth = k -> k * k * cosmology.sigma8() * response.applyAsDouble(k);
    scaledResponse = smooth.tabulated(SplitSpectrum.HIGHEST_K);
  }

  public SplitSpectrum linear() {
    return linear;
  }

  public DistanceScale distances() {
    return distances;
  }

  /** What b sigma8 gains for each unit of f_NL (b - p). */
  double response(double k) {
    return scaledResponse.at(k) / (k * k);
  }

  OneLoopSpectrum oneLoop() {
    if (oneLoop == null) {
      oneLoop = new OneLoopSpectrum(linear, highestK);
    }
    return oneLoop;
  }
}
