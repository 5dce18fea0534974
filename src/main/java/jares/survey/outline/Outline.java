package jares.survey.outline;

import jares.base.Log;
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
import java.util.List;
import java.util.function.DoubleUnaryOperator;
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

  void widen(Hull hull) {
    double step = (reach.high() - reach.low()) / DISTANCES;
    int[] seen =
        IntStream.range(0, DISTANCES)
            .filter(i -> radial.applyAsDouble(reach.low() + (i + 0.5) * step) > windowFloor)
            .toArray();
    for (int pixel = 0; pixel < DIRECTIONS.count() && seen.length > 0; pixel++) {
      Direction d = DIRECTIONS.centre(pixel);
      if (sky.at(d.x(), d.y(), d.z()) > Math.max(maskFloor, windowFloor)) {
        for (int end : new int[] {seen[0], seen[seen.length - 1] + 1}) {
          double r = reach.low() + end * step;
          hull.include(r * d.x(), r * d.y(), r * d.z());
        }
      }
    }
  }
}
