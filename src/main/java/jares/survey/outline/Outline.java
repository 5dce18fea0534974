package jares.survey.outline;

import jares.base.Log;
import jares.base.Vectors;
import jares.config.Config;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.Coverage;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.Radial;
import jares.cosmology.Distances;
import jares.parallel.Team;
import jares.sky.Direction;
import jares.sky.SkyCube;
import jares.survey.radial.RadialSelection;
import jares.survey.radial.RadialSelections;
import jares.survey.radial.WindowFloor;
import jares.survey.randoms.RandomsSample;
import jares.survey.randoms.RandomsShape;
import jares.survey.voxel.WindowShape;
import jares.survey.window.SurveySky;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Roughly where a catalogue's window will pass its floors, whatever the grid.
 *
 * @param sky the window's factor towards a vector
 * @param radial its factor at a distance, which is 0 outside {@code reach}
 */
record Outline(
    WindowShape sky,
    DoubleUnaryOperator radial,
    CutRange reach,
    double maskFloor,
    double windowFloor) {
  private static final SkyCube DIRECTIONS = new SkyCube(8);
  private static final int DISTANCES = 4096;

  /**
   * Away from its edges, the sky is smooth enough to be taken at one in so many rows and columns.
   */
  private static final int THINNING = 4;

  /** Collective. */
  static Outline of(
      Config config, String name, CatalogueSource.OnTheSky source, Team team, Log log) {
    Coverage coverage = source.coverage();
    SurveySky sky =
        new SurveySky(name, coverage, coverage.mask().open(config.system().frame()), List.of());
    if (source instanceof CatalogueSource.WithRandoms published) {
      RandomsShape shape = RandomsShape.read(RandomsSample.of(config, published, sky), team, log);
      return of(shape.sky()::at, shape.radial(), coverage);
    }
    Radial radial = ((CatalogueSource.Galaxies) source).radial();
    Distances distances = new Distances(config.cosmology());
    if (radial instanceof Radial.Piecewise bins) {
      CutRange cuts = RadialSelections.reach(source.cuts(), distances);
      CutRange reach =
          new CutRange(Math.max(bins.dMin(), cuts.low()), Math.min(bins.dMax(), cuts.high()));
      return new Outline(
          sky::completeness,
          r -> reach.holds(r) ? 1 : 0,
          reach,
          coverage.maskFloor(),
          coverage.windowFloor().orElse(WindowFloor.HIGHEST));
    }
    return of(
        sky::completeness,
        RadialSelections.of(radial, source.cuts(), distances, Log.SILENT),
        coverage);
  }

  private static Outline of(WindowShape sky, RadialSelection radial, Coverage floors) {
    return new Outline(
        sky,
        radial::at,
        new CutRange(radial.nearest(), radial.farthest()),
        floors.maskFloor(),
        WindowFloor.of(floors, radial));
  }

  boolean observes(double x, double y, double z) {
    double selection = radial.applyAsDouble(Math.sqrt(x * x + y * y + z * z));
    double completeness = selection > 0 ? sky.at(x, y, z) : 0;
    return completeness > maskFloor && completeness * selection > windowFloor;
  }

  /** The nearest and the farthest point in directions that it observes: x, y and z of each. */
  double[] ends() {
    DoubleStream.Builder points = DoubleStream.builder();
    double step = (reach.high() - reach.low()) / DISTANCES;
    int[] seen =
        IntStream.range(0, DISTANCES)
            .filter(i -> radial.applyAsDouble(reach.low() + (i + 0.5) * step) > windowFloor)
            .toArray();
    BitSet inside = new BitSet();
    for (int pixel = 0; pixel < DIRECTIONS.count() && seen.length > 0; pixel++) {
      Direction d = DIRECTIONS.centre(pixel);
      inside.set(pixel, sky.at(d.x(), d.y(), d.z()) > Math.max(maskFloor, windowFloor));
    }
    for (int pixel : inside.stream().toArray()) {
      if (isOnLattice(pixel) || isOnEdge(pixel, inside)) {
        Direction d = DIRECTIONS.centre(pixel);
        for (int end : new int[] {seen[0], seen[seen.length - 1] + 1}) {
          double r = reach.low() + end * step;
          points.add(r * d.x()).add(r * d.y()).add(r * d.z());
        }
      }
    }
    return points.build().toArray();
  }

  /**
   * Shows points, about a step apart, from the near to the far one of each pair of {@link #ends}.
   */
  static void walk(double[] ends, double step, Consumer<double[]> visitor) {
    for (int i = 0; i < ends.length; i += 6) {
      double[] near = Arrays.copyOfRange(ends, i, i + 3);
      double[] far = Arrays.copyOfRange(ends, i + 3, i + 6);
      int steps =
          1 + (int) (Vectors.length(far[0] - near[0], far[1] - near[1], far[2] - near[2]) / step);
      for (int n = 0; n <= steps; n++) {
        double[] at = new double[3];
        Vectors.combine((double) n / steps, near, 1 - (double) n / steps, far, at, 3);
        visitor.accept(at);
      }
    }
  }

  private static boolean isOnLattice(int pixel) {
    return DIRECTIONS.row(pixel) % THINNING == 0 && DIRECTIONS.column(pixel) % THINNING == 0;
  }

  private static boolean isOnEdge(int pixel, BitSet inside) {
    int last = DIRECTIONS.side() - 1;
    int row = DIRECTIONS.row(pixel);
    int column = DIRECTIONS.column(pixel);
    return row == 0
        || row == last
        || column == 0
        || column == last
        || !(inside.get(pixel - 1)
            && inside.get(pixel + 1)
            && inside.get(pixel - last - 1)
            && inside.get(pixel + last + 1));
  }
}
