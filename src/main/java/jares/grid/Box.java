package jares.grid;

import jares.base.Vectors;
import jares.sky.Rotation;
import java.util.List;
import java.util.Optional;

/**
 * The periodic grid. Cubes are indexed [x][y][z], and a plane is all voxels of one x.
 *
 * @param toFrame from the box's axes to those of {@code [system] frame}, which all directions on
 *     the sky are given in
 */
public record Box(Axis x, Axis y, Axis z, Rotation toFrame) {
  /** A box on the frame's own axes. */
  public Box(Axis x, Axis y, Axis z) {
    this(x, y, z, Rotation.IDENTITY);
  }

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

  public boolean isTurned() {
    return !toFrame.equals(Rotation.IDENTITY);
  }

  /** The centre of a voxel y * N2 + z of a plane, on the frame's axes. */
  public double[] centreInFrame(int plane, int voxel) {
    return toFrame.apply(x.centre(plane), y.centre(voxel / n2()), z.centre(voxel % n2()));
  }

  /** The indices of the voxel that holds a point on the frame's axes, if one does. */
  public Optional<int[]> voxelAt(double[] inFrame) {
    double[] own = toFrame.inverse().apply(inFrame[0], inFrame[1], inFrame[2]);
    int[] voxel = {x.voxelOf(own[0]), y.voxelOf(own[1]), z.voxelOf(own[2])};
    return voxel[0] < 0 || voxel[1] < 0 || voxel[2] < 0 ? Optional.empty() : Optional.of(voxel);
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
    return new Box(finer.get(0), finer.get(1), finer.get(2), toFrame);
  }
}
