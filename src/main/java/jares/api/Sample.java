package jares.api;

import jares.config.Config;
import jares.model.DerivedValues;
import jares.model.parameter.Bias;
import jares.model.parameter.Parameters;
import java.util.stream.IntStream;

/** One draw from the posterior, without the field. Catalogues are numbered as in the INI file. */
public final class Sample {
  private final long number;
  private final Parameters parameters;
  private final DerivedValues derived;
  private final double minusLogLikelihood;

  Sample(long number, Parameters parameters, DerivedValues derived, double minusLogLikelihood) {
    this.number = number;
    this.parameters = parameters;
    this.derived = derived;
    this.minusLogLikelihood = minusLogLikelihood;
  }

  /** From 0. Those below {@code [mcmc] warm_up} are not draws from the posterior. */
  public long number() {
    return number;
  }

  /**
   * The field's P(k) at each bin's mean k in (Mpc/h)^3, with the voxel window taken out; 0 in bin 0
   * and in bins without modes.
   */
  public double[] power() {
    double[] gridded = parameters.power();
    return IntStream.range(0, gridded.length)
        .mapToDouble(bin -> gridded[bin] * derived.multipoles().fieldFactor(bin))
        .toArray();
  }

  /** Galaxies in a voxel whose window is 1. */
  public double nmean(int catalogue) {
    return parameters.catalogues().get(catalogue).nmean();
  }

  /** The bias to quote, as {@code galaxy_bias_C} of a run has it. */
  public double bias(int catalogue) {
    Config config = derived.model().config();
    return derived.quoted(
        new Bias(config, config.catalogues().get(catalogue)).parameters().get(0), parameters);
  }

  /** A coefficient for each entry of the catalogue's {@code fg_map_negative_list}. */
  public double[] foregrounds(int catalogue) {
    return parameters.catalogues().get(catalogue).alpha().clone();
  }

  public double minusLogLikelihood() {
    return minusLogLikelihood;
  }
}
