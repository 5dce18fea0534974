package jares.survey.load;

import jares.base.Log;
import jares.config.Config;
import jares.config.SystemSettings.Projection;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.ForegroundSettings;
import jares.sky.map.SkyMap;
import jares.survey.CatalogueSummary;
import jares.survey.GriddedCatalogue;
import jares.survey.ObservedPlane;
import jares.survey.Regions;
import jares.survey.SlabWork;
import jares.survey.TemplateRange;
import jares.survey.check.FrameCheck;
import jares.survey.check.GalaxyCensus;
import jares.survey.check.TemplateAudit;
import jares.survey.smooth.Clouds;
import jares.survey.smooth.SmoothWindow;
import jares.survey.voxel.VoxelKernel;
import jares.survey.window.MapLibrary;
import jares.survey.window.SkyTemplate;
import jares.survey.window.StoredCube;
import jares.survey.window.SurveySky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Loads one catalogue of any kind, with its templates and growth factors, and checks it. */
record CatalogueLoader(
    Config config, CatalogueSettings settings, SlabWork work, MapLibrary maps, Log log) {

  /** A catalogue with its totals. */
  record Loaded(
      GriddedCatalogue catalogue, CatalogueSummary summary, Optional<double[]> randomsOnSky) {}

  /** The observed voxels with their counts, and what {@link CatalogueInput#count} returned. */
  private record Counted(List<ObservedPlane> planes, double meanNoise) {}

  /** Collective. */
  Loaded load(SharedObjects shared, Consumer<GalaxyCensus> inspector) {
    log.info("[" + settings.name() + "]");
    if (settings.biases().size() > 1) {
      log.warn(
          "[%s] bias is a list, of which only the first number, %s, is used",
          settings.name(), settings.bias());
    }
    CatalogueInput input = input(inspector);
    List<Integer> ids = settings.templateIds();
    Optional<SmoothWindow> smooth =
        config.hasSmoothKernel()
            ? Optional.of(input.window().smoothed(work, ids.size()))
            : Optional.empty();
    Counted counted = count(input, smooth, shared);
    List<ObservedPlane> planes = counted.planes();
    double meanNoise = counted.meanNoise();
    if (!config.system().testMode()) {
      settings.source().table().ifPresent(table -> shared.finish(table, log));
    }
    work.forEach(planes, (plane, x) -> Arrays.fill(plane.noise(), meanNoise));
    if (!input.window().averagesSkyTemplates()) {
      for (SkyTemplate template : skyTemplates()) {
        work.forEach(
            planes, (plane, x) -> template.fillEvenly(config.box(), settings.name(), plane, x));
      }
    }
    OptionalDouble nmean = settings.nmean();
    if (nmean.isEmpty() && !settings.source().hasData()) {
      nmean = input.density().stream().map(n -> n * config.box().voxelVolume()).findAny();
    }
    CatalogueSummary summary = summarise(planes, nmean);
    addCubeTemplates(planes);
    if (config.model().lightCone()) {
      work.forEach(planes, new LightCone(config.box(), config.cosmology())::fill);
    }
    new TemplateAudit(config, settings, log)
        .run(work, planes, TemplateRange.ofAll(planes, ids.size(), work.team()));
    requireEnoughVoxels(summary.observedVoxels());
    Optional<Regions> regions =
        settings.source().hasData() && !config.system().testMode()
            ? input.divide(work, planes, meanNoise)
            : Optional.empty();
    double fitted =
        config.system().testMode() ? summary.nmean() : summary.countSum() / summary.windowSum();
    smooth.ifPresent(window -> work.forEach(planes, window::setTemplates));
    List<TemplateRange> ranges = TemplateRange.ofAll(planes, ids.size(), work.team());
    return new Loaded(
        new GriddedCatalogue(input.complete(work, planes, fitted, smooth), ids, ranges, regions),
        summary,
        input.randomsOnSky());
  }

  /** Collective. */
  private Counted count(CatalogueInput input, Optional<SmoothWindow> smooth, SharedObjects shared) {
    List<ObservedPlane> planes =
        smooth
            .map(SmoothWindow::planes)
            .orElseGet(() -> input.window().planes(work, settings.templateIds().size()));
    Clouds clouds = Clouds.ofAll(work, settings.source() instanceof CatalogueSource.Halos);
    double meanNoise =
        input.count(
            work,
            planes,
            (x, y, z, weight) -> {
              if (weight > 0) {
                shared.add(x, y, z);
              }
              if (smooth.isPresent()) {
                clouds.add(x, y, z, weight);
              }
            });
    return new Counted(
        smooth.map(window -> window.withCounts(clouds.finish())).orElse(planes), meanNoise);
  }

  private CatalogueInput input(Consumer<GalaxyCensus> inspector) {
    if (settings.source() instanceof CatalogueSource.WithRandoms published) {
      return new RandomsInput(config, settings, sky(published), work, inspector, log);
    }
    if (settings.source() instanceof CatalogueSource.Galaxies galaxies) {
      return new GalaxyInput(config, settings, galaxies, sky(galaxies), maps, inspector, log);
    } else if (settings.source() instanceof CatalogueSource.Cubes cubes) {
      return new CubeInput(cubes);
    }
    boolean nearest = config.system().projection() == Projection.NUMBER_NGP;
    VoxelKernel kernel = nearest ? VoxelKernel.NEAREST : VoxelKernel.CLOUD;
    return new HaloInput(
        settings, (CatalogueSource.Halos) settings.source(), kernel, config.cosmology().h(), log);
  }

  private SurveySky sky(CatalogueSource.OnTheSky galaxies) {
    SurveySky sky =
        new SurveySky(
            settings.name(),
            galaxies.coverage(),
            isUncut(galaxies)
                ? galaxies.coverage().mask().open(config.system().frame())
                : maps.get("mask", galaxies.coverage().mask()),
            skyTemplates());
    if (galaxies instanceof CatalogueSource.Galaxies) {
      new FrameCheck(config, settings, log).ofMask(sky);
    }
    if (galaxies instanceof CatalogueSource.Galaxies && sky.peak() > 2) {
      log.warn(
          "[%s]: the mask %s reaches %.4g. It is used as it is, but mask_floor and window_floor are meant for a completeness from 0 to 1",
          settings.name(), galaxies.coverage().mask().text(), sky.peak());
    }
    return sky;
  }

  /** Randoms with no mask beside them, which the log need not name. */
  private static boolean isUncut(CatalogueSource.OnTheSky source) {
    return source instanceof CatalogueSource.WithRandoms && source.coverage().isWholeSky();
  }

  private List<SkyTemplate> skyTemplates() {
    List<SkyTemplate> templates = new ArrayList<>();
    for (int entry = 0; entry < settings.templateIds().size(); entry++) {
      ForegroundSettings template = template(entry);
      if (template.cubeKey().isEmpty()) {
        SkyMap map = maps.get(template.name(), template.map());
        new FrameCheck(config, settings, log).ofTemplate(template, map);
        templates.add(new SkyTemplate(entry, template, map));
      }
    }
    return templates;
  }

  private void addCubeTemplates(List<ObservedPlane> planes) {
    for (int e = 0; e < settings.templateIds().size(); e++) {
      int entry = e;
      ForegroundSettings template = template(entry);
      if (template.cubeKey().isPresent()) {
        new StoredCube(template.map().file().orElseThrow(), template.cubeKey().get())
            .fill(work, template.scale(), planes, plane -> plane.templates()[entry]);
      }
    }
  }

  private ForegroundSettings template(int entry) {
    return config.foregrounds().get(settings.templateIds().get(entry));
  }

  private CatalogueSummary summarise(List<ObservedPlane> planes, OptionalDouble nmean) {
    CatalogueSummary summary = CatalogueSummary.of(work, planes, nmean);
    if (summary.observedVoxels() == 0) {
      throw settings.fault(
          "no voxel is observed. See that the box ([system] corner0 to corner2, in Mpc/h) overlaps the survey, and that its voxels are small enough to pass window_floor and mask_floor"
              + (config.hasSmoothKernel() ? ", and edge_floor" : ""));
    }
    double observed = (double) summary.observedVoxels();
    log.info(
        "  observed voxels: %d (%.3g%% of the box, %.4g (Mpc/h)^3); sum of the window: %.1f",
        summary.observedVoxels(),
        100 * observed / (double) config.box().voxels(),
        observed * config.box().voxelVolume(),
        summary.windowSum());
    if (!settings.source().hasData() || (config.system().testMode() && nmean.isPresent())) {
      if (nmean.isEmpty()) {
        throw settings.fault("with dataformat = NONE, give the mock's density or nmean");
      }
      log.info(
          "  a mock has %.5g galaxies a voxel at window 1, and about %.0f in all",
          summary.nmean(), summary.nmean() * summary.windowSum());
    } else if (summary.countSum() > 0) {
      log.info(
          "  sum of the counts: %.1f, or %.5g a voxel at window 1",
          summary.countSum(), summary.countSum() / summary.windowSum());
    } else {
      throw settings.fault(
          "the counts in the observed voxels add up to %.4g. There must be galaxies where the window is above 0",
          summary.countSum());
    }

    return summary;
  }

  /** The priors on nmean and the bias are flat, so only the voxels keep them finite. */
  private void requireEnoughVoxels(long voxels) {
    int sampled = config.blocked().biasAndDensity() ? 0 : settings.refBias() ? 1 : 2;
    if (voxels <= sampled) {
      throw settings.fault(
          "only %d of the voxels are observed, too few to measure its mean density and bias. Use smaller voxels, lower window_floor and mask_floor, or leave the catalogue out",
          voxels);
    }
  }
}
