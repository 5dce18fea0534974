package jares.mock;

import jares.config.Config;
import jares.config.SystemSettings;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.MapSource;
import jares.config.catalogue.Radial;
import jares.cosmology.Distances;
import jares.sky.map.SkyMap;
import jares.survey.radial.RadialSelection;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/**
 * How one configured survey sees a mock universe.
 *
 * @param magnitudes present if the galaxies are given magnitudes
 * @param tabulated whether the analysis can make no cuts, and must be given the selection as a
 *     table or as randoms
 */
record MockSurvey(
    CatalogueSettings settings,
    double nmean,
    MockSky sky,
    MockWindow window,
    Optional<Magnitudes> magnitudes,
    boolean tabulated) {

  /** {@code measuredNmean} is asked only if the survey has galaxies and no configured density. */
  static MockSurvey of(
      Config config,
      CatalogueSettings settings,
      MockWindow window,
      Function<MapSource, SkyMap> maps,
      DoubleSupplier measuredNmean) {
    CatalogueSource.OnTheSky source = (CatalogueSource.OnTheSky) settings.source();
    double nmean;
    if (settings.nmean().isPresent()) {
      nmean = settings.nmean().getAsDouble();
    } else if (source.table().isPresent()) {
      nmean = measuredNmean.getAsDouble();
    } else {
      nmean =
          config.box().voxelVolume()
              * window
                  .selection()
                  .peakDensity()
                  .orElseThrow(() -> settings.fault("give the mock's density or nmean"));
    }
    // In a shrunken survey, redshifts and magnitudes no longer go with the cuts.
    boolean shrunk = config.settings().resolved().containsKey(MockIni.SURVEY_BOX);
    Optional<Magnitudes> magnitudes =
        !shrunk
                && source instanceof CatalogueSource.Galaxies masked
                && masked.radial() instanceof Radial.Schechter schechter
            ? Optional.of(
                new Magnitudes(schechter, source.cuts(), new Distances(config.cosmology())))
            : Optional.empty();

    return new MockSurvey(
        settings,
        nmean,
        new MockSky(config, settings, window.sky(), maps),
        window,
        magnitudes,
        shrunk || (source.cuts().usesMagnitudes() && magnitudes.isEmpty()));
  }

  RadialSelection selection() {
    return window.selection();
  }

  static void requirePossible(Config config, CatalogueSettings settings) {
    String obstacle;
    if (!(settings.source() instanceof CatalogueSource.OnTheSky)) {
      obstacle = "a grid or a halo catalogue, which has no mask and radial selection";
    } else if (settings.source() instanceof CatalogueSource.Galaxies masked
        && masked.radial() instanceof Radial.Piecewise) {
      obstacle = "radial_selection = piecewise, which depends on the galaxies";
    } else if (config.system().projection() != SystemSettings.Projection.NUMBER_NGP) {
      obstacle = "projection_model = luminosity_cic";
    } else if (settings.templateIds().stream()
        .anyMatch(id -> config.foregrounds().get(id).cubeKey().isPresent())) {
      obstacle = "a template that is a cube (fgkey)";
    } else {
      return;
    }
    throw settings.fault(
        "mock galaxies cannot be made for %s; [system] test_mode = true can mock it", obstacle);
  }
}
