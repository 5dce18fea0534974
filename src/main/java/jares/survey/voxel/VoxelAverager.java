package jares.survey.voxel;

import jares.base.Vectors;
import jares.grid.Box;
import jares.grid.Octants;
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

  /** A window that bends is taken in so many parts along a voxel's side. */
  private static final int SIDE = 4;

  private static final int PARTS = SIDE * SIDE * SIDE;

  private static final double[][] PART_POINTS =
      IntStream.range(0, 3)
          .mapToObj(
              axis -> IntStream.range(0, PARTS).mapToDouble(part -> inPart(part, axis)).toArray())
          .toArray(double[][]::new);

  private final Box box;
  private final Integrand integrand;
  private final double[] centre = new double[3];
  private final double[] sides;

  /** By octant, and then by function. */
  private final double[][] sums;

  private double points;

  /** What takes the octants' departures from the mean to those of their own means. */
  private double stretch = 1;

  public VoxelAverager(Box box, int functions, Integrand integrand) {
    this.box = box;
    this.integrand = integrand;
    sides = new double[] {box.x().spacing(), box.y().spacing(), box.z().spacing()};
    sums = new double[Octants.COUNT][functions];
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
                    centre[0] + Octants.side(c, 0) * sides[0] / 2,
                    centre[1] + Octants.side(c, 1) * sides[1] / 2,
                    centre[2] + Octants.side(c, 2) * sides[2] / 2));
    return corners;
  }

  public double mean(int function) {
    return total(function) / points;
  }

  /** Sets a function's mean in each octant, after any rule but {@link #takeCorners}. */
  public void inOctants(int function, double[] means) {
    double mean = mean(function);
    for (int octant = 0; octant < Octants.COUNT; octant++) {
      means[octant] = mean + stretch * (Octants.COUNT * sums[octant][function] / points - mean);
    }
  }

  /** Takes so many points, a multiple of 32, in a cube that is {@code width} voxels wide. */
  public void sample(int count, double width) {
    sample(VoxelKernel.NEAREST, width, count / 2, count / 2);
  }

  /**
   * Takes opposite pairs of points, whose sum a gradient does not scatter, until the error is
   * small.
   */
  public void sample(VoxelKernel kernel, double width, int fewestPairs, int mostPairs) {
    clear();
    double squares = 0;
    int pairs = 0;
    for (int goal = fewestPairs; goal <= mostPairs; goal += PAIRS_A_STEP) {
      for (; pairs < goal; pairs++) {
        double dx = width * kernel.offset(pairs, 0);
        double dy = width * kernel.offset(pairs, 1);
        double dz = width * kernel.offset(pairs, 2);
        int octant = VoxelKernel.octantOf(pairs);
        double pair =
            add(octant, 1, dx, dy, dz) + add(Octants.COUNT - 1 - octant, 1, -dx, -dy, -dz);
        squares += pair * pair;
      }
      double total = total(0);
      if (squares - total * total / pairs <= TARGET_ERROR * TARGET_ERROR * total * total) {
        break;
      }
    }
    points = 2 * pairs;
  }

  /** Takes the centre and the corners of a kernel's reach. Any straight edge cuts off a corner. */
  public void takeCorners(VoxelKernel kernel) {
    clear();
    addCorners(1.0 / 3, kernel.reach());
    add(0, 16.0 / 3, 0, 0, 0);
    points = 8;
  }

  /** Takes the eight Gauss points after {@link #takeCorners}. Both rules are exact for cubics. */
  public boolean gaussPointsAgree() {
    double[] check = new double[sums[0].length];
    Arrays.setAll(check, this::total);
    clear();
    stretch = 0.25 / GAUSS_POINT;
    // At a step the rules may agree by chance, but hardly with so small an xyz term too.
    boolean agree = Math.abs(addCorners(1, GAUSS_POINT)) <= FIRST_AGREEMENT * total(0);
    for (int f = 0; f < check.length; f++) {
      agree &=
          Math.abs(total(f) - check[f])
              <= (f == 0 ? FIRST_AGREEMENT : OTHER_AGREEMENT) * Math.abs(total(f));
    }
    return agree;
  }

  /**
   * Averages the first function alone. Where it is nearly linear, its {@link VoxelCorners} and its
   * centre are enough. Elsewhere this takes a point in each part.
   */
  public void probe(double[] corners) {
    clear();
    double middle = add(0, 0, 0, 0, 0);
    double level = Vectors.sum(corners, corners.length) / 8;
    double[] slopes = new double[3];
    for (int corner = 0; corner < 8; corner++) {
      for (int axis = 0; axis < 3; axis++) {
        slopes[axis] += Octants.side(corner, axis) * corners[corner] / 4;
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
      points = Octants.COUNT;
      for (int octant = 0; octant < Octants.COUNT; octant++) {
        sums[octant][0] = (level + 2 * middle) / 3 + (corners[octant] - level) / 2;
      }
      return;
    }
    points = PARTS;
    for (int part = 0; part < PARTS; part++) {
      int octant = 4 * (along(part, 0) / 2) + 2 * (along(part, 1) / 2) + along(part, 2) / 2;
      add(octant, 1, PART_POINTS[0][part], PART_POINTS[1][part], PART_POINTS[2][part]);
    }
  }

  private void clear() {
    stretch = 1;
    for (double[] ofOctant : sums) {
      Arrays.fill(ofOctant, 0);
    }
  }

  private double total(int function) {
    double total = 0;
    for (double[] ofOctant : sums) {
      total += ofOctant[function];
    }
    return total;
  }

  /** A part's place along an axis, from 0. */
  private static int along(int part, int axis) {
    return (axis == 0 ? part / (SIDE * SIDE) : axis == 1 ? part / SIDE : part) % SIDE;
  }

  /**
   * In voxels from the centre. No two parts' points share a coordinate, so a straight edge is seen
   * well.
   */
  private static double inPart(int part, int axis) {
    int others = SIDE * along(part, (axis + 1) % 3) + along(part, (axis + 2) % 3);
    return (along(part, axis) + ((7 * others + 3) % (SIDE * SIDE) + 0.5) / (SIDE * SIDE)) / SIDE
        - 0.5;
  }

  /**
   * Adds the corners of a cube, and returns the first function's sum over them with alternating
   * signs.
   */
  private double addCorners(double weight, double offset) {
    double alternating = 0;
    for (int corner = 0; corner < 8; corner++) {
      int x = Octants.side(corner, 0);
      int y = Octants.side(corner, 1);
      int z = Octants.side(corner, 2);
      alternating += x * y * z * add(corner, weight, x * offset, y * offset, z * offset);
    }
    return alternating;
  }

  /** Adds the point at these offsets in voxels. */
  private double add(int octant, double weight, double dx, double dy, double dz) {
    double x = centre[0] + dx * sides[0];
    double y = centre[1] + dy * sides[1];
    double z = centre[2] + dz * sides[2];
    Rotation turn = box.toFrame();
    return integrand.addTo(sums[octant], weight, turn.x(x, y, z), turn.y(x, y, z), turn.z(x, y, z));
  }
}
