package jares.survey.load;

import jares.base.InputException;
import jares.base.Text;
import jares.config.catalogue.CatalogueSource.Cubes;
import jares.grid.Box;
import jares.io.hdf5.CubeReader;
import jares.io.hdf5.Hdf5Reader;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.window.PlaneBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Reads windows, counts and templates that are already on the grid. */
record CubeInput(SlabWork work) {
  /** The voxels whose window is above 0, with their counts and room for the templates. */
  List<ObservedPlane> catalogue(Cubes cubes, int templates) {
    List<ObservedPlane> planes;
    try (Hdf5Reader file = Hdf5Reader.open(cubes.file())) {
      CubeReader window = cube(file, cubes.windowKey());
      planes = work.build(x -> observed(cubes, x, window.plane(x), templates));
    }
    fill(cubes.file(), cubes.countsKey(), 1, planes, ObservedPlane::count);
    return planes;
  }

  /** Copies a cube's observed voxels, times {@code scale}, into one array of each plane. */
  void fill(
      Path path,
      String key,
      double scale,
      List<ObservedPlane> planes,
      Function<ObservedPlane, double[]> target) {
    int n2 = work.box().n2();
    try (Hdf5Reader file = Hdf5Reader.open(path)) {
      CubeReader cube = cube(file, key);
      work.forEach(
          planes,
          (plane, x) -> {
            double[][] rows = cube.plane(x);
            double[] values = target.apply(plane);
            for (int i = 0; i < plane.size(); i++) {
              int y = plane.voxel()[i] / n2;
              int z = plane.voxel()[i] % n2;
              if (!Double.isFinite(rows[y][z])) {
                throw notFinite(path, key, rows[y][z], x, y, z);
              }
              values[i] = scale * rows[y][z];
            }
          });
    }
  }

  private ObservedPlane observed(Cubes cubes, int x, double[][] window, int templates) {
    PlaneBuilder plane = new PlaneBuilder(templates);
    double[] values = new double[1 + templates];
    for (int y = 0; y < window.length; y++) {
      for (int z = 0; z < window[y].length; z++) {
        values[0] = window[y][z];
        if (!Double.isFinite(values[0])) {
          throw notFinite(cubes.file(), cubes.windowKey(), values[0], x, y, z);
        }
        if (values[0] > 0) {
          plane.add(y * window[y].length + z, values);
        }
      }
    }
    return plane.build();
  }

  private CubeReader cube(Hdf5Reader file, String key) {
    Box box = work.box();
    return file.cube(key, box.n0(), box.n1(), box.n2());
  }

  private static InputException notFinite(
      Path path, String key, double value, int x, int y, int z) {
    return new InputException(
        Text.format(
            "%s: %s[%d, %d, %d] is %s; give a number, or a window of 0 to leave the voxel out",
            path, key, x, y, z, value));
  }
}
