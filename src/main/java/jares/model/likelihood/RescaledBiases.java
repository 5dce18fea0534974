package jares.model.likelihood;

import jares.base.Vectors;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.model.forward.Observations;
import jares.model.parameter.Bias;
import jares.model.parameter.CatalogueParameters;
import jares.model.parameter.Coefficients;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.MeanDensity;
import jares.model.parameter.Parameter;
import jares.model.parameter.ParameterKind;
import jares.survey.TemplateFactor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Under the counts likelihood the signal is V b s, with V the fitted rate. So a sampled bias leaves
 * out the cosmic variance of the mean densities. This puts it back, sample by sample: b V / lambda,
 * over the reference catalogue's V / lambda if there is a reference.
 */
record RescaledBiases(Config config, List<Fit> fits, Optional<Integer> reference)
    implements DerivedBlock {
  private static final ParameterKind KIND =
      new ParameterKind("rescaled bias", "rescaled_bias", "\\tilde{b}", "", false);
  private static final String FIT = "counts_fit/parameters_";
  private static final String TEMPLATE_MEANS = "counts_fit/template_means_";

  /** The fitted values, and each template's mean over the window. */
  record Fit(CatalogueParameters values, double[] templateMeans) {}

  /** Present if a bias is sampled. */
  static Optional<DerivedBlock> of(Config config, Function<String, double[]> stored) {
    if (stored.apply(FIT + 0).length == 0) {
      return Optional.empty();
    }
    List<Fit> fits =
        IntStream.range(0, config.catalogues().size())
            .mapToObj(
                c ->
                    new Fit(
                        CatalogueParameters.ofArray(stored.apply(FIT + c)),
                        stored.apply(TEMPLATE_MEANS + c)))
            .toList();
    Optional<Integer> reference =
        config.catalogues().stream()
            .filter(CatalogueSettings::refBias)
            .map(CatalogueSettings::index)
            .findFirst();
    return Optional.<DerivedBlock>of(new RescaledBiases(config, fits, reference))
        .filter(block -> !block.parameters().isEmpty());
  }

  /** Collective. */
  static Map<String, double[]> stored(Observations observations, List<CatalogueParameters> fit) {
    double[][] sums =
        observations.sum(
            c -> 1 + fit.get(c).alpha().length,
            (plane, scratch, out) -> {
              double[] window = plane.data().window();
              out[0] = Vectors.sum(window, plane.size());
              for (int e = 1; e < out.length; e++) {
                out[e] = Vectors.dot(window, plane.data().templates()[e - 1], plane.size());
              }
            });
    Map<String, double[]> stored = new HashMap<>();
    for (int c = 0; c < sums.length; c++) {
      double window = sums[c][0];
      stored.put(FIT + c, fit.get(c).toArray());
      stored.put(TEMPLATE_MEANS + c, Arrays.stream(sums[c]).skip(1).map(s -> s / window).toArray());
    }
    return stored;
  }

  @Override
  public String name() {
    return "rescaled_biases";
  }

  @Override
  public List<Parameter> parameters() {
    return IntStream.range(0, fits.size())
        .boxed()
        .flatMap(c -> inPlaceOf(bias(c)).stream())
        .toList();
  }

  @Override
  public Optional<Parameter> inPlaceOf(Parameter sampled) {
    return Optional.of(sampled)
        .filter(p -> p.kind().equals(Bias.KIND) && !p.fixed())
        .map(p -> new Parameter(KIND, p.subscripts(), name(), p.index(), false, p.subject()));
  }

  @Override
  public double[] draws(Parameter derived, Function<Parameter, double[]> sampled) {
    double[] bias = sampled.apply(bias(derived.index())).clone();
    double[] ownRatios = ratios(derived.index(), sampled);
    Arrays.setAll(bias, i -> bias[i] * ownRatios[i]);
    reference
        .map(c -> ratios(c, sampled))
        .ifPresent(ratios -> Vectors.divide(bias, ratios, bias, bias.length));
    return bias;
  }

  private Parameter bias(int c) {
    return new Bias(config, config.catalogues().get(c)).parameters().get(0);
  }

  /** V / lambda in each sample, where every template has its mean. */
  private double[] ratios(int c, Function<Parameter, double[]> sampled) {
    CatalogueSettings catalogue = config.catalogues().get(c);
    Fit fit = fits.get(c);
    double[] nmean = sampled.apply(new MeanDensity(config, catalogue).parameters().get(0));
    double[] ratios = Arrays.stream(nmean).map(n -> fit.values.nmean() / n).toArray();
    for (Parameter coefficient : new Coefficients(config, catalogue).parameters()) {
      double[] alpha = sampled.apply(coefficient);
      double mean = fit.templateMeans[coefficient.element()];
      double fitted = TemplateFactor.of(fit.values.alpha()[coefficient.element()], mean);
      Arrays.setAll(ratios, i -> ratios[i] * fitted / TemplateFactor.of(alpha[i], mean));
    }
    return ratios;
  }
}
