package jares.grid;

import java.util.stream.IntStream;

/** Gives each position a number. Positions are in Mpc/h from the observer. */
@FunctionalInterface
public interface Grouping {
  int of(double x, double y, double z);

  /** The numbers of the centres of some voxels y * N2 + z of a plane. */
  default int[] ofVoxels(Box box, int plane, int[] voxels) {

    return IntStream.of(voxels)
        .mapToObj(voxel -> box.centreInFrame(plane, voxel))
        .mapToInt(at -> of(at[0], at[1], at[2]))
        .toArray();
  }
}
