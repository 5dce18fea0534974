package jares.survey.voxel;

import jares.base.Vectors;
import jares.grid.Box;
import jares.sky.Rotation;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Averages some functions of position over one voxel at a time. Each method is a rule of
 * quadrature, after which {@link #mean} has its result. The points are fixed, so the result depends
 * on the voxel alone. An instance serves one thread.
 */
public final class VoxelAverager {
  /** The functions. The first is a window or a weight, by which the rules judge their accuracy. */
  @FunctionalInterface
  public interface Integrand {
    /**
     * Adds a weight times each function at a position to its sum, and returns the first. The
     * position is in Mpc/h, on the frame's axes.
     */
    double addTo(double[] sums, double weight, double x, double y, double z);
  }

  private static final double GAUSS_POINT = 0.5 / Math.sqrt(3);

  /** How closely the two cubic rules must agree, on the first function and on the others. */
  private static final double FIRST_AGREEMENT = 0.003;

  private static final double OTHER_AGREEMENT = 0.02;

  /** Sampling stops at this relative error, as independent points would have it. */
  private static final double TARGET_ERROR = 0.008;

  private static final int PAIRS_A_STEP = 16;

  /** The share of its mean by which a nearly linear window may bend. */
  private static final double BEND = 0.05;

  private static final double[][] PART_POINTS =
      IntStream.range(0, 3)
          .mapToObj(
              axis ->
                  IntStream.range(0, EdgeVariance.PARTS)
                      .mapToDouble(part -> inPart(part, axis))
                      .toArray())
          .toArray(double[][]::new);

  private final Box box;
  private final Integrand integrand;
  private final double[] centre = new double[3];
  private final double[] sides;
  private final double[] sums;
  private final double[] parts = new double[EdgeVariance.PARTS];
  private double points;

  public VoxelAverager(Box box, int functions, Integrand integrand) {
    this.box = box;
    this.integrand = integrand;
    sides = new double[] {box.x().spacing(), box.y().spacing(), box.z().spacing()};
    sums = new double[functions];
  }

  /** For one function. */
  public VoxelAverager(Box box, WindowShape shape) {
    this(
        box,
        1,
        (sums, weight, x, y, z) -> {
          double value = shape.at(x, y, z);
          sums[0] += weight * value;
          return value;
        });
  }

  /** Goes to a voxel y * N2 + z of a plane, and returns its distance from the observer. */
  public double moveTo(int plane, int voxel) {
    centre[0] = box.x().centre(plane);
    centre[1] = box.y().centre(voxel / box.n2());
    centre[2] = box.z().centre(voxel % box.n2());
    return Math.sqrt(Vectors.dot(centre, centre, 3));
  }

  /** On the frame's axes. */
  public double[] centre() {
    return box.toFrame().apply(centre[0], centre[1], centre[2]);
  }

  /** The same for each of its corners. */
  public double[][] corners() {
    double[][] corners = new double[8][];
    Arrays.setAll(
        corners,
        c ->
            box.toFrame()
                .apply(
                    centre[0] + side(c, 0) * sides[0] / 2,
                    centre[1] + side(c, 1) * sides[1] / 2,
                    centre[2] + side(c, 2) * sides[2] / 2));
    return corners;
  }

  public double mean(int function) {
    return sums[function] / points;
  }

  /** Takes so many points, in a cube that is {@code width} voxels wide. */
  public void sample(int count, double width) {
    sample(VoxelKernel.NEAREST, width, count / 2, count / 2);
  }

  /**
   * Takes opposite pairs of points, whose sum a gradient does not scatter, until the error is
   * small.
   */
  public void sample(VoxelKernel kernel, double width, int fewestPairs, int mostPairs) {
    Arrays.fill(sums, 0);
    double squares = 0;
    int pairs = 0;
    for (int goal = fewestPairs; goal <= mostPairs; goal += PAIRS_A_STEP) {
      for (; pairs < goal; pairs++) {
        double dx = width * kernel.offset(pairs, 0);
        double dy = width * kernel.offset(pairs, 1);
        double dz = width * kernel.offset(pairs, 2);
        double pair = add(1, dx, dy, dz) + add(1, -dx, -dy, -dz);
        squares += pair * pair;
      }
      double total = sums[0];
      if (squares - total * total / pairs <= TARGET_ERROR * TARGET_ERROR * total * total) {
        break;
      }
    }
    points = 2 * pairs;
  }

  /** Takes the centre and the corners of a kernel's reach. Any straight edge cuts off a corner. */
  public void takeCorners(VoxelKernel kernel) {
    Arrays.fill(sums, 0);
    addCorners(1.0 / 3, kernel.reach());
    add(16.0 / 3, 0, 0, 0);
    points = 8;
  }

  /** Takes the eight Gauss points after {@link #takeCorners}. Both rules are exact for cubics. */
  public boolean gaussPointsAgree() {
    double[] check = sums.clone();
    Arrays.fill(sums, 0);
    // At a step the rules may agree by chance, but hardly with so small an xyz term too.
    boolean agree = Math.abs(addCorners(1, GAUSS_POINT)) <= FIRST_AGREEMENT * sums[0];
    for (int f = 0; f < sums.length; f++) {
      agree &=
          Math.abs(sums[f] - check[f])
              <= (f == 0 ? FIRST_AGREEMENT : OTHER_AGREEMENT) * Math.abs(sums[f]);
    }
    return agree;
  }

  /**
   * Averages the first function alone, and returns its edge variance. Where it is nearly linear,
   * its {@link VoxelCorners} and its centre are enough. Elsewhere this takes a point in each part.
   */
  public double probe(EdgeVariance edges, double[] corners) {
    double middle = add(0, 0, 0, 0);
    double level = Vectors.sum(corners, corners.length) / 8;
    double[] slopes = new double[3];
    for (int corner = 0; corner < 8; corner++) {
      for (int axis = 0; axis < 3; axis++) {
        slopes[axis] += side(corner, axis) * corners[corner] / 4;
      }
    }
    double bend =
        Vectors.dot(corners, corners, 8) / 8
            - level * level
            - Vectors.dot(slopes, slopes, 3) / 4
            + (middle - level) * (middle - level);
    // A step through the middle fits a plane at the corners, but is steeper than any gradient.
    double steepest =
        Math.max(Math.abs(slopes[0]), Math.max(Math.abs(slopes[1]), Math.abs(slopes[2])));
    if (bend < BEND * BEND * level * level && steepest < level) {
      sums[0] = level + 2 * middle;
      points = 3;
      return edges.ofSlopes(slopes[0], slopes[1], slopes[2]) / (mean(0) * mean(0));
    }
    sums[0] = 0;
    points = parts.length;
    Arrays.setAll(
        parts, part -> add(1, PART_POINTS[0][part], PART_POINTS[1][part], PART_POINTS[2][part]));
    Arrays.setAll(parts, part -> (parts[part] - mean(0)) / sums[0]);
    return sums[0] > 0 ? edges.of(parts) : 0;
  }

  /**
   * In voxels from the centre. No two parts' points share a coordinate, so a straight edge is seen
   * well.
   */
  private static double inPart(int part, int axis) {
    int side = EdgeVariance.SIDE;
    int others =
        side * EdgeVariance.along(part, (axis + 1) % 3) + EdgeVariance.along(part, (axis + 2) % 3);
    return (EdgeVariance.along(part, axis)
                + ((7 * others + 3) % (side * side) + 0.5) / (side * side))
            / side
        - 0.5;
  }

  /**
   * Adds the corners of a cube, and returns the first function's sum over them with alternating
   * signs.
   */
  private double addCorners(double weight, double offset) {
    double alternating = 0;
    for (int corner = 0; corner < 8; corner++) {
      int x = side(corner, 0);
      int y = side(corner, 1);
      int z = side(corner, 2);
      alternating += x * y * z * add(weight, x * offset, y * offset, z * offset);
    }
    return alternating;
  }

  private static int side(int corner, int axis) {
    return (corner & (4 >> axis)) == 0 ? -1 : 1;
  }

  /** Adds the point at these offsets in voxels. */
  private double add(double weight, double dx, double dy, double dz) {
    double x = centre[0] + dx * sides[0];
    double y = centre[1] + dy * sides[1];
    double z = centre[2] + dz * sides[2];
    Rotation turn = box.toFrame();
    return integrand.addTo(sums, weight, turn.x(x, y, z), turn.y(x, y, z), turn.z(x, y, z));
  }
}
