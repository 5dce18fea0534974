package jares.survey.window;

import jares.grid.Box;
import java.util.Arrays;

/**
 * Averages the mask times the radial selection over one voxel at a time, with as many points as
 * that voxel needs. The points are fixed, so the result depends on the voxel alone. One thread.
 */
final class VoxelAverager {
  private static final double GAUSS_POINT = 0.5 / Math.sqrt(3);

  /** How closely the two cubic rules must agree, on the window and on the templates. */
  private static final double WINDOW_AGREEMENT = 0.003;

  private static final double TEMPLATE_AGREEMENT = 0.02;

  /** Sampling stops at this relative error, as independent points would have it. */
  private static final double TARGET_ERROR = 0.008;

  private static final int PAIRS_A_STEP = 16;

  /**
   * A few points agree best when all miss the holes, so stopping there would fill in a fifth of a
   * veto. So sampling goes on to at least its limit over this.
   */
  private static final int SHARE_FOR_HOLES = 4;

  private final SkyAtlas atlas;
  private final RadialTable radial;
  private final VoxelKernel kernel;
  private final double[] side;
  private final double[] sums;
  private final double[] check;
  private double centreX;
  private double centreY;
  private double centreZ;
  private double maskSum;
  private int points;

  VoxelAverager(Box box, SkyAtlas atlas, int channels, RadialTable radial, VoxelKernel kernel) {
    this.atlas = atlas;
    this.radial = radial;
    this.kernel = kernel;
    this.side = new double[] {box.x().spacing(), box.y().spacing(), box.z().spacing()};
    this.sums = new double[channels];
    this.check = new double[channels];
  }

  /** Averages over the voxel with this centre, {@code voxelsAway} from the observer. */
  void visit(double x, double y, double z, double voxelsAway) {
    centreX = x;
    centreY = y;
    centreZ = z;
    if (voxelsAway < 3) {
      sample(VoxelKernel.POINTS, VoxelKernel.POINTS);
    } else if (!cubicRulesSuffice()) {
      int mostPairs = voxelsAway < 12 ? 1024 : 256;
      sample(mostPairs / SHARE_FOR_HOLES, mostPairs);
    }
  }

  double meanMask() {
    return maskSum / points;
  }

  double window() {
    return sums[0] / points;
  }

  /** A sky template's mean, weighted by the mask and the selection. */
  double template(int index) {
    return sums[1 + index] / sums[0];
  }

  /**
   * Takes the eight Gauss points, and checks them against the corners and the centre. Both rules
   * are exact for cubics, and any straight edge through the voxel cuts off a corner. Holes can hide
   * between so few points, so the mask must be even.
   */
  private boolean cubicRulesSuffice() {
    maskSum = 0;
    Arrays.fill(check, 0);
    addCorners(check, 1.0 / 3, kernel.reach());
    add(check, 16.0 / 3, 0, 0, 0);
    boolean dark = maskSum == 0;
    restart();
    points = 8;
    if (dark) {
      return true;
    }
    if (kernel != VoxelKernel.NEAREST || !atlas.isEvenOver(centreX, centreY, centreZ, side)) {
      return false;
    }
    // At a step in the selection the rules may agree by chance, but hardly with so small an xyz
    // term too.
    if (Math.abs(addCorners(sums, 1, GAUSS_POINT)) > WINDOW_AGREEMENT * sums[0]) {
      return false;
    }
    for (int c = 0; c < sums.length; c++) {
      double agreement = c == 0 ? WINDOW_AGREEMENT : TEMPLATE_AGREEMENT;
      if (Math.abs(sums[c] - check[c]) > agreement * Math.abs(sums[c])) {
        return false;
      }
    }
    return true;
  }

  /** Takes opposite pairs of points, whose sum a gradient does not scatter. */
  private void sample(int fewestPairs, int mostPairs) {
    restart();
    double squares = 0;
    int pairs = 0;
    for (int goal = fewestPairs; goal <= mostPairs; goal += PAIRS_A_STEP) {
      for (; pairs < goal; pairs++) {
        double dx = kernel.offset(pairs, 0);
        double dy = kernel.offset(pairs, 1);
        double dz = kernel.offset(pairs, 2);
        double pair = add(sums, 1, dx, dy, dz) + add(sums, 1, -dx, -dy, -dz);
        squares += pair * pair;
      }
      double total = sums[0];
      double variance = squares - total * total / pairs;
      if (variance <= TARGET_ERROR * TARGET_ERROR * total * total) {
        break;
      }
    }
    points = 2 * pairs;
  }

  private void restart() {
    Arrays.fill(sums, 0);
    maskSum = 0;
  }

  /** Adds the corners of a cube, and returns the window's sum over them with alternating signs. */
  private double addCorners(double[] target, double weight, double offset) {
    double alternating = 0;
    for (int corner = 0; corner < 8; corner++) {
      int x = (corner & 4) == 0 ? -1 : 1;
      int y = (corner & 2) == 0 ? -1 : 1;
      int z = (corner & 1) == 0 ? -1 : 1;
      alternating += x * y * z * add(target, weight, x * offset, y * offset, z * offset);
    }
    return alternating;
  }

  /** Adds the point at these offsets in voxels, and returns the window there. */
  private double add(double[] target, double weight, double dx, double dy, double dz) {
    double x = centreX + dx * side[0];
    double y = centreY + dy * side[1];
    double z = centreZ + dz * side[2];
    double selection = radial.at(Math.sqrt(x * x + y * y + z * z));
    double mask = atlas.addTo(target, weight * selection, x, y, z);
    maskSum += mask;
    return mask * selection;
  }
}
