package jares.grid;

import java.util.stream.IntStream;

/** Gives each position a number. Positions are in Mpc/h from the observer. */
@FunctionalInterface
public interface Grouping {
  int of(double x, double y, double z);

  /** The numbers of the centres of some voxels y * N2 + z of a plane. */
  default int[] ofVoxels(Box box, int plane, int[] voxels) {
    double x = box.x().centre(plane);
    return IntStream.of(voxels)
        .map(voxel -> of(x, box.y().centre(voxel / box.n2()), box.z().centre(voxel % box.n2())))
        .toArray();
  }
}
