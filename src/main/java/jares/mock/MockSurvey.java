package jares.mock;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.config.SystemSettings;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.MapSource;
import jares.config.catalogue.Radial;
import jares.cosmology.Distances;
import jares.sky.map.SkyMap;
import jares.survey.radial.RadialSelection;
import jares.survey.radial.RadialSelections;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/**
 * How one configured survey sees a mock universe.
 *
 * @param magnitudes present if the galaxies are given magnitudes
 * @param tabulated whether the analysis must be given the selection as a table, with no cuts
 */
record MockSurvey(
    CatalogueSettings settings,
    double nmean,
    MockSky sky,
    RadialSelection selection,
    Optional<Magnitudes> magnitudes,
    boolean tabulated) {

  /** {@code measuredNmean} is asked only if the survey has galaxies and no configured density. */
  static MockSurvey of(
      Config config,
      CatalogueSettings settings,
      Function<MapSource, SkyMap> maps,
      DoubleSupplier measuredNmean,
      Log log) {
    CatalogueSource.Galaxies source = galaxies(config, settings);
    Distances distances = new Distances(config.cosmology());
    RadialSelection selection = RadialSelections.of(source.radial(), source.cuts(), distances, log);
    double nmean;
    if (settings.nmean().isPresent()) {
      nmean = settings.nmean().getAsDouble();
    } else if (source.table().isPresent()) {
      nmean = measuredNmean.getAsDouble();
    } else {
      nmean =
          config.box().voxelVolume()
              * selection
                  .peakDensity()
                  .orElseThrow(() -> fault(settings, "give the mock's density or nmean"));
    }
    // In a shrunken survey, redshifts and magnitudes no longer go with the cuts.
    boolean shrunk = config.settings().resolved().containsKey(MockIni.SURVEY_BOX);
    Optional<Magnitudes> magnitudes =
        !shrunk && source.radial() instanceof Radial.Schechter schechter
            ? Optional.of(new Magnitudes(schechter, source.cuts(), distances))
            : Optional.empty();

    return new MockSurvey(
        settings,
        nmean,
        new MockSky(config, settings, source.coverage(), maps),
        selection,
        magnitudes,
        shrunk || (source.cuts().usesMagnitudes() && magnitudes.isEmpty()));
  }

  static InputException fault(CatalogueSettings settings, String problem) {
    return new InputException("[" + settings.name() + "]: " + problem);
  }

  private static CatalogueSource.Galaxies galaxies(Config config, CatalogueSettings settings) {
    String obstacle;
    if (!(settings.source() instanceof CatalogueSource.Galaxies source)) {
      obstacle = "a grid or a halo catalogue, which has no mask and radial selection";
    } else if (source.radial() instanceof Radial.Piecewise) {
      obstacle = "radial_selection = piecewise, which depends on the galaxies";
    } else if (config.system().projection() != SystemSettings.Projection.NUMBER_NGP) {
      obstacle = "projection_model = luminosity_cic";
    } else if (settings.templateIds().stream()
        .anyMatch(id -> config.foregrounds().get(id).cubeKey().isPresent())) {
      obstacle = "a template that is a cube (fgkey)";
    } else {
      return source;
    }
    throw fault(
        settings,
        "mock galaxies cannot be made for " + obstacle + "; [system] test_mode = true can mock it");
  }
}
