package jares.analysis;

import jares.base.InputException;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A posterior's band powers as curves over k.
 *
 * @param factors by bin: what takes the voxel window out. NaN if that is not known
 */
public record Bands(PooledPosterior posterior, List<Parameter> parameters, double[] factors) {
  public static Bands of(PooledPosterior posterior) {
    double[] factors = new double[posterior.bins().count()];
    try {
      Arrays.setAll(factors, posterior.folder().readMultipoles()::fieldFactor);
    } catch (InputException tableIsGone) { // The report says so beside the multipoles.
      Arrays.fill(
          factors,
          posterior.config().hasVoxelWindow(posterior.config().reference()) ? Double.NaN : 1);
    }
    return new Bands(posterior, posterior.parameters(BandPowers.KIND), factors);
  }

  /** Those whose mean k is below the Nyquist wave number. */
  public Bands belowNyquist() {
    return new Bands(
        posterior,
        parameters.stream()
            .filter(band -> posterior.k(band) < posterior.config().box().nyquist())
            .toList(),
        factors);
  }

  public double[] each(ToDoubleFunction<Parameter> value) {
    return parameters.stream().mapToDouble(value).toArray();
  }

  public double[] k() {
    return each(posterior::k);
  }

  /** A band's posterior in (Mpc/h)^3, as theory predicts it: without the voxel window. */
  public Estimate windowFree(Parameter band) {
    return posterior.estimate(band).times(factors[band.index()]);
  }
}
