package jares.model.parameter;

import jares.base.InputException;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import java.util.List;

/** A catalogue's galaxies in a voxel whose window is 1. */
public record MeanDensity(Config config, CatalogueSettings catalogue) implements ParameterBlock {
  public static final String NAME = "galaxy_nmean_";
  public static final ParameterKind KIND =
      new ParameterKind("nmean", "nmean", "\\bar{N}", "1/voxel", false);

  @Override
  public String name() {
    return NAME + catalogue.index();
  }

  @Override
  public int length() {
    return 1;
  }

  @Override
  public List<Parameter> parameters() {
    boolean fixed = config.blocked().biasAndDensity();
    return List.of(
        new Parameter(
            KIND, List.of(catalogue.index()), name(), 0, fixed, config.dataName(catalogue)));
  }

  @Override
  public double[] configured(SurveyFacts facts) {
    double nmean = catalogue.nmean().orElse(facts.meanCounts()[catalogue.index()]);
    if (!(nmean > 0)) {
      throw new InputException(
          "[%s] has no galaxies to take a mean density from; set nmean or density",
          catalogue.name());
    }
    return new double[] {nmean};
  }

  @Override
  public Bounds bounds(int element, SurveyFacts facts) {
    return Bounds.POSITIVE;
  }

  @Override
  public double startScaling() {
    return config.mcmc().initNmeanScaling();
  }

  @Override
  public List<String> startKeys() {
    return List.of(
        "mcmc.init_nmean_scaling", catalogue.name() + ".nmean", catalogue.name() + ".density");
  }
}
