package jares.sky;

/**
 * The sky as the pixels of a cube around the observer. Their areas differ by a factor of 5, but one
 * division finds a direction's pixel. A pixel's number has its face (+x, -x, +y, -y, +z, -z), then
 * its row and its column, which go along the face's other two axes in order.
 *
 * @param level the bits of a row or a column
 * @param side the pixels along a face. Unless that is 2^level, some numbers have no pixel
 */
public record SkyCube(int level, int side) {
  public static final int FACES = 6;

  public SkyCube(int level) {
    this(level, 1 << level);
  }

  public static SkyCube ofSide(int side) {
    return new SkyCube(Integer.SIZE - Integer.numberOfLeadingZeros(side - 1), side);
  }

  public int onAFace() {
    return 1 << (2 * level);
  }

  public int count() {
    return FACES * onAFace();
  }

  /** The pixel towards a vector of any length. */
  public int pixel(double x, double y, double z) {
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
    double u = Double.longBitsToDouble((by & onX) | (bx & ~onX));
    double v = Double.longBitsToDouble((bz & notZ) | (by & ~notZ));
    double half = Math.abs(depth);
    double scale = 0.5 * side / half;
    // At the observer the products are NaN, which casts to 0.
    return number(
        face,
        Math.min(side - 1, (int) ((u + half) * scale)),
        Math.min(side - 1, (int) ((v + half) * scale)));
  }

  public int number(int face, int row, int column) {
    return (((face << level) + row) << level) + column;
  }

  public int face(int pixel) {
    return pixel >> (2 * level);
  }

  public int row(int pixel) {
    return column(pixel >> level);
  }

  public int column(int pixel) {
    return pixel & ((1 << level) - 1);
  }

  public int inFace(int pixel) {
    return pixel & (onAFace() - 1);
  }

  /** The pixel of a cube of a lower level that holds one of this cube's. */
  public int within(SkyCube coarser, int pixel) {
    int steps = level - coarser.level;
    return coarser.number(face(pixel), row(pixel) >> steps, column(pixel) >> steps);
  }

  public Direction centre(int pixel) {
    return towards(pixel, 0.5, 0.5);
  }

  /** The direction of a place that lies so many pixels from a pixel's first corner. */
  public Direction towards(int pixel, double along, double across) {
    int face = face(pixel);
    double u = coordinate(row(pixel) + along);
    double v = coordinate(column(pixel) + across);
    double scale = 1 / Math.sqrt(1 + u * u + v * v);
    double depth = face % 2 == 0 ? scale : -scale;
    return face < 2
        ? new Direction(depth, scale * u, scale * v)
        : face < 4
            ? new Direction(scale * u, depth, scale * v)
            : new Direction(scale * u, scale * v, depth);
  }

  /** In steradians, by the midpoint rule. */
  public double solidAngle(int pixel) {
    double u = coordinate(row(pixel) + 0.5);
    double v = coordinate(column(pixel) + 0.5);
    double square = 1 + u * u + v * v;
    return 4 / (side * side * square * Math.sqrt(square));
  }

  /** All ones if the first of two doubles is the smaller in size, and otherwise 0. */
  private static long smaller(long first, long second) {
    return ((first & Long.MAX_VALUE) - (second & Long.MAX_VALUE)) >> 63;
  }

  private double coordinate(double pixels) {
    return 2 * pixels / side - 1;
  }
}
