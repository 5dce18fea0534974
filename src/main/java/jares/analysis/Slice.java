package jares.analysis;

import jares.grid.Axis;
import jares.grid.Box;
import jares.io.hdf5.CubeReader;
import java.util.List;

/**
 * One layer of voxels.
 *
 * @param normal the axis that is constant in it: 0, 1 or 2 for x, y or z
 * @param index its index along that axis
 */
public record Slice(int normal, int index) {

  public static String axisName(int number) {
    return List.of("x", "y", "z").get(number);
  }

  /** The layer through the observer, or through the middle of a box that lies beside them. */
  public static Slice central(Box box, int normal) {
    Axis axis = box.axes().get(normal);
    return new Slice(normal, axis.voxelOf(0) < 0 ? axis.voxels() / 2 : axis.voxelOf(0));
  }

  /** The axis of the layer's first index. */
  public int across() {
    return normal == 0 ? 1 : 0;
  }

  /** The axis of the layer's second index. */
  public int up() {
    return normal == 2 ? 1 : 2;
  }

  /** Cuts several layers in one pass, holding one plane of the cube at a time. */
  public static double[][][] cut(CubeReader cube, List<Slice> slices) {
    double[][][] layers = new double[slices.size()][][];
    for (int s = 0; s < layers.length; s++) {
      layers[s] = new double[cube.size(slices.get(s).across())][cube.size(slices.get(s).up())];
    }
    double[][] plane = new double[cube.size(1)][cube.size(2)];
    for (int x = 0; x < cube.size(0); x++) {
      cube.read(x, plane);
      for (int s = 0; s < layers.length; s++) {
        slices.get(s).copy(x, plane, layers[s]);
      }
    }
    return layers;
  }

  private void copy(int x, double[][] plane, double[][] layer) {
    for (int y = 0; y < plane.length; y++) {
      if (normal == 2) {
        layer[x][y] = plane[y][index];
      } else if (normal == 1 && y == index) {
        layer[x] = plane[y].clone();
      } else if (normal == 0 && x == index) {
        layer[y] = plane[y].clone();
      }
    }
  }
}
