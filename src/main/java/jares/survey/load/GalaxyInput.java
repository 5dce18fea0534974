package jares.survey.load;

import jares.base.Log;
import jares.config.Config;
import jares.config.SystemSettings.Projection;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource.Galaxies;
import jares.config.catalogue.Radial;
import jares.config.catalogue.TableSource;
import jares.survey.ObservedPlane;
import jares.survey.Regions;
import jares.survey.SlabWork;
import jares.survey.check.GalaxyCensus;
import jares.survey.check.GalaxyOutcome;
import jares.survey.check.RadialFit;
import jares.survey.radial.DistanceHistogram;
import jares.survey.radial.RadialSelection;
import jares.survey.radial.RadialSelections;
import jares.survey.radial.WindowFloor;
import jares.survey.regions.Expectation;
import jares.survey.regions.RegionSearch;
import jares.survey.regions.SkyCover;
import jares.survey.smooth.SmoothWindow;
import jares.survey.voxel.VoxelKernel;
import jares.survey.window.MapLibrary;
import jares.survey.window.MaskedWindow;
import jares.survey.window.SurveySky;
import jares.survey.window.WindowSource;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Grids one galaxy survey: first its window, then its galaxies into the observed voxels. */
final class GalaxyInput implements CatalogueInput {
  private final Config config;
  private final CatalogueSettings settings;
  private final Galaxies source;
  private final GalaxyCuts cuts;
  private final VoxelKernel kernel;
  private final RadialSelection selection;
  private final GalaxyCounter counter;
  private final MaskedWindow window;
  private final Consumer<GalaxyCensus> inspector;
  private final Log log;

  /** {@code inspector} is shown the census before it is judged. */
  GalaxyInput(
      Config config,
      CatalogueSettings settings,
      Galaxies source,
      SurveySky sky,
      MapLibrary maps,
      Consumer<GalaxyCensus> inspector,
      Log log) {
    this.config = config;
    this.settings = settings;
    this.source = source;

    this.inspector = inspector;
    this.log = log;
    boolean byLuminosity = weighsByLuminosity();
    this.kernel = byLuminosity ? VoxelKernel.CLOUD : VoxelKernel.NEAREST;
    this.cuts = GalaxyCuts.of(config, source.cuts(), sky, byLuminosity);
    this.counter = new GalaxyCounter(config, settings, cuts, log);
    this.selection =
        source.radial() instanceof Radial.Piecewise bins
            ? histogram(bins)
            : RadialSelections.of(source.radial(), source.cuts(), cuts.distances(), log);
    this.window =
        new MaskedWindow(
            config.box(),
            sky,
            selection::at,
            WindowFloor.of(sky.coverage(), selection),
            kernel,
            maps);
  }

  @Override
  public OptionalDouble density() {
    return selection.peakDensity();
  }

  @Override
  public WindowSource window() {
    return window;
  }

  @Override
  public double count(SlabWork work, List<ObservedPlane> planes, CountGrid.Listener listener) {
    double reach = Math.min(selection.farthest(), config.box().reach());
    return counter.count(
        new CountGrid(work, planes, kernel, false, listener),
        new GalaxyCensus(cuts.sky(), new RadialFit(selection, reach), Optional.empty()),
        (galaxy, r) ->
            selection.at(r) == 0 ? Optional.of(GalaxyOutcome.NO_SELECTION) : Optional.empty(),
        inspector);
  }

  @Override
  public Optional<Regions> divide(SlabWork work, List<ObservedPlane> planes, double noise) {
    if (!settings.cells().seeksRegions()) {
      return Optional.empty();
    }
    Optional<RegionSearch.Division> found =
        new RegionSearch(config, settings, log)
            .run(
                SkyCover.ofMask(cuts.sky(), counter.tally()),
                Expectation.of(work, planes, (plane, x) -> plane.window(), noise));
    found.ifPresent(own -> work.forEach(planes, (plane, x) -> own.scale(x, plane.window())));
    return found.flatMap(RegionSearch.Division::regions);
  }

  @Override
  public List<ObservedPlane> complete(
      SlabWork work, List<ObservedPlane> planes, double nmean, Optional<SmoothWindow> smooth) {
    return config.model().localNoise()
        ? counter.withNoise(work, planes, smooth, nmean, (plane, x) -> new double[plane.size()])
        : planes;
  }

  private boolean weighsByLuminosity() {
    if (config.system().projection() != Projection.LUMINOSITY_CIC) {
      return false;
    }
    if (source.radial() instanceof Radial.Tabulated) {
      log.warn(
          "["
              + settings.name()
              + "]: as in the C++ ARES, radial_selection = file counts galaxies whatever projection_model says");
      return false;
    }
    if (source.radial() instanceof Radial.Schechter) {
      log.info(
          "  luminosity_cic: the Schechter selection is the share of the galaxies, not of their light; add 1 to schechter_alpha for that");
    }
    return true;
  }

  private RadialSelection histogram(Radial.Piecewise bins) {
    TableSource table =
        source
            .table()
            .orElseThrow(
                () ->
                    settings.fault(
                        "radial_selection = piecewise is made from the galaxies, so it cannot go with dataformat = NONE"));
    DistanceHistogram histogram = new DistanceHistogram(bins, source.cuts(), cuts.distances());
    counter.read(
        table,
        Optional.empty(),
        Log.SILENT,
        galaxy -> {
          if (cuts.failure(galaxy).isEmpty()) {
            histogram.add(cuts.distance(galaxy), cuts.weight(galaxy));
          }
        });
    return histogram.selection();
  }
}
