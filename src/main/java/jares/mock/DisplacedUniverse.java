package jares.mock;

import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.cosmology.Growth;
import jares.cosmology.PowerSpectrum;
import jares.grid.KBins;
import jares.grid.PlaneVisitor;
import jares.grid.Slab;
import jares.mock.field.LagrangianBias;
import jares.mock.field.LinearCells;
import jares.mock.field.WholeBox;
import jares.model.spectrum.Multipoles;
import jares.parallel.Team;
import jares.random.RandomKey;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A linear field on a fine grid, whose cells carry their galaxies along (Zel'dovich 1970, A&amp;A
 * 5, 84).
 */
final class DisplacedUniverse implements MockUniverse {
  private final Config config;
  private final Displacement motion;
  private final PowerSpectrum fiducial;
  private final LinearCells cells;
  private final WholeBox whole;
  private final Team team;

  /** Collective. */
  DisplacedUniverse(
      Config config, Displacement motion, PowerSpectrum fiducial, RandomKey key, Team team) {
    this.config = config;
    this.motion = motion;
    this.fiducial = fiducial.extended();
    this.team = team;
    cells = LinearCells.draw(config.box().refined(motion.refinement()), fiducial, key, team);
    // A bias that is out of reach is refused before any file is written.
    config.catalogues().forEach(catalogue -> LagrangianBias.of(catalogue, cells.variance()));
    double rate = motion.velocities() ? new Growth(config.cosmology()).rate(0) : 0;
    whole = new WholeBox(cells, rate, motion.sigmaV(), key.with("whole box"), team);
  }

  @Override
  public GalaxyDraw.Plane[] draw(Population galaxies, double skyBound, RandomKey key) {
    DisplacedDraw draw = new DisplacedDraw(config, cells, motion, galaxies);
    GalaxyDraw.Plane[] planes = new GalaxyDraw.Plane[cells.box().n0()];
    Slab slab = Slab.of(planes.length, team.communicator());
    team.workers()
        .forEach(
            slab.start(),
            slab.end(),
            (worker, x) -> planes[x] = draw.plane(x, skyBound, key.with(x)));
    return planes;
  }

  @Override
  public double apparentBias(double bias) {
    return bias + whole.rate() / 3;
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
    truth.put(
        MockFiles.REALISED_POWER,
        DoubleStream.generate(() -> Double.NaN).limit(bins.count()).toArray());
    for (CatalogueSettings catalogue : config.catalogues()) {
      double[][] orders =
          whole.multipoles(LagrangianBias.of(catalogue, cells.variance()), bins, fiducial);
      IntStream.range(0, orders.length)
          .forEach(half -> truth.put(Multipoles.name(2 * half, catalogue.index()), orders[half]));
    }
    return truth;
  }
}
