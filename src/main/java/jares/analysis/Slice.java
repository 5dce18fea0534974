package jares.analysis;

import jares.base.Vectors;
import jares.grid.Axis;
import jares.grid.Box;
import jares.io.hdf5.CubeReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One layer of voxels, on the frame's axes.
 *
 * @param view the grid that it is a layer of, from {@link #viewOf}
 * @param normal the axis that is constant in it: 0, 1 or 2 for x, y or z
 * @param index its index along that axis
 */
public record Slice(Box view, int normal, int index) {
  public static String axisName(int number) {
    return List.of("x", "y", "z").get(number);
  }

  /** The box itself, or if that is turned, a grid of like voxels around it on the frame's axes. */
  public static Box viewOf(Box box) {
    if (!box.isTurned()) {
      return box;
    }
    double size = box.shortestSpacing();
    Axis[] axes = new Axis[3];
    for (int a = 0; a < axes.length; a++) {
      double middle = 0;
      double length = 0;
      for (int b = 0; b < axes.length; b++) {
        Axis own = box.axes().get(b);
        double cosine = box.toFrame().matrix()[a][b];
        middle += cosine * (own.corner() + (own.length() - own.spacing()) / 2);
        length += Math.abs(cosine) * own.length();
      }
      int voxels = (int) Math.ceil(length / size);
      axes[a] = new Axis(voxels, voxels * size, middle - (voxels - 1) * size / 2);
    }
    return new Box(axes[0], axes[1], axes[2]);
  }

  /**
   * One layer across each of z, y and x. It goes through the observer, unless another has over
   * twice as much of the survey.
   */
  public static List<Slice> throughSurvey(Box view, PooledPosterior posterior) {
    List<long[]> counts = view.axes().stream().map(axis -> new long[axis.voxels()]).toList();
    ObservedVoxels.forEach(
        posterior,
        at ->
            view.voxelAt(at)
                .ifPresent(
                    voxel ->
                        IntStream.range(0, voxel.length).forEach(a -> counts.get(a)[voxel[a]]++)));
    return Stream.of(2, 1, 0).map(normal -> fullest(view, normal, counts.get(normal))).toList();
  }

  private static Slice fullest(Box view, int normal, long[] counts) {
    int fullest =
        IntStream.range(0, counts.length)
            .boxed()
            .max(Comparator.comparingLong(layer -> counts[layer]))
            .orElseThrow();
    int ours = view.axes().get(normal).voxelOf(0);
    return new Slice(
        view, normal, ours >= 0 && 2 * counts[ours] >= counts[fullest] ? ours : fullest);
  }

  /** The axis of the layer's first index. */
  public int across() {
    return normal == 0 ? 1 : 0;
  }

  /** The axis of the layer's second index. */
  public int up() {
    return normal == 2 ? 1 : 2;
  }

  /**
   * Cuts several layers from the cube of a box in one pass, holding one plane at a time. They are
   * NaN outside the box.
   */
  public static double[][][] cut(CubeReader cube, Box box, List<Slice> slices) {
    List<List<Consumer<double[][]>>> takers =
        Stream.<List<Consumer<double[][]>>>generate(ArrayList::new).limit(box.n0()).toList();
    double[][][] layers = new double[slices.size()][][];
    Arrays.setAll(layers, s -> slices.get(s).newLayer(box, takers));
    double[][] plane = new double[box.n1()][box.n2()];
    for (int x = 0; x < box.n0(); x++) {
      cube.read(x, plane);
      takers.get(x).forEach(taker -> taker.accept(plane));
    }
    return layers;
  }

  /** Lists under each plane what the layer takes from it. */
  private double[][] newLayer(Box box, List<List<Consumer<double[][]>>> takers) {
    List<Axis> axes = view.axes();
    double[][] layer = new double[axes.get(across()).voxels()][];
    double[] at = new double[3];
    at[normal] = axes.get(normal).centre(index);
    for (int i = 0; i < layer.length; i++) {
      double[] row = Vectors.filled(axes.get(up()).voxels(), Double.NaN);
      layer[i] = row;
      at[across()] = axes.get(across()).centre(i);
      for (int j = 0; j < row.length; j++) {
        int place = j;
        at[up()] = axes.get(up()).centre(j);
        box.voxelAt(at)
            .ifPresent(
                voxel -> takers.get(voxel[0]).add(plane -> row[place] = plane[voxel[1]][voxel[2]]));
      }
    }
    return layer;
  }
}
