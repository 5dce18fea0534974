package jares.model.forward;

import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.model.parameter.Bias;
import jares.model.parameter.CatalogueParameters;
import jares.model.parameter.Coefficients;
import jares.model.parameter.MeanDensity;
import jares.survey.GriddedCatalogue;
import jares.survey.TemplateRange;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is fixed about a catalogue: its weight in the likelihood, its priors, and what is sampled.
 *
 * @param heat the factor on its log-likelihood
 * @param galaxies the number of unweighted galaxies that would have its shot noise
 */
public record Catalogue(
    double heat, double galaxies, boolean freeNmean, boolean freeBias, List<TemplateUse> entries) {

  /** One entry of the catalogue's template list. */
  public record TemplateUse(int templateId, TemplateRange range, boolean free) {}

  static Catalogue of(
      Config config, CatalogueSettings settings, GriddedCatalogue gridded, double galaxies) {
    List<TemplateUse> entries =
        new Coefficients(config, settings)
            .parameters().stream()
                .map(
                    alpha ->
                        new TemplateUse(
                            settings.templateIds().get(alpha.element()),
                            gridded.ranges().get(alpha.element()),
                            !alpha.fixed()))
                .toList();
    boolean freeNmean = !new MeanDensity(config, settings).parameters().get(0).fixed();
    boolean freeBias = new Bias(config, settings).isInLikelihood();
    return new Catalogue(config.system().heat(), galaxies, freeNmean, freeBias, entries);
  }

  /** The entry that holds a template, or -1. */
  public int entryOf(int templateId) {
    return entries.stream().map(TemplateUse::templateId).toList().indexOf(templateId);
  }

  /** Which of (ln nmean, alpha_0, alpha_1, ...) are sampled. */
  public int[] freeRateParameters() {
    return IntStream.rangeClosed(0, entries.size())
        .filter(p -> p == 0 ? freeNmean : entries.get(p - 1).free())
        .toArray();
  }

  /** Whether the prior allows these values. */
  public boolean admits(CatalogueParameters values) {
    return values.nmean() > 0
        && values.bias() > 0
        && IntStream.range(0, entries.size())
            .allMatch(e -> entries.get(e).range().admits(values.alpha()[e]));
  }
}
