package jares.survey.window;

import jares.base.InputException;
import jares.grid.Box;
import jares.io.hdf5.CubeReader;
import jares.io.hdf5.Hdf5Reader;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** A cube in an HDF5 file. As a window, it observes the voxels where it is above 0. */
public record StoredCube(Path path, String key) implements WindowSource {
  @Override
  public List<ObservedPlane> planes(SlabWork work, int templates) {
    try (Hdf5Reader file = Hdf5Reader.open(path)) {
      CubeReader window = cube(file, work.box());
      return work.build(x -> observed(x, window.plane(x), templates));
    }
  }

  /** Copies its observed voxels, times {@code scale}, into one array of each plane. */
  public void fill(
      SlabWork work,
      double scale,
      List<ObservedPlane> planes,
      Function<ObservedPlane, double[]> target) {
    int n2 = work.box().n2();
    try (Hdf5Reader file = Hdf5Reader.open(path)) {
      CubeReader cube = cube(file, work.box());
      work.forEach(
          planes,
          (plane, x) -> {
            double[][] rows = cube.plane(x);
            double[] values = target.apply(plane);
            for (int i = 0; i < plane.size(); i++) {
              int y = plane.voxel()[i] / n2;
              int z = plane.voxel()[i] % n2;
              if (!Double.isFinite(rows[y][z])) {
                throw notFinite(rows[y][z], x, y, z);
              }
              values[i] = scale * rows[y][z];
            }
          });
    }
  }

  private ObservedPlane observed(int x, double[][] window, int templates) {
    PlaneBuilder plane = new PlaneBuilder(templates);
    double[] values = new double[1 + templates];
    for (int y = 0; y < window.length; y++) {
      for (int z = 0; z < window[y].length; z++) {
        values[0] = window[y][z];
        if (!Double.isFinite(values[0])) {
          throw notFinite(values[0], x, y, z);
        }
        if (values[0] > 0) {
          plane.add(y * window[y].length + z, values);
        }
      }
    }
    return plane.build();
  }

  private CubeReader cube(Hdf5Reader file, Box box) {
    return file.cube(key, box.n0(), box.n1(), box.n2());
  }

  private InputException notFinite(double value, int x, int y, int z) {
    return new InputException(
        "%s: %s[%d, %d, %d] is %s; give a number, or a window of 0 to leave the voxel out",
        path, key, x, y, z, value);
  }
}
