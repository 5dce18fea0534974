package jares.model.parameter;

import jares.config.TracerSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * All of a sample but the field. It is the same on every rank.
 *
 * @param blocks each block's array by its name; never modified
 */
public record Parameters(Map<String, double[]> blocks) {
  public static Parameters of(
      List<ParameterBlock> blocks, Function<ParameterBlock, double[]> values) {
    return new Parameters(blocks.stream().collect(Collectors.toMap(ParameterBlock::name, values)));
  }

  public double[] get(String block) {
    return Objects.requireNonNull(blocks.get(block), block);
  }

  public double get(Parameter parameter) {
    return get(parameter.block())[parameter.element()];
  }

  public Parameters with(String block, double[] values) {
    Map<String, double[]> changed = new HashMap<>(blocks);
    changed.put(block, values);
    return new Parameters(changed);
  }

  public Parameters with(List<Parameter> some, ToDoubleFunction<Parameter> value) {
    Parameters copy = copy();
    some.forEach(p -> copy.get(p.block())[p.element()] = value.applyAsDouble(p));
    return copy;
  }

  /** P(k) of each bin in (Mpc/h)^3; 0 in bin 0 and in bins without modes. */
  public double[] power() {
    return get(BandPowers.NAME);
  }

  /** The values by catalogue. */
  public List<CatalogueParameters> catalogues() {
    return IntStream.iterate(0, c -> blocks.containsKey(MeanDensity.NAME + c), c -> c + 1)
        .mapToObj(
            c ->
                new CatalogueParameters(
                    get(MeanDensity.NAME + c)[0],
                    get(Bias.NAME + c)[0],
                    get(Coefficients.NAME + c)))
        .toList();
  }

  /** The same as the likelihoods take them: a tracer has its pivot in place of its bias. */
  public List<CatalogueParameters> atPivots(TracerSettings tracers) {
    List<CatalogueParameters> values = catalogues();
    return IntStream.range(0, values.size())
        .mapToObj(c -> values.get(c).withBias(tracers.pivotOr(c, values.get(c).bias())))
        .toList();
  }

  /** Takes values {@link #atPivots}, so each tracer keeps its bias. */
  public Parameters withCatalogues(List<CatalogueParameters> values, TracerSettings tracers) {
    Parameters copy = copy();
    for (int c = 0; c < values.size(); c++) {
      copy.get(MeanDensity.NAME + c)[0] = values.get(c).nmean();
      if (!tracers.includes(c)) {
        copy.get(Bias.NAME + c)[0] = values.get(c).bias();
      }
      copy.blocks.put(Coefficients.NAME + c, values.get(c).alpha());
    }
    return copy;
  }

  private Parameters copy() {
    Map<String, double[]> copies = new HashMap<>(blocks);
    copies.replaceAll((name, values) -> values.clone());
    return new Parameters(copies);
  }
}
