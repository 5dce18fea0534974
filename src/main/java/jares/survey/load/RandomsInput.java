package jares.survey.load;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Vectors;
import jares.config.Config;
import jares.config.SystemSettings;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.sky.Healpix;
import jares.survey.CubeNames;
import jares.survey.ObservedPlane;
import jares.survey.Regions;
import jares.survey.SlabWork;
import jares.survey.catalogue.Galaxy;
import jares.survey.catalogue.RowCounts;
import jares.survey.check.GalaxyCensus;
import jares.survey.check.GalaxyOutcome;
import jares.survey.check.RadialFit;
import jares.survey.check.RandomsFit;
import jares.survey.randoms.RandomsSample;
import jares.survey.randoms.RandomsShape;
import jares.survey.randoms.RandomsWindow;
import jares.survey.regions.Expectation;
import jares.survey.regions.RegionSearch;
import jares.survey.regions.SkyCover;
import jares.survey.smooth.SmoothWindow;
import jares.survey.voxel.VoxelKernel;
import jares.survey.window.SurveySky;
import jares.survey.window.WindowSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Grids a survey as it is published: first its randoms, then its galaxies. */
final class RandomsInput implements CatalogueInput {
  private final Config config;
  private final CatalogueSettings settings;
  private final GalaxyCuts cuts;
  private final GalaxyCounter counter;
  private final RandomsWindow window;
  private final Consumer<GalaxyCensus> inspector;
  private final Log log;
  private Optional<RegionSearch.Division> found = Optional.empty();

  /** Reads the randoms. {@code inspector} is shown the census before it is judged. Collective. */
  RandomsInput(
      Config config,
      CatalogueSettings settings,
      SurveySky sky,
      SlabWork work,
      Consumer<GalaxyCensus> inspector,
      Log log) {
    CatalogueSource.WithRandoms source = (CatalogueSource.WithRandoms) settings.source();
    if (config.system().projection() != SystemSettings.Projection.NUMBER_NGP) {
      throw new InputException(
          "["
              + settings.name()
              + "] randoms cannot go with [system] projection_model = luminosity_cic; remove that key");
    }
    this.config = config;
    this.settings = settings;
    this.inspector = inspector;
    this.log = log;
    this.cuts = GalaxyCuts.of(config, source.cuts(), sky, false);
    this.counter = new GalaxyCounter(config, settings, cuts, log);
    this.window =
        new RandomsWindow(
            RandomsSample.of(config, source, sky), work, config.hasSmoothKernel(), log.indented());
    RowCounts rows = window.shape().rows();
    int files = source.randoms().files().size();
    GalaxyCensus.reportRows(
        rows, "rows of randoms read" + (files > 1 ? ", in " + files + " files" : ""), log);
    log.info(
        GalaxyCensus.line(
            rows.cut(), "  dropped: outside zmin to zmax or maskdata, or of weight 0"));
    log.info(GalaxyCensus.line(rows.delivered(), "randoms pass the cuts"));
  }

  @Override
  public WindowSource window() {
    return window;
  }

  @Override
  public Optional<double[]> randomsOnSky() {
    Healpix pixels = CubeNames.SKY_PIXELS;
    return Optional.of(
        IntStream.range(0, pixels.pixels())
            .mapToObj(pixels::centre)
            .mapToDouble(d -> window.shape().sky().at(d.x(), d.y(), d.z()))
            .toArray());
  }

  @Override
  public double count(SlabWork work, List<ObservedPlane> planes, CountGrid.Listener listener) {
    RandomsShape shape = window.shape();
    RandomsFit fit = new RandomsFit(settings, shape, counter.tally(), cuts.distances());
    GalaxyCensus census =
        new GalaxyCensus(
            cuts.sky(), new RadialFit(shape.radial(), shape.radial().farthest()), Optional.of(fit));
    double kappa =
        counter.count(
            new CountGrid(work, planes, VoxelKernel.NEAREST, false, listener),
            census,
            this::veto,
            inspector);
    if (settings.source().hasData()) {
      fit.judge(census, log);
    }

    double galaxies = work.sum(planes, (plane, x) -> Vectors.sum(plane.count(), plane.size()));
    return kappa
        + galaxies
            / randomsIn(work, planes)
            * shape.tally().totalOfSquares()
            / shape.tally().total();
  }

  @Override
  public Optional<Regions> divide(SlabWork work, List<ObservedPlane> planes, double noise) {
    found =
        new RegionSearch(config, settings, log)
            .run(
                SkyCover.ofRandoms(window.shape()),
                Expectation.of(work, planes, (plane, x) -> window.counted(x), noise));
    found.ifPresent(
        own ->
            work.forEach(
                planes,
                (plane, x) -> {
                  own.scale(x, plane.window());
                  own.scale(x, window.counted(x));
                }));
    return found.flatMap(RegionSearch.Division::regions);
  }

  /**
   * The likelihood is given N - alpha R + nmean W, for the counted randoms R and the smooth window
   * W. Were R the window, its noise would draw the fitted nmean towards 0.
   */
  @Override
  public List<ObservedPlane> complete(
      SlabWork work, List<ObservedPlane> planes, double nmean, Optional<SmoothWindow> smooth) {
    double windowSum = work.sum(planes, (plane, x) -> Vectors.sum(plane.window(), plane.size()));
    double alpha = nmean * windowSum / randomsIn(work, planes);

    Optional<double[][]> smoothed = smooth.map(own -> own.counts(window.clouds()));
    List<ObservedPlane> withRandoms =
        work.change(
            planes,
            (plane, x) -> {
              smoothed.ifPresent(all -> found.ifPresent(own -> own.scale(x, all[x])));
              double[] excess = smoothed.map(all -> all[x]).orElse(window.counted(x)).clone();
              Vectors.combine(alpha, excess, -nmean, plane.window(), excess, excess.length);
              return plane.plusExcess(excess);
            });
    if (!config.model().localNoise()) {
      return withRandoms;
    }
    return counter.withNoise(
        work,
        withRandoms,
        smooth,
        nmean,
        (plane, x) -> {
          double[] kappa = window.shape().weights().inVoxels(work.box(), x, plane.voxel());
          Vectors.scale(alpha, kappa, kappa, kappa.length);
          found.ifPresent(own -> own.scale(x, kappa));
          return kappa;
        });
  }

  /** Their weight in the observed voxels. Collective. */
  private double randomsIn(SlabWork work, List<ObservedPlane> planes) {
    return work.sum(planes, (plane, x) -> Vectors.sum(window.counted(x), plane.size()));
  }

  private Optional<GalaxyOutcome> veto(Galaxy galaxy, double distance) {
    if (window.shape().sky().at(galaxy.x(), galaxy.y(), galaxy.z()) == 0) {
      return Optional.of(GalaxyOutcome.NO_RANDOMS_ON_SKY);
    }
    return window.shape().radial().at(distance) == 0
        ? Optional.of(GalaxyOutcome.NO_RANDOMS_AT_REDSHIFT)
        : Optional.empty();
  }
}
