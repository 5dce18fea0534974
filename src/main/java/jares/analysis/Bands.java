package jares.analysis;

import jares.model.parameter.BandPowers;
import jares.model.parameter.Parameter;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A posterior's band powers as curves over k. */
public record Bands(PooledPosterior posterior, List<Parameter> parameters) {
  public static Bands of(PooledPosterior posterior) {
    return new Bands(posterior, posterior.parameters(BandPowers.KIND));
  }

  public double[] each(ToDoubleFunction<Parameter> value) {
    return parameters.stream().mapToDouble(value).toArray();
  }

  public double[] k() {
    return each(posterior::k);
  }
}
