package jares.mock;

import jares.base.Vectors;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.cosmology.Distances;
import jares.cosmology.Growth;
import jares.cosmology.PowerSpectrum;
import jares.grid.Axis;
import jares.grid.KBins;
import jares.grid.PlaneVisitor;
import jares.mock.field.LagrangianBias;
import jares.mock.field.LinearLattice;
import jares.mock.field.WholeBox;
import jares.model.spectrum.Multipoles;
import jares.parallel.Team;
import jares.random.RandomKey;
import jares.survey.SlabWork;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A linear field on a fine grid, whose cells carry their galaxies along (Zel'dovich 1970, A&amp;A
 * 5, 84), to first or second order.
 */
final class DisplacedUniverse implements MockUniverse {
  /** Points along each side of the box, for a mean over a survey. */
  private static final int PROBES = 48;

  private final Config config;
  private final Displacement motion;
  private final List<MockSurvey> surveys;
  private final PowerSpectrum fiducial;
  private final LinearLattice cells;
  private final WholeBox whole;
  private final Team team;

  /** Collective. */
  DisplacedUniverse(
      Config config,
      Displacement motion,
      List<MockSurvey> surveys,
      PowerSpectrum fiducial,
      RandomKey key,
      Team team) {
    this.config = config;
    this.motion = motion;
    this.surveys = surveys;
    this.fiducial = fiducial.extended();
    this.team = team;
    cells =
        LinearLattice.draw(
            config.box().refined(motion.refinement()), fiducial, motion.secondOrder(), key, team);
    // A bias that is out of reach is refused before any file is written.
    config.catalogues().forEach(catalogue -> LagrangianBias.of(catalogue, cells.variance()));
    double rate = motion.velocities() ? meanRate(config, surveys.get(0)) : 0;
    whole =
        new WholeBox(
            cells, rate, motion.sigmaV(), motion.satellites(), key.with("whole box"), team);
  }

  @Override
  public GalaxyDraw.Plane[] draw(Population galaxies, double skyBound, RandomKey key) {
    DisplacedDraw draw = new DisplacedDraw(config, cells, motion, galaxies);
    GalaxyDraw.Plane[] planes = new GalaxyDraw.Plane[cells.box().n0()];
    new SlabWork(cells.box(), team).forEach(x -> planes[x] = draw.plane(x, skyBound, key.with(x)));
    return planes;
  }

  @Override
  public double growthRate() {
    return whole.rate();
  }

  @Override
  public double gamma() {
    return Double.NaN;
  }

  @Override
  public Map<String, double[]> readTruth(PlaneVisitor contrast) {
    whole.readMatter(config.box(), contrast);
    KBins bins = config.bins();
    Map<String, double[]> truth = new TreeMap<>();
    truth.put(MockFiles.REALISED_POWER, Vectors.filled(bins.count(), Double.NaN));
    for (MockSurvey survey : surveys) {
      CatalogueSettings catalogue = survey.settings();
      double[][] orders =
          whole.multipoles(
              LagrangianBias.of(catalogue, cells.variance()),
              survey.nmean() / config.box().voxelVolume(),
              bins,
              fiducial);
      IntStream.range(0, orders.length)
          .forEach(half -> truth.put(Multipoles.name(2 * half, catalogue.index()), orders[half]));
    }
    return truth;
  }

  /** Today's f, or on a light cone its mean over a survey's galaxies. */
  private static double meanRate(Config config, MockSurvey survey) {
    Growth growth = new Growth(config.cosmology());
    Distances distances = new Distances(config.cosmology());
    double weights = 0;
    double sum = 0;
    for (int n = 0; config.model().lightCone() && n < PROBES * PROBES * PROBES; n++) {
      double x = probe(config.box().x(), n / PROBES / PROBES);
      double y = probe(config.box().y(), n / PROBES % PROBES);
      double z = probe(config.box().z(), n % PROBES);
      double r = Vectors.length(x, y, z);
      double radial = r > 0 ? survey.selection().at(r) : 0;
      if (radial > 0) {
        double[] at = config.box().toFrame().apply(x, y, z);
        double weight = radial * survey.sky().at(at[0], at[1], at[2]);
        weights += weight;
        sum += weight * growth.rate(distances.redshift(r));
      }
    }
    return weights > 0 ? sum / weights : growth.rate(0);
  }

  private static double probe(Axis axis, int n) {
    return axis.corner() - axis.spacing() / 2 + (n + 0.5) * axis.length() / PROBES;
  }
}
