package jares.mock;

import jares.base.Log;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.Coverage;
import jares.config.catalogue.MapSource;
import jares.cosmology.Distances;
import jares.parallel.Team;
import jares.sky.CubeMap;
import jares.sky.map.SkyMap;
import jares.survey.SlabWork;
import jares.survey.radial.RadialSelection;
import jares.survey.radial.RadialSelections;
import jares.survey.randoms.RandomsSample;
import jares.survey.randoms.RandomsWindow;
import jares.survey.voxel.WindowShape;
import jares.survey.window.SurveySky;
import java.util.List;
import java.util.function.Function;

/**
 * The share of the galaxies that a survey sees, before foregrounds, as a product.
 *
 * @param sky the factor towards a vector
 */
record MockWindow(WindowShape sky, RadialSelection selection, Depth depth) {
  /** The factor that is neither angular nor radial, in the voxel with these indices. */
  @FunctionalInterface
  interface Depth {
    double at(int i, int j, int k);
  }

  /** Collective. */
  static MockWindow of(
      Config config,
      CatalogueSettings settings,
      Function<MapSource, SkyMap> maps,
      Team team,
      Log log) {
    CatalogueSource.OnTheSky source = (CatalogueSource.OnTheSky) settings.source();
    Coverage coverage = source.coverage();
    SurveySky sky =
        new SurveySky(settings.name(), coverage, maps.apply(coverage.mask()), List.of());
    if (source instanceof CatalogueSource.Galaxies masked) {
      return new MockWindow(
          sky::completeness,
          RadialSelections.of(
              masked.radial(), source.cuts(), new Distances(config.cosmology()), log),
          (i, j, k) -> 1);
    }
    config.settings().requireInputFiles();
    RandomsWindow window =
        new RandomsWindow(
            RandomsSample.of(config, (CatalogueSource.WithRandoms) source, sky),
            new SlabWork(config.box(), team),
            false,
            log);
    CubeMap randoms = window.shape().sky();
    return new MockWindow(
        (x, y, z) -> sky.completeness(x, y, z) > 0 ? randoms.at(x, y, z) : 0,
        window.shape().radial(),
        window::depth);
  }
}
