package jares.survey.smooth;

/**
 * The root-raised-cosine kernel K, along one axis. Its response is 1 up to 0.8 of the Nyquist wave
 * number and 0 from 1.2 on, so no alias falls below 0.8. Its copies about the voxels are
 * orthonormal, so even shot noise stays white. Wave numbers here are over the Nyquist one.
 *
 * <p>It is applied to values in the eight octants of each voxel. The constants say what those are,
 * since each kind is smoothed already in its own way.
 */
public enum SmoothKernel {
  /** K, for objects that were shared between the nearest octants as clouds. */
  OF_CLOUDS,

  /** K, for a function's integral over each octant. */
  OF_INTEGRALS,

  /** K^2, for such integrals of a function that is taken to be even inside an octant. */
  SQUARED;

  /** The response is flat up to this wave number. */
  public static final double FLAT = 0.8;

  private static final double REACH = 2 - FLAT;
  private static final int STEPS = 480;

  public static double response(double k) {
    double past = (Math.abs(k) - FLAT) / (REACH - FLAT);
    return past <= 0 ? 1 : past >= 1 ? 0 : StrictMath.cos(Math.PI / 2 * past);
  }

  /** The response of a mean over one voxel. */
  public static double ofCell(double k) {
    double phase = Math.PI * k / 2;
    return phase == 0 ? 1 : StrictMath.sin(phase) / phase;
  }

  /** What the modes of the octants' values are multiplied by. */
  double onOctants(double k) {
    double ofOctant = ofCell(k / 2);
    return switch (this) {
      case OF_CLOUDS -> response(k) / (ofOctant * ofOctant);
      case OF_INTEGRALS -> response(k) / ofOctant;
      case SQUARED -> ofSquare(k) * ofOctant;
    };
  }

  /** The response of K^2, which is that of K convolved with itself. */
  private static double ofSquare(double k) {
    double step = 2 * REACH / STEPS;
    double sum = 0;
    for (int n = 0; n < STEPS; n++) {
      double q = (n + 0.5) * step - REACH;
      sum += response(q) * response(k - q);
    }
    return sum * step / 2;
  }
}
