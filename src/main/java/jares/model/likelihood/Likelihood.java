package jares.model.likelihood;

import jares.base.Log;
import jares.config.Config;
import jares.model.forward.ForwardModel;
import jares.model.parameter.CatalogueParameters;
import jares.model.parameter.DerivedBlock;
import jares.survey.SurveySize;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/** All that depends on {@code [model] likelihood}. Nothing else asks which one is in force. */
public interface Likelihood {
  /** The moves that are exact under some likelihoods only. */
  enum SpecialMove {
    FOREGROUND_MESSENGER,
    MEAN_DENSITY_RIDGE,
    SHIFTS
  }

  static Likelihood of(Config config) {
    return switch (config.model().likelihood()) {
      case GAUSSIAN -> new GaussianLikelihood();
      case COUNTS -> new CountsLikelihood();
    };
  }

  /** As the INI file has it. */
  String name();

  boolean admits(SpecialMove move);

  /** Values at which the model roughly fits, given a first guess. Collective. */
  List<CatalogueParameters> typical(ForwardModel forward, List<CatalogueParameters> guess);

  /** Collective. */
  NoiseModel noise(ForwardModel forward, List<CatalogueParameters> typical);

  /** The memory that the noise model holds. */
  double bytes(SurveySize size);

  /** Draws a count for a mock. At a mock's true values, V is the rate. */
  default double draw(
      double rate, double contrast, double noise, NormalizedGaussianSampler normals) {
    return rate * (1 + contrast) + Math.sqrt(noise * rate) * normals.sample();
  }

  /** What a run folder must keep for {@link #derived}, by the dataset's name. Collective. */
  default Map<String, double[]> stored(ForwardModel forward, List<CatalogueParameters> typical) {
    return Map.of();
  }

  /** {@code stored} gives an empty array for a name that it lacks. */
  default List<DerivedBlock> derived(Config config, Function<String, double[]> stored) {
    return List.of();
  }

  /** Whether the biases to quote may differ from the sampled ones. */
  default boolean rescalesBiases() {
    return false;
  }

  /** Says so if it does not suit these catalogues. */
  default void advise(Config config, Log log) {}
}
