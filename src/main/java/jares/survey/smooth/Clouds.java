package jares.survey.smooth;

import jares.grid.Axis;
import jares.grid.Octants;
import jares.grid.Slab;
import jares.grid.VoxelSums;
import jares.sky.Rotation;
import jares.survey.SlabWork;
import java.util.function.DoubleUnaryOperator;

/**
 * Shares each object between the eight nearest octants, as a cloud in cell. The aliases that this
 * leaves have under 0.4% of the power at 3.2 times the Nyquist wave number. One serves one thread.
 */
public final class Clouds {
  private static final int BATCH = 512 * Octants.COUNT;

  private final VoxelSums sums;
  private final Axis[] axes;
  private final Rotation toBox;
  private final boolean periodic;
  private final Slab kept;
  private final DoubleUnaryOperator rounding;
  private final int[][] halves = new int[3][2];
  private final double[][] shares = new double[3][2];
  private final int[] planes = new int[BATCH];
  private final int[] places = new int[BATCH];
  private final double[] weights = new double[BATCH];
  private int size;

  private Clouds(VoxelSums sums, boolean periodic, Slab kept, DoubleUnaryOperator rounding) {
    this.sums = sums;
    this.axes = sums.box().axes().toArray(Axis[]::new);
    this.toBox = sums.box().toFrame().inverse();
    this.periodic = periodic;
    this.kept = kept;
    this.rounding = rounding;
  }

  /**
   * For objects that every rank is given in one order. Each keeps what falls into its own slab.
   *
   * @param periodic whether objects outside the box are wrapped into it, and not left out
   */
  public static Clouds ofAll(SlabWork work, boolean periodic) {
    return new Clouds(newSums(work), periodic, work.slab(), weight -> weight);
  }

  /**
   * For objects that are dealt out among ranks and threads. The rounding makes their sums exact.
   */
  public static Clouds ofSome(VoxelSums sums, DoubleUnaryOperator rounding) {
    return new Clouds(sums, false, Slab.of(sums.box().n0(), 0, 1), rounding);
  }

  public static VoxelSums newSums(SlabWork work) {
    return new VoxelSums(work.box(), Octants.COUNT, work.team().communicator());
  }

  /** At a position in Mpc/h on the frame's axes. */
  public void add(double x, double y, double z, double weight) {
    if (!(locate(0, toBox.x(x, y, z))
        && locate(1, toBox.y(x, y, z))
        && locate(2, toBox.z(x, y, z)))) {
      return;
    }
    for (int corner = 0; corner < Octants.COUNT; corner++) {
      int i = halves[0][corner >> 2];
      int j = halves[1][(corner >> 1) & 1];
      int k = halves[2][corner & 1];
      int voxel = (j >> 1) * axes[2].voxels() + (k >> 1);
      planes[size] = kept.holds(i >> 1) ? i >> 1 : VoxelSums.OUTSIDE;
      places[size] = Octants.COUNT * voxel + 4 * (i & 1) + 2 * (j & 1) + (k & 1);
      weights[size++] =
          rounding.applyAsDouble(
              weight
                  * shares[0][corner >> 2]
                  * shares[1][(corner >> 1) & 1]
                  * shares[2][corner & 1]);
    }
    if (size == BATCH) {
      finish();
    }
  }

  /** Adds the objects that are waiting, and returns the sums. */
  public Octants finish() {
    sums.add(planes, places, weights, size);
    size = 0;
    return sums::read;
  }

  /** Finds the two nearest halves of voxels along an axis. False for an object that is left out. */
  private boolean locate(int a, double position) {
    int count = 2 * axes[a].voxels();
    double fromFace = 2 * (position - axes[a].corner()) / axes[a].spacing() + 1;
    boolean inside = fromFace >= 0 && fromFace < count;
    double below = Math.floor(fromFace - 0.5);
    int lower = inside && below >= 0 ? (int) below : Math.floorMod((long) below, count);
    halves[a][0] = lower;
    halves[a][1] = lower + 1 == count ? 0 : lower + 1;
    shares[a][1] = fromFace - 0.5 - below;
    shares[a][0] = 1 - shares[a][1];
    return inside || periodic;
  }
}
