package jares.io.table;

/** A value stored as the float nearest to a cut's edge lies on that edge, as it would in text. */
public final class CutEdges {
  private CutEdges() {}

  /** A float may also have been widened, or printed in full, before the table was saved. */
  public static boolean isOn(double edge, double value, boolean singlePrecision) {
    double rounded = (float) edge;
    boolean blurred = singlePrecision || Math.abs(edge) < 0x1p24;
    return blurred
        && Double.isFinite(rounded)
        && (singlePrecision ? (double) (float) value : value) == rounded;
  }

  /** The edge if the value is on it, else the value. */
  public static double snap(double edge, double value, boolean singlePrecision) {
    return isOn(edge, value, singlePrecision) ? edge : value;
  }
}
