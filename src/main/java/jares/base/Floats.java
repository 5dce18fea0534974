package jares.base;

/**
 * As {@link Vectors}, in single precision. HotSpot vectorises a loop only if it is small and every
 * access has the same index.
 */
public final class Floats {
  private Floats() {}

  /** Sets out to a b. It may be either of them. */
  public static void multiply(float[] a, float[] b, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** Sets out to c a. */
  public static void scale(float c, float[] a, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = c * a[i];
    }
  }

  /** Sets out to c a + d b. */
  public static void combine(float c, float[] a, float d, float[] b, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = c * a[i] + d * b[i];
    }
  }

  /** Adds a b to out. */
  public static void addProduct(float[] a, float[] b, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += a[i] * b[i];
    }
  }

  /** Sets out to c - a b. */
  public static void lessProduct(float[] c, float[] a, float[] b, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = c[i] - a[i] * b[i];
    }
  }

  /** The sum of a b, in double precision. */
  public static double dot(float[] a, float[] b, int n) {
    double even = 0;
    double odd = 0;
    for (int i = 1; i < n; i += 2) {
      even += a[i - 1] * b[i - 1];
      odd += a[i] * b[i];
    }
    return even + odd + (n % 2 == 0 ? 0 : a[n - 1] * b[n - 1]);
  }

  /** In double precision. */
  public static double sum(float[] a, int n) {
    double even = 0;
    double odd = 0;
    for (int i = 1; i < n; i += 2) {
      even += a[i - 1];
      odd += a[i];
    }
    return even + odd + (n % 2 == 0 ? 0 : a[n - 1]);
  }

  /** The largest element, or 0 if that is more. */
  public static float largest(float[] a, int n) {
    float most = 0;
    for (int i = 0; i < n; i++) {
      most = a[i] > most ? a[i] : most;
    }
    return most;
  }

  /** Copies a run of numbers into double precision. */
  public static void widen(float[] from, int at, double[] to, int n) {
    for (int i = 0; i < n; i++) {
      to[i] = from[at + i];
    }
  }

  /** Rounds a run of numbers to single precision. */
  public static void narrow(double[] from, float[] to, int at, int n) {
    for (int i = 0; i < n; i++) {
      to[at + i] = (float) from[i];
    }
  }

  /** Multiplies a run of numbers by c. */
  public static void scale(float c, float[] a, int from, int count) {
    for (int i = from; i < from + count; i++) {
      a[i] *= c;
    }
  }
}
