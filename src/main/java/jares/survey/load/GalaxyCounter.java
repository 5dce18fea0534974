package jares.survey.load;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Vectors;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.TableSource;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.catalogue.Galaxy;
import jares.survey.catalogue.GalaxyReader;
import jares.survey.catalogue.RowCounts;
import jares.survey.check.GalaxyCensus;
import jares.survey.check.GalaxyOutcome;
import jares.survey.noise.FieldVariance;
import jares.survey.noise.LocalNoise;
import jares.survey.noise.WeightField;
import jares.survey.noise.WeightTally;
import jares.survey.smooth.SmoothWindow;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Streams a survey's galaxies through its cuts into the observed voxels, and keeps what it learns.
 */
final class GalaxyCounter {
  /** Why a galaxy that passes the cuts cannot be placed at its distance, if it cannot. */
  @FunctionalInterface
  interface Veto {
    Optional<GalaxyOutcome> of(Galaxy galaxy, double distance);
  }

  private final Config config;
  private final CatalogueSettings settings;
  private final CatalogueSource.OnTheSky source;
  private final GalaxyCuts cuts;
  private final Log log;
  private final WeightTally tally = new WeightTally();
  private int half;
  private double meanKappa = 1;

  GalaxyCounter(Config config, CatalogueSettings settings, GalaxyCuts cuts, Log log) {
    this.config = config;
    this.settings = settings;
    this.source = (CatalogueSource.OnTheSky) settings.source();
    this.cuts = cuts;
    this.log = log;
  }

  /** Those of the galaxies that pass the cuts, once they are counted. */
  WeightTally tally() {
    return tally;
  }

  /** Returns sum w^2 / sum w in the voxels. {@code inspector} sees the census first. Collective. */
  double count(CountGrid grid, GalaxyCensus census, Veto veto, Consumer<GalaxyCensus> inspector) {
    if (source.table().isEmpty()) {
      inspector.accept(census);
      return 1;
    }
    RowCounts rows =
        read(
            source.table().get(),
            Optional.<Predicate<Galaxy>>of(
                    galaxy ->
                        cuts.failure(galaxy).isEmpty()
                            && veto.of(galaxy, cuts.distance(galaxy)).isEmpty())
                .filter(any -> !settings.hasRandoms()),
            log,
            galaxy ->
                census.add(
                    galaxy,
                    cuts.failure(galaxy).orElseGet(() -> place(galaxy, grid, census, veto))));
    CountGrid.Totals totals = grid.totals();
    census.keep(totals.objects());
    census.report(rows, log);
    inspector.accept(census);
    census.judge(source.table().get().doubts(), log);
    if (census.passedCuts() == 0) {
      throw nonePass(rows, census);
    }
    meanKappa = totals.noiseScale();
    return meanKappa;
  }

  /** The counted planes with their local noise, of which {@code randoms} is a term. Collective. */
  List<ObservedPlane> withNoise(
      SlabWork work,
      List<ObservedPlane> planes,
      Optional<SmoothWindow> smooth,
      double nmean,
      SlabWork.OfPlane<double[]> randoms) {
    Optional<WeightField> weights =
        tally.total() > 0 ? Optional.of(tally.field()) : Optional.empty();
    return new LocalNoise(work, FieldVariance.of(config), nmean, log)
        .addTo(
            planes,
            (plane, x) ->
                weights
                    .map(field -> field.inVoxels(work.box(), x, plane.voxel()))
                    .orElseGet(() -> Vectors.filled(plane.size(), 1)),
            meanKappa,
            randoms,
            smooth);
  }

  RowCounts read(
      TableSource table,
      Optional<Predicate<Galaxy>> window,
      Log messages,
      Consumer<Galaxy> consumer) {
    return GalaxyReader.read(
        table,
        new GalaxyReader.Purpose(
            config.system().frame(),
            cuts.needsMagnitude(),
            source.cuts().redshift(),
            source.cuts().apparent(),
            config.model().redshiftSpace() && !config.system().testMode(),
            window),
        messages.indented(),
        consumer);
  }

  private GalaxyOutcome place(Galaxy galaxy, CountGrid grid, GalaxyCensus census, Veto veto) {
    double r = cuts.distance(galaxy);
    double weight = cuts.weight(galaxy);
    census.profile().add(r, weight);
    half ^= 1;
    int pixel = WeightTally.SKY.pixel(galaxy.x(), galaxy.y(), galaxy.z());
    tally.add(pixel, WeightTally.shell(r), half, weight, weight * weight);
    return veto.of(galaxy, r)
        .orElseGet(
            () ->
                grid.add(r * galaxy.x(), r * galaxy.y(), r * galaxy.z(), weight)
                    ? GalaxyOutcome.UNOBSERVED
                    : GalaxyOutcome.OUTSIDE_BOX);
  }

  private InputException nonePass(RowCounts rows, GalaxyCensus census) {
    if (rows.delivered() == 0 && rows.incomplete() > 0) {
      return settings.fault(
          "all %d rows lack a position or a weight. Fill the empty column, or name"
              + " another with columns or weight",
          rows.incomplete());
    }
    GalaxyOutcome worst =
        Collections.max(List.of(GalaxyOutcome.values()), Comparator.comparingLong(census::count));
    return settings.fault(
        "none of the %d galaxies passes the cuts; the largest loss is %d (%s)",
        rows.delivered(), census.count(worst), worst.label());
  }
}
