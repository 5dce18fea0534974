package jares.model.likelihood;

import jares.config.Config;
import jares.model.forward.ForwardModel;
import jares.model.parameter.CatalogueParameters;
import jares.model.parameter.DerivedBlock;
import jares.survey.SurveySize;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The noise variance is a rate fitted once, so nmean and the foregrounds are read off the mean of
 * the counts alone. Their variance is not that of a Gaussian, and would mislead.
 */
final class CountsLikelihood implements Likelihood {
  @Override
  public String name() {
    return "counts";
  }

  @Override
  public boolean admits(SpecialMove move) {
    return move == SpecialMove.SHIFTS;
  }

  @Override
  public List<CatalogueParameters> typical(ForwardModel forward, List<CatalogueParameters> guess) {
    return PoissonFit.of(forward, guess);
  }

  @Override
  public NoiseModel noise(ForwardModel forward, List<CatalogueParameters> typical) {
    return new FittedNoise(forward.observations(), typical);
  }

  @Override
  public double bytes(SurveySize size) {
    return size.bytesOnCatalogues(1);
  }

  @Override
  public Map<String, double[]> stored(ForwardModel forward, List<CatalogueParameters> typical) {
    return RescaledBiases.stored(forward.observations(), typical);
  }

  @Override
  public List<DerivedBlock> derived(Config config, Function<String, double[]> stored) {
    return RescaledBiases.of(config, stored).stream().toList();
  }

  @Override
  public boolean rescalesBiases() {
    return true;
  }
}
