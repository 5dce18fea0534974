package jares.sky;

/**
 * The sky as the cells of a cube around the observer, 2^level along each side of a face. Their
 * areas differ by a factor of 5, but one division finds a direction's cell. Cells count by face
 * (+x, -x, +y, -y, +z, -z), then by the face's other two axes in order.
 */
public record CubeCells(int level) {
  public static final int FACES = 6;

  public int side() {
    return 1 << level;
  }

  public int onAFace() {
    return 1 << (2 * level);
  }

  public int count() {
    return FACES * onAFace();
  }

  /** The cell towards a vector of any length. */
  public int cell(double x, double y, double z) {
    // Masks stand for branches, which randoms in no order would make the processor mispredict.
    long bx = Double.doubleToRawLongBits(x);
    long by = Double.doubleToRawLongBits(y);
    long bz = Double.doubleToRawLongBits(z);
    long xLeads = smaller(by, bx);
    long leader = (bx & xLeads) | (by & ~xLeads);
    long notZ = smaller(bz, leader);
    long onX = xLeads & notZ;
    double depth = Double.longBitsToDouble((leader & notZ) | (bz & ~notZ));
    int face = (int) (4 + 2 * (notZ + onX) + (Double.doubleToRawLongBits(depth + 0.0) >>> 63));
    return cell(
        face,
        Math.abs(depth),
        Double.longBitsToDouble((by & onX) | (bx & ~onX)),
        Double.longBitsToDouble((bz & notZ) | (by & ~notZ)));
  }

  public int face(int cell) {
    return cell >> (2 * level);
  }

  public int inFace(int cell) {
    return cell & (onAFace() - 1);
  }

  /** The cell of a coarser cube that holds one of this cube's. */
  public int within(CubeCells coarser, int cell) {
    int steps = level - coarser.level;
    return ((cell >> (level + steps)) << coarser.level) | ((cell & (side() - 1)) >> steps);
  }

  public Direction centre(int cell) {
    return towards(cell, 0.5, 0.5);
  }

  /** A place in a cell, given as shares of its two sides. */
  public Direction towards(int cell, double along, double across) {
    int face = face(cell);
    double u = coordinate(cell >> level, along);
    double v = coordinate(cell, across);
    double scale = 1 / Math.sqrt(1 + u * u + v * v);
    double depth = face % 2 == 0 ? scale : -scale;
    return face < 2
        ? new Direction(depth, scale * u, scale * v)
        : face < 4
            ? new Direction(scale * u, depth, scale * v)
            : new Direction(scale * u, scale * v, depth);
  }

  /** In steradians, by the midpoint rule. */
  public double solidAngle(int cell) {
    double u = coordinate(cell >> level, 0.5);
    double v = coordinate(cell, 0.5);
    double square = 1 + u * u + v * v;
    return 4 / (onAFace() * square * Math.sqrt(square));
  }

  /** All ones if the first of two doubles is the smaller in size, and otherwise 0. */
  private static long smaller(long first, long second) {
    return ((first & Long.MAX_VALUE) - (second & Long.MAX_VALUE)) >> 63;
  }

  private double coordinate(int lowBits, double share) {
    return 2 * ((lowBits & (side() - 1)) + share) / side() - 1;
  }

  private int cell(int face, double depth, double u, double v) {
    double scale = 0.5 * side() / depth;
    // At the observer the product is NaN, which casts to 0.
    int i = Math.min(side() - 1, (int) ((u + depth) * scale));
    int j = Math.min(side() - 1, (int) ((v + depth) * scale));
    return (((face << level) + i) << level) + j;
  }
}
