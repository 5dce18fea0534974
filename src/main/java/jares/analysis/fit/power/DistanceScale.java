package jares.analysis.fit.power;

import jares.cosmology.CosmologicalParameters;
import jares.cosmology.Distances;
import jares.cosmology.TransferEmulator;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A cosmology's distances at a redshift, and its sound horizon, in Mpc/h.
 *
 * @param soundHorizon NaN if the emulator does not cover the cosmology
 */
public record DistanceScale(
    double transverse, double hubble, double soundHorizon, double redshift) {
  /** Ratios of distances have a limit at z = 0, which this is close to. */
  private static final double LEAST_REDSHIFT = 1e-4;

  public static DistanceScale of(CosmologicalParameters cosmology, double redshift) {
    Distances distances = new Distances(cosmology);
    double z = Math.max(LEAST_REDSHIFT, redshift);
    return new DistanceScale(
        distances.transverse(z), distances.hubble(z), TransferEmulator.soundHorizon(cosmology), z);
  }

  /** What follows from a point's alphas, if this is the cosmology that they refer to. */
  public Map<FitParameter, ToDoubleFunction<double[]>> derived(boolean withQuadrupole) {
    Map<FitParameter, ToDoubleFunction<double[]>> derived = new EnumMap<>(FitParameter.class);
    double volume = Math.cbrt(redshift * transverse * transverse * hubble);
    if (withQuadrupole) {
      derived.put(FitParameter.ALPHA_PAR, point -> Dilation.of(point).along());
      derived.put(FitParameter.ALPHA_PERP, point -> Dilation.of(point).across());
    }
    if (Double.isFinite(soundHorizon) && redshift > LEAST_REDSHIFT) {
      derived.put(
          FitParameter.DV_OVER_RD,
          point -> FitParameter.ALPHA_ISO.in(point) * volume / soundHorizon);
      if (withQuadrupole) {
        derived.put(
            FitParameter.DM_OVER_RD,
            point -> Dilation.of(point).across() * transverse / soundHorizon);
        derived.put(
            FitParameter.DH_OVER_RD, point -> Dilation.of(point).along() * hubble / soundHorizon);
      }
    }
    return derived;
  }
}
