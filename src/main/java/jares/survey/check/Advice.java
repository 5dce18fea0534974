package jares.survey.check;

import jares.base.Log;
import jares.config.Config;
import jares.config.SystemSettings.Projection;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.ForegroundSettings;
import jares.survey.CatalogueSummary;
import java.util.List;

/** Points out settings that are allowed, but whose results would mislead. */
public record Advice(Config config, List<CatalogueSummary> summaries, Log log) {
  /** Neither cosmic variance nor ordinary foregrounds change the counts by this factor. */
  private static final double FAR_OFF = 3;

  public void give() {

    if (config.model().redshiftSpace()) {
      log.info("The line of sight is " + config.model().lineOfSight().describe() + ".");
    }
    onCosmology();
    onProjection();
    onBlockedKeys();

    for (ForegroundSettings template : config.foregrounds()) {
      if (config.catalogues().stream().noneMatch(c -> c.templateIds().contains(template.index()))) {
        log.warn(
            "["
                + template.name()
                + "] is in no catalogue's fg_map_negative_list, so it has no effect");
      }
    }
  }

  /** CLASS, Cobaya and others use these names for the densities times h^2. */
  private void onCosmology() {
    double baryons = config.cosmology().omegaB();
    double h = config.cosmology().h();
    if (baryons >= 0.018 && baryons <= 0.026 && h < 0.85) {
      log.warn(
          "[cosmology] omega_b = %s is the usual value of Omega_b h^2, but omega_b and omega_m are shares of the critical density, with no h^2. If it has that factor, write omega_b = %.4f, and see to omega_m too",
          baryons, baryons / (h * h));
    }
  }

  private void onProjection() {
    if (config.system().projection() == Projection.LUMINOSITY_CIC
        && !config.system().testMode()
        && !config.hasSmoothKernel()) {
      log.warn(
          "[system] projection_model = luminosity_cic smooths the shot noise, which the likelihood takes to be white. The spectrum comes out too low wherever shot noise matters, and so does nmean under likelihood = gaussian; number_ngp has neither fault");
    }
  }

  private void onBlockedKeys() {
    if (config.blocked().field()) {
      log.warn(
          "[system] messenger_signal_blocked holds the field where it starts. A new chain starts from a random field, also in test_mode, so its spectrum, biases and foregrounds do not measure the data");
    }
    if (!config.blocked().biasAndDensity() || config.system().testMode()) {
      return;
    }
    for (CatalogueSettings catalogue : config.catalogues()) {
      CatalogueSummary summary = summaries.get(catalogue.index());
      double held = summary.nmean() * config.mcmc().initNmeanScaling();
      double counted = summary.countSum() / summary.windowSum();
      if (counted > 0 && Math.max(held / counted, counted / held) > FAR_OFF) {
        log.warn(
            "[%s]: bias_sampler_blocked holds nmean at %.4g, but the counts give %.4g a voxel. The field and its spectrum will absorb the difference; correct nmean, or remove it",
            catalogue.name(), held, counted);
      }
    }
  }
}
