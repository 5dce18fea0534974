package jares.mock;

import static java.nio.charset.StandardCharsets.US_ASCII;

import jares.base.Log;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.grid.Box;
import jares.grid.PlaneSums;
import jares.grid.Slab;
import jares.io.HeldDrafts;
import jares.parallel.Communicator;
import jares.parallel.Team;
import jares.random.RandomKey;
import jares.survey.SlabWork;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Draws a survey's galaxies and randoms on all ranks, and writes them from the first in plane
 * order.
 */
record CatalogueWriter(
    Config config, MockUniverse universe, HeldDrafts tables, Team team, Log log) {
  private static final double BOUND_MARGIN = 1.1;
  private static final double BYTES_A_GALAXY = 100;

  /** Collective. Returns their number. */
  long writeGalaxies(Population galaxies, RandomKey key, Path file) {
    MockSurvey survey = galaxies.survey();
    survey.sky().warnIfEmptied(log);
    long count =
        write(
            galaxies,
            file,
            UnaryOperator.identity(),
            skyBound -> universe.draw(galaxies, skyBound, key));
    universe.vet(survey, log);
    return count;
  }

  /** Collective. Returns their number. The first rank passes the rows through {@code edit}. */
  long writeRandoms(Population randoms, RandomKey key, UnaryOperator<String> edit, Path file) {
    Box box = config.box();
    SlabWork work = new SlabWork(box, team);
    double[][] flat = new double[box.n1()][box.n2()];
    GalaxyDraw draw = new GalaxyDraw(config, randoms);
    GalaxyDraw.Plane[] planes = new GalaxyDraw.Plane[box.n0()];
    return write(
        randoms,
        file,
        edit,
        skyBound -> {
          work.forEach(x -> planes[x] = draw.plane(x, flat, 0, skyBound, key.with(x)));
          return planes;
        });
  }

  /** {@code attempt} draws this rank's planes, given a bound on the sky's values. */
  private long write(
      Population points,
      Path file,
      UnaryOperator<String> edit,
      DoubleFunction<GalaxyDraw.Plane[]> attempt) {
    CatalogueSettings settings = points.survey().settings();
    GalaxyDraw draw = new GalaxyDraw(config, points);
    DoubleSummaryStatistics sky = MockSky.probe(points.sky());
    requireRoom(settings, draw, sky.getAverage());
    GalaxyDraw.Plane[] planes;
    double bound = sky.getMax() > 0 ? BOUND_MARGIN * sky.getMax() : 1;
    while (true) {
      planes = attempt.apply(bound);
      double own = own(planes).mapToDouble(p -> p.highestChance()).max().orElse(0);
      double chance = team.communicator().max(own);
      if (chance <= 1) {
        break;
      }
      // The probes missed the best-seen part of the sky.
      bound *= BOUND_MARGIN * chance;
    }
    long galaxies =
        team.communicator().sum(own(planes).mapToLong(GalaxyDraw.Plane::galaxies).sum());
    if (galaxies == 0) {
      throw settings.fault(
          "the mock has no galaxy; see that the box overlaps the survey, or raise its density");
    }
    save(points.header(), planes, edit, file);
    return galaxies;
  }

  private void requireRoom(CatalogueSettings settings, GalaxyDraw draw, double meanSky) {
    double most =
        meanSky * PlaneSums.of(team, config.box().n0(), (worker, x) -> draw.candidates(x));
    double bytes = most * BYTES_A_GALAXY / team.communicator().size();
    if (bytes > (double) Runtime.getRuntime().maxMemory()) {
      throw settings.fault(
          "some %.2g galaxies or randoms would need %.3g GB on each rank; lower density, nmean or --randoms, or give"
              + " Java more memory",
          most, bytes / 1e9);
    }
  }

  private void save(
      String header, GalaxyDraw.Plane[] planes, UnaryOperator<String> edit, Path file) {
    if (team.isRoot()) {
      tables.write(
          file,
          out -> {
            out.write(header.getBytes(US_ASCII));
            for (int x = 0; x < planes.length; x++) {
              out.write(edit.apply(share(planes, x)).getBytes(US_ASCII));
            }
          });
    } else {
      for (int x = 0; x < planes.length; x++) {
        share(planes, x);
      }
    }
  }

  /** One plane's rows, from the rank that drew them. Collective. */
  private String share(GalaxyDraw.Plane[] planes, int x) {
    Communicator ranks = team.communicator();
    int owner = 0;
    while (!Slab.of(planes.length, owner, ranks.size()).holds(x)) {
      owner++;
    }
    return ranks.broadcast(owner == ranks.rank() ? planes[x].rows() : "", owner);
  }

  private static Stream<GalaxyDraw.Plane> own(GalaxyDraw.Plane[] planes) {
    return Arrays.stream(planes).filter(Objects::nonNull);
  }
}
