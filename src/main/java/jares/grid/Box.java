package jares.grid;

import jares.base.Vectors;
import java.util.List;

/** The periodic grid. Cubes are indexed [x][y][z], and a plane is all voxels of one x. */
public record Box(Axis x, Axis y, Axis z) {
  /** A cube whose centre is the observer. */
  public static Box cube(int cells, double length) {
    Axis axis = new Axis(cells, length, (length / cells - length) / 2);
    return new Box(axis, axis, axis);
  }

  public List<Axis> axes() {
    return List.of(x, y, z);
  }

  public int n0() {
    return x.voxels();
  }

  public int n1() {
    return y.voxels();
  }

  public int n2() {
    return z.voxels();
  }

  public long voxels() {
    return (long) n0() * n1() * n2();
  }

  public double voxelVolume() {
    return x.spacing() * y.spacing() * z.spacing();
  }

  /** The longest side of a voxel. */
  public double longestSpacing() {
    return Math.max(x.spacing(), Math.max(y.spacing(), z.spacing()));
  }

  public double shortestSpacing() {
    return Math.min(x.spacing(), Math.min(y.spacing(), z.spacing()));
  }

  public double voxelDiagonal() {
    return Vectors.length(x.spacing(), y.spacing(), z.spacing());
  }

  /** From the observer to the centre of a voxel y * N2 + z of a plane. */
  public double distance(int plane, int voxel) {
    return Vectors.length(x.centre(plane), y.centre(voxel / n2()), z.centre(voxel % n2()));
  }

  /** The greatest distance from the observer within half a voxel of the box. */
  public double reach() {
    return Vectors.length(x.reach(), y.reach(), z.reach());
  }

  /** The wave number of the longest wave that fits. */
  public double fundamental() {
    return 2 * Math.PI / Math.max(x.length(), Math.max(y.length(), z.length()));
  }

  /** In h/Mpc, along the axis with the longest voxels. */
  public double nyquist() {
    return Math.PI / longestSpacing();
  }

  /** The same region in voxels that are so many times shorter. */
  public Box refined(int factor) {
    List<Axis> finer =
        axes().stream()
            .map(
                a ->
                    new Axis(
                        factor * a.voxels(),
                        a.length(),
                        a.corner() - a.spacing() * (factor - 1) / (2 * factor)))
            .toList();
    return new Box(finer.get(0), finer.get(1), finer.get(2));
  }
}
