package jares.survey.load;

import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.PlaneSums;
import jares.grid.Slab;
import jares.sky.Rotation;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.voxel.VoxelKernel;
import java.util.Arrays;
import java.util.List;

/**
 * Adds objects to the counts of this rank's observed voxels. Every rank is given every object, in
 * the file's order, so that the sums do not depend on the ranks.
 */
final class CountGrid {
  /** Is shown each object too. */
  @FunctionalInterface
  interface Listener {
    void add(double x, double y, double z, double weight);
  }

  private final SlabWork work;
  private final Box box;
  private final Slab slab;
  private final Rotation toBox;
  private final List<ObservedPlane> planes;
  private final VoxelKernel kernel;
  private final boolean periodic;
  private final Listener listener;

  /** For each plane: the objects whose own voxel is observed, their weights and squared weights. */
  private final double[][] kept;

  /** The objects in observed voxels, and the variance of a count over its mean. */
  record Totals(long objects, double noiseScale) {}

  CountGrid(
      SlabWork work,
      List<ObservedPlane> planes,
      VoxelKernel kernel,
      boolean periodic,
      Listener listener) {
    this.listener = listener;
    this.work = work;
    this.box = work.box();
    this.slab = work.slab();
    this.toBox = box.toFrame().inverse();
    this.planes = planes;
    this.kernel = kernel;
    this.periodic = periodic;
    this.kept = new double[planes.size()][3];
  }

  /**
   * Adds an object at a position in Mpc/h on the frame's axes, and says whether that is in the box.
   */
  boolean add(double x, double y, double z, double weight) {
    listener.add(x, y, z, weight);
    double u = inVoxels(box.x(), toBox.x(x, y, z));
    double v = inVoxels(box.y(), toBox.y(x, y, z));
    double w = inVoxels(box.z(), toBox.z(x, y, z));
    int i = cell(box.x(), Math.floor(u + 0.5));
    int j = cell(box.y(), Math.floor(v + 0.5));
    int k = cell(box.z(), Math.floor(w + 0.5));
    if (deposit(i, j, k, kernel == VoxelKernel.NEAREST ? weight : 0)) {
      double[] sums = kept[i - slab.start()];
      sums[0]++;
      sums[1] += weight;
      sums[2] += weight * weight;
    }
    if (kernel == VoxelKernel.CLOUD) {
      spread(u, v, w, weight);
    }
    return i >= 0 && j >= 0 && k >= 0;
  }

  /** Collective. */
  Totals totals() {
    PlaneSums sums = new PlaneSums(box.n0(), 3);
    for (int i = 0; i < kept.length; i++) {
      sums.set(slab.start() + i, kept[i]);
    }
    double[] total = sums.total(work.team());
    return new Totals((long) total[0], total[1] > 0 ? total[2] / total[1] : 1);
  }

  private void spread(double u, double v, double w, double weight) {
    for (int corner = 0; corner < 8; corner++) {
      double i = Math.floor(u) + (corner >> 2);
      double j = Math.floor(v) + ((corner >> 1) & 1);
      double k = Math.floor(w) + (corner & 1);
      double share = (1 - Math.abs(u - i)) * (1 - Math.abs(v - j)) * (1 - Math.abs(w - k));
      deposit(cell(box.x(), i), cell(box.y(), j), cell(box.z(), k), share * weight);
    }
  }

  /** Whether this rank observes the voxel. */
  private boolean deposit(int i, int j, int k, double weight) {
    if (!slab.holds(i) || j < 0 || k < 0) {
      return false;
    }
    ObservedPlane plane = planes.get(i - slab.start());
    int place = Arrays.binarySearch(plane.voxel(), j * box.n2() + k);
    if (place >= 0) {
      plane.count()[place] += weight;
    }
    return place >= 0;
  }

  private int cell(Axis axis, double index) {
    if (periodic) {
      return Math.floorMod((long) index, axis.voxels());
    }
    return index >= 0 && index < axis.voxels() ? (int) index : -1;
  }

  private static double inVoxels(Axis axis, double position) {
    return (position - axis.corner()) / axis.spacing();
  }
}
