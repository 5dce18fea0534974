package jares.model.parameter;

import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import java.util.List;

/**
 * A catalogue's bias on large scales. The rest of a configured list is carried along, and not used.
 */
public record Bias(Config config, CatalogueSettings catalogue) implements ParameterBlock {
  public static final String NAME = "galaxy_bias_";
  public static final ParameterKind KIND = new ParameterKind("bias", "bias", "b", "", false);

  /**
   * Whether it is free, and the likelihood's own factor on the field. A tracer has its pivot there.
   */
  public boolean isInLikelihood() {
    return !parameters().get(0).fixed() && !config.model().tracers().includes(catalogue.index());
  }

  @Override
  public String name() {
    return NAME + catalogue.index();
  }

  @Override
  public int length() {
    return catalogue.biases().size();
  }

  @Override
  public List<Parameter> parameters() {
    boolean fixed = config.blocked().biasAndDensity() || catalogue.refBias();
    return List.of(
        new Parameter(
            KIND, List.of(catalogue.index()), name(), 0, fixed, config.dataName(catalogue)));
  }

  @Override
  public double[] configured(SurveyFacts facts) {
    return catalogue.biases().stream().mapToDouble(b -> b).toArray();
  }

  @Override
  public Bounds bounds(int element, SurveyFacts facts) {
    return Bounds.POSITIVE;
  }

  @Override
  public List<String> startKeys() {
    return List.of(catalogue.name() + ".bias");
  }
}
