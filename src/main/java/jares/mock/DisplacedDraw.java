package jares.mock;

import jares.base.Vectors;
import jares.config.Config;
import jares.cosmology.Distances;
import jares.cosmology.Growth;
import jares.grid.Axis;
import jares.mock.field.LagrangianBias;
import jares.mock.field.LinearLattice;
import jares.mock.field.Satellites;
import jares.random.RandomKey;
import jares.survey.radial.RadialSelection;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Draws one survey's galaxies from cells that move as wholes: by their displacement, and then along
 * their line of sight by the velocity that goes with it. Each galaxy or group has a random velocity
 * too. The mask and the cuts in redshift take a galaxy where it then seems to be. Between the cuts,
 * the radial selection is that of its true distance, as for a flux limit. Thread-safe.
 */
final class DisplacedDraw {
  /** In sd. */
  private static final double FASTEST = 5;

  private final Config config;
  private final LinearLattice cells;
  private final Displacement motion;
  private final Population points;
  private final Satellites satellites;
  private final LagrangianBias bias;
  private final GalaxyDraw writer;
  private final RadialBound radialBound;
  private final Distances distances;
  private final Growth growth;
  private final double rateToday;
  private final List<Axis> axes;

  DisplacedDraw(Config config, LinearLattice cells, Displacement motion, Population points) {
    this.config = config;
    this.cells = cells;
    this.motion = motion;
    this.points = points;
    satellites = motion.satellites();
    bias = LagrangianBias.of(points.survey().settings(), cells.variance());
    writer = new GalaxyDraw(config, points);
    radialBound =
        new RadialBound(
            points.survey().selection(),
            cells.box().voxelDiagonal() / 2
                + FASTEST
                    * (motion.sigmaV()
                        + (satellites.share() > 0
                            ? satellites.dispersion() + 2 * Satellites.RADIUS
                            : 0)));
    distances = new Distances(config.cosmology());
    growth = new Growth(config.cosmology());
    rateToday = growth.rate(0);
    axes = cells.box().axes();
  }

  GalaxyDraw.Plane plane(int plane, double skyBound, RandomKey key) {
    PlaneDraw draw = new PlaneDraw(key.generator());
    double inACell = points.nmean() / Math.pow(motion.refinement(), 3);
    double[] centre = new double[3];
    for (int place = 0; place < cells.box().n1() * cells.box().n2(); place++) {
      MovedCell cell = move(plane, place, centre);
      double distance = length(centre);
      if (skyBound * radialBound.at(distance) > 0) {
        draw.fillCell(
            centre,
            cell.outwards(),
            inACell * bias.weight(cells.contrast(plane, place), cell.growth()),
            skyBound * radialBound.at(withinCuts(distance - cell.outwards())));
      }
    }
    return new GalaxyDraw.Plane(draw.rows.toString(), draw.galaxies, draw.highestChance);
  }

  /**
   * @param growth the growth factor at the cell
   * @param outwards how much farther than it is it seems, in Mpc/h
   */
  private record MovedCell(double growth, double outwards) {}

  /** Sets where a cell's centre seems to be. */
  private MovedCell move(int plane, int place, double[] centre) {
    Arrays.setAll(centre, a -> cells.centre(a, plane, place));
    boolean evolves = config.model().lightCone();
    double redshift = evolves ? distances.redshift(length(centre)) : 0;
    double factor = evolves ? growth.factor(redshift) : 1;
    double outwards = 0;
    for (int a = 0; a < centre.length; a++) {
      Axis axis = axes.get(a);
      double shift = cells.displacement(a, plane, place, factor);
      double fromFace = centre[a] + shift - axis.corner() + axis.spacing() / 2;
      centre[a] += shift - axis.length() * Math.floor(fromFace / axis.length());
      outwards += cells.velocity(a, plane, place, factor) * centre[a];
    }
    double squared = Vectors.dot(centre, centre, centre.length);
    if (motion.velocities() && squared > 0) {
      Vectors.scale(
          1 + (evolves ? growth.rate(redshift) : rateToday) * outwards / squared,
          centre,
          centre,
          centre.length);
    }
    return new MovedCell(factor, length(centre) - Math.sqrt(squared));
  }

  private double withinCuts(double distance) {
    RadialSelection selection = points.survey().selection();
    return Math.max(
        Math.nextUp(selection.nearest()), Math.min(Math.nextDown(selection.farthest()), distance));
  }

  /** 0 outside the box, where the mock has no randoms. */
  private double window(double[] at, double[] inFrame, double outwards) {
    RadialSelection selection = points.survey().selection();
    double radial =
        selection.at(length(at)) > 0 ? selection.at(withinCuts(length(at) - outwards)) : 0;
    int[] voxel = new int[3];
    for (int a = 0; a < voxel.length && radial > 0; a++) {
      voxel[a] = config.box().axes().get(a).voxelOf(at[a]);
      radial = voxel[a] >= 0 ? radial : 0;
    }
    return radial == 0
        ? 0
        : radial
            * points.sky().at(inFrame[0], inFrame[1], inFrame[2])
            * points.survey().window().depth().at(voxel[0], voxel[1], voxel[2]);
  }

  private static double length(double[] vector) {
    return Vectors.length(vector[0], vector[1], vector[2]);
  }

  /** One plane's galaxies so far. Candidates are drawn for a bound on the window, and thinned. */
  private final class PlaneDraw {
    private final UniformRandomProvider random;
    private final ZigguratSampler.Exponential gaps;
    private final NormalizedGaussianSampler normals;
    private final StringBuilder rows = new StringBuilder();
    private long galaxies;
    private double highestChance;

    PlaneDraw(UniformRandomProvider random) {
      this.random = random;
      gaps = ZigguratSampler.Exponential.of(random);
      normals = ZigguratSampler.NormalizedGaussian.of(random);
    }

    /** {@code mean} is the cell's number of galaxies before any is lost. */
    void fillCell(double[] centre, double outwards, double mean, double bound) {
      for (int n = poisson((1 - satellites.share()) * mean * bound); n > 0; n--) {
        observe(placeIn(centre), outwards, bound);
      }
      // The window takes members and not groups, so the pairs in them do not depend on it.
      for (int n = poisson(satellites.share() * mean / Satellites.MEMBERS); n > 0; n--) {
        double[] group = placeIn(centre);
        for (int member = poisson(Satellites.MEMBERS * bound); member > 0; member--) {
          double[] at = Arrays.stream(group).map(x -> x + Satellites.RADIUS * normal()).toArray();
          observe(withVelocity(at, satellites.dispersion()), outwards, bound);
        }
      }
    }

    private double[] placeIn(double[] centre) {
      double[] at = new double[3];
      Arrays.setAll(at, a -> centre[a] + (random.nextDouble() - 0.5) * axes.get(a).spacing());
      return withVelocity(at, motion.sigmaV());
    }

    private double[] withVelocity(double[] at, double rms) {
      Vectors.scale(1 + rms * normal() / length(at), at, at, at.length);
      return at;
    }

    private void observe(double[] at, double outwards, double bound) {
      double[] seen = config.box().toFrame().apply(at[0], at[1], at[2]);
      double chance = window(at, seen, outwards) / bound;
      highestChance = Math.max(highestChance, chance);
      if (random.nextDouble() < chance && writer.append(rows, seen[0], seen[1], seen[2], random)) {
        galaxies++;
      }
    }

    private double normal() {
      return Math.max(-FASTEST, Math.min(FASTEST, normals.sample()));
    }

    /** The mean is mostly far below 1, and differs from cell to cell. */
    private int poisson(double mean) {
      int count = 0;
      for (double time = mean == 0 ? 0 : gaps.sample(); time < mean; time += gaps.sample()) {
        count++;
      }
      return count;
    }
  }
}
