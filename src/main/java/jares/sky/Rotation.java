package jares.sky;

/** A change of axes. Each component has its own method, so that using it allocates nothing. */
public final class Rotation {
  public static final Rotation IDENTITY = new Rotation(1, 0, 0, 0, 1, 0, 0, 0, 1);

  private final double[] m;

  private Rotation(double... rowMajor) {
    this.m = rowMajor;
  }

  static Rotation aboutX(double degrees) {
    double c = Math.cos(Math.toRadians(degrees));
    double s = Math.sin(Math.toRadians(degrees));
    return new Rotation(1, 0, 0, 0, c, s, 0, -s, c);
  }

  static Rotation aboutY(double degrees) {
    double c = Math.cos(Math.toRadians(degrees));
    double s = Math.sin(Math.toRadians(degrees));
    return new Rotation(c, 0, -s, 0, 1, 0, s, 0, c);
  }

  static Rotation aboutZ(double degrees) {
    double c = Math.cos(Math.toRadians(degrees));
    double s = Math.sin(Math.toRadians(degrees));
    return new Rotation(c, s, 0, -s, c, 0, 0, 0, 1);
  }

  public double x(double x, double y, double z) {
    return m[0] * x + m[1] * y + m[2] * z;
  }

  public double y(double x, double y, double z) {
    return m[3] * x + m[4] * y + m[5] * z;
  }

  public double z(double x, double y, double z) {
    return m[6] * x + m[7] * y + m[8] * z;
  }

  Rotation inverse() {
    return new Rotation(m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]);
  }

  Rotation then(Rotation next) {
    double[] product = new double[9];
    for (int column = 0; column < 3; column++) {
      product[column] = next.x(m[column], m[3 + column], m[6 + column]);
      product[3 + column] = next.y(m[column], m[3 + column], m[6 + column]);
      product[6 + column] = next.z(m[column], m[3 + column], m[6 + column]);
    }
    return new Rotation(product);
  }
}
