package jares.report;

import jares.analysis.Completeness;
import jares.analysis.PooledPosterior;
import jares.analysis.Thinning;
import jares.base.InputException;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.model.parameter.Coefficients;
import jares.plot.Panel;
import jares.plot.Range;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.descriptive.Quantile;

/** Each catalogue's completeness on the sky once the foregrounds are applied. */
final class CompletenessSection {
  private static final int MOST_SAMPLES = 1000;
  private static final String FILE = "completeness_%d_%s.fits.gz";

  private CompletenessSection() {}

  static void addTo(Page page, List<PooledPosterior> posteriors, SkyInputs skies) {
    page.heading("Effective completeness");
    for (PooledPosterior posterior : posteriors) {
      List<Panel> panels = new ArrayList<>();
      for (CatalogueSettings catalogue : posterior.config().catalogues()) {
        if (SkyInputs.maskName(catalogue).isEmpty()) {
          page.note(posterior.own(catalogue.name() + " has no mask on the sky."));
          continue;
        }
        try {
          Completeness maps = completeness(posterior, catalogue, skies);
          SkyInputs.export(page, posterior, FILE, catalogue, "mean", maps.mean());
          SkyInputs.export(page, posterior, FILE, catalogue, "sd", maps.sd());
          if (posterior.sampled(Coefficients.KIND).stream()
              .anyMatch(alpha -> alpha.index() == catalogue.index())) {
            panels.add(
                skies.plot(
                    posterior,
                    catalogue.name() + ": mean",
                    maps.mean(),
                    "completeness",
                    bulk(maps.mean())));
            panels.add(
                skies.plot(
                    posterior,
                    catalogue.name() + ": standard deviation",
                    maps.sd(),
                    "sd of completeness",
                    bulk(maps.sd())));
          }
        } catch (InputException e) {
          page.note(posterior.own(catalogue.name() + " is left out: " + e.getMessage()));
        }
      }
      page.figure(
          posterior.file("completeness"),
          PanelGrid.SKIES,
          panels,
          posterior.own(
              "The mask times the product of 1 − αF, over the posterior, for each catalogue with sampled coefficients. Grey is outside the mask."));
    }
  }

  private static Completeness completeness(
      PooledPosterior posterior, CatalogueSettings catalogue, SkyInputs skies) {
    Config config = posterior.config();
    double[][] templates =
        catalogue.templateIds().stream()
            .map(id -> skies.template(posterior, config.foregrounds().get(id)))
            .toArray(double[][]::new);
    double[][] alpha =
        posterior.parameters(Coefficients.KIND).stream()
            .filter(parameter -> parameter.index() == catalogue.index())
            .map(parameter -> Thinning.to(MOST_SAMPLES, posterior.draws(parameter)))
            .toArray(double[][]::new);
    return Completeness.of(skies.mask(posterior, catalogue), templates, alpha);
  }

  private static Range bulk(double[] pixels) {
    return Range.of(
        Quantile.withDefaults()
            .evaluate(Arrays.stream(pixels).filter(Double::isFinite).toArray(), 0.005, 0.995));
  }
}
