package jares.survey.load;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.config.SystemSettings.Projection;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource.Galaxies;
import jares.config.catalogue.Radial;
import jares.config.catalogue.TableSource;
import jares.cosmology.Distances;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.catalogue.Galaxy;
import jares.survey.catalogue.GalaxyReader;
import jares.survey.catalogue.RowCounts;
import jares.survey.check.GalaxyCensus;
import jares.survey.check.GalaxyOutcome;
import jares.survey.check.RadialFit;
import jares.survey.radial.DistanceHistogram;
import jares.survey.radial.KeCorrection;
import jares.survey.radial.RadialSelection;
import jares.survey.radial.RadialSelections;
import jares.survey.window.MapLibrary;
import jares.survey.window.MaskedWindow;
import jares.survey.window.RadialTable;
import jares.survey.window.SurveySky;
import jares.survey.window.VoxelKernel;
import jares.survey.window.WindowSource;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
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
  private final MapLibrary maps;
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
    this.maps = maps;
    this.inspector = inspector;
    this.log = log;
    boolean byLuminosity = weighsByLuminosity();
    this.kernel = byLuminosity ? VoxelKernel.CLOUD : VoxelKernel.NEAREST;
    this.cuts =
        new GalaxyCuts(
            source.cuts(),
            sky,
            new Distances(config.cosmology()),
            KeCorrection.of(source.cuts().keCorrection()),
            byLuminosity);
    this.selection =
        source.radial() instanceof Radial.Piecewise bins
            ? histogram(bins)
            : RadialSelections.of(source.radial(), source.cuts(), cuts.distances(), log);
  }

  @Override
  public OptionalDouble density() {
    return selection.peakDensity();
  }

  @Override
  public WindowSource window() {
    return new MaskedWindow(config.box(), cuts.sky(), selection::at, kernel, maps);
  }

  @Override
  public double count(SlabWork work, List<ObservedPlane> planes) {
    double reach = Math.min(selection.farthest(), RadialTable.reach(config.box()));
    GalaxyCensus census = new GalaxyCensus(cuts.sky(), new RadialFit(selection, reach));
    if (source.table().isEmpty()) {
      inspector.accept(census);
      return 1;
    }
    CountGrid grid = new CountGrid(work, planes, kernel, false);
    RowCounts rows =
        read(
            source.table().get(),
            log,
            galaxy ->
                census.add(
                    galaxy, cuts.failure(galaxy).orElseGet(() -> place(galaxy, grid, census))));
    CountGrid.Totals totals = grid.totals();
    census.keep(totals.objects());
    census.report(rows, log);
    inspector.accept(census);
    if (census.passedCuts() == 0) {
      throw nonePass(rows, census);
    }
    return totals.noiseScale();
  }

  private GalaxyOutcome place(Galaxy galaxy, CountGrid grid, GalaxyCensus census) {
    double r = cuts.distance(galaxy);
    double weight = cuts.weight(galaxy);
    census.profile().add(r, weight);
    if (selection.at(r) == 0) {
      return GalaxyOutcome.NO_SELECTION;
    }
    return grid.add(r * galaxy.x(), r * galaxy.y(), r * galaxy.z(), weight)
        ? GalaxyOutcome.UNOBSERVED
        : GalaxyOutcome.OUTSIDE_BOX;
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
                    new InputException(
                        "["
                            + settings.name()
                            + "]: radial_selection = piecewise is made from the galaxies, so it cannot go with dataformat = NONE"));
    DistanceHistogram histogram = new DistanceHistogram(bins, source.cuts(), cuts.distances());
    read(
        table,
        Log.SILENT,
        galaxy -> {
          if (cuts.failure(galaxy).isEmpty()) {
            histogram.add(cuts.distance(galaxy), cuts.weight(galaxy));
          }
        });
    return histogram.selection();
  }

  private RowCounts read(TableSource table, Log messages, Consumer<Galaxy> consumer) {
    Log indented =
        (level, message) ->
            messages.write(level, level == Log.Level.WARNING ? message : "  " + message);
    return GalaxyReader.read(
        table,
        new GalaxyReader.Purpose(
            config.system().frame(),
            cuts.needsMagnitude(),
            source.cuts().redshift(),
            source.cuts().apparent()),
        indented,
        consumer);
  }

  private InputException nonePass(RowCounts rows, GalaxyCensus census) {
    GalaxyOutcome worst =
        Collections.max(List.of(GalaxyOutcome.values()), Comparator.comparingLong(census::count));
    return new InputException(
        Text.format(
            "[%s]: none of the %d galaxies passes the cuts; the largest loss is %d (%s)",
            settings.name(), rows.delivered(), census.count(worst), worst.label()));
  }
}
