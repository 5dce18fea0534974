package jares.analysis;

import jares.base.Vectors;
import jares.grid.Box;
import jares.io.hdf5.CubeReader;
import java.util.stream.IntStream;

/**
 * Means over a catalogue's observed voxels, in shells one voxel thick. Empty shells are left out.
 *
 * @param distance the voxels' mean distance in Mpc/h
 * @param total the sum of all counts
 */
public record RadialProfile(double[] distance, double[] window, double[] count, double total) {
  public static RadialProfile of(Box box, CubeReader windows, CubeReader counts) {
    double thickness = Math.cbrt(box.voxelVolume());

    double[][] sums = new double[4][(int) (box.reach() / thickness) + 2];
    double[][] window = new double[box.n1()][box.n2()];
    double[][] count = new double[box.n1()][box.n2()];
    for (int i = 0; i < box.n0(); i++) {
      windows.read(i, window);
      counts.read(i, count);
      for (int j = 0; j < box.n1(); j++) {

        for (int l = 0; l < box.n2(); l++) {
          if (window[j][l] > 0) {
            double r = box.distance(i, j * box.n2() + l);
            int shell = (int) (r / thickness);
            sums[0][shell]++;
            sums[1][shell] += r;
            sums[2][shell] += window[j][l];
            sums[3][shell] += count[j][l];
          }
        }
      }
    }
    return new RadialProfile(
        means(sums[1], sums[0]),
        means(sums[2], sums[0]),
        means(sums[3], sums[0]),
        Vectors.sum(sums[3], sums[3].length));
  }

  private static double[] means(double[] sums, double[] voxels) {
    return IntStream.range(0, sums.length)
        .filter(s -> voxels[s] > 0)
        .mapToDouble(s -> sums[s] / voxels[s])
        .toArray();
  }
}
