package jares.model.parameter;

import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.survey.TemplateRange;
import java.util.List;
import java.util.stream.IntStream;

/** A catalogue's alpha for each entry of its template list, which may be empty. */
public record Coefficients(Config config, CatalogueSettings catalogue) implements ParameterBlock {
  public static final String NAME = "catalog_foreground_coefficient_";
  public static final ParameterKind KIND =
      new ParameterKind("alpha", "alpha", "\\alpha", "", false);

  @Override
  public String name() {
    return NAME + catalogue.index();
  }

  @Override
  public int length() {
    return catalogue.templateIds().size();
  }

  @Override
  public List<Parameter> parameters() {
    return IntStream.range(0, length()).mapToObj(this::parameter).toList();
  }

  @Override
  public double[] configured(SurveyFacts facts) {
    return catalogue.alpha().stream().mapToDouble(a -> a).toArray();
  }

  @Override
  public Bounds bounds(int element, SurveyFacts facts) {
    TemplateRange range = facts.ranges().get(catalogue.index()).get(element);
    return new Bounds(range.lowestAlpha(0), range.highestAlpha(0), range::admits);
  }

  @Override
  public double startScaling() {
    return config.mcmc().initForegroundScaling();
  }

  @Override
  public List<String> startKeys() {
    return List.of("mcmc.init_foreground_scaling", catalogue.name() + ".fg_map_negative_values");
  }

  private Parameter parameter(int entry) {
    int c = catalogue.index();
    String map = config.foregrounds().get(catalogue.templateIds().get(entry)).map().shortName();
    return new Parameter(
        KIND, List.of(c, entry), name(), entry, config.blocked().coefficient(c, entry), map);
  }
}
