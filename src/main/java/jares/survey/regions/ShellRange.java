package jares.survey.regions;

import jares.base.Vectors;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.grid.Box;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import java.util.List;

/** The shells that hold a catalogue's voxels. Shell n starts at {@code first + n} widths. */
public record ShellRange(double width, int first, int count) {
  /** For all catalogues together, unless {@code radial_shells} says otherwise. */
  private static final int MOST_SHELLS = 200;

  /** Those of {@code radial_shells}, or else about a voxel wide. Collective. */
  public static ShellRange of(
      Config config, CatalogueSettings catalogue, SlabWork work, List<ObservedPlane> planes) {
    Box box = config.box();
    double[] extremes = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (int p = 0; p < planes.size(); p++) {

      for (int voxel : planes.get(p).voxel()) {
        double distance = box.distance(work.slab().start() + p, voxel);
        extremes[0] = Math.max(extremes[0], -distance);
        extremes[1] = Math.max(extremes[1], distance);
      }
    }
    work.team().communicator().max(extremes);
    double given = catalogue.cells().shellWidth();
    double depth = extremes[1] + extremes[0];
    double voxel = box.longestSpacing();
    double width =
        given > 0
            ? Math.max(voxel, given)
            : Math.ceil(Math.max(voxel, depth * config.catalogues().size() / MOST_SHELLS));
    int first = (int) (-extremes[0] / width);
    return new ShellRange(width, first, (int) (extremes[1] / width) - first + 1);
  }

  int at(double x, double y, double z) {
    return (int) (Vectors.length(x, y, z) / width) - first;
  }
}
