package jares.fft;

import jares.base.Vectors;
import jares.grid.Footprint;
import java.util.Arrays;
import java.util.List;

/**
 * The passes along z and y of a {@link QuadrupoleFft}, between a plane of the three {@link
 * QuadrupoleSlices} and q in its observed voxels. With E = (kz^2 - ky^2) g, and brackets for the
 * transform along z,
 *
 * <pre>
 * r^2 q = IDFT(Y0) + y IDFT(Y1) + y^2 IDFT(Y2)
 * Y0 = (x^2 - z^2 / 2) [Dxx] + 3/4 z^2 [E] + 3 x z [kx kz g]
 * Y1 = 3 ky (x [kx g] + z [kz g])
 * Y2 = -[Dxx] / 2 - 3/4 [E]
 * </pre>
 *
 * An instance serves one thread.
 */
final class QuadrupolePlanes {
  private final ModeLayout layout;
  private final Footprint footprint;
  private final SightLines sightLines;
  private final PlaneFft plane;
  private final double[] ky;
  private final double[] kySquared;

  /** E, and kx kz g. */
  private final double[][] difference;

  private final double[][] mixed;
  private final double[] packed;

  QuadrupolePlanes(ModeLayout layout, Footprint footprint, SightLines sightLines, boolean batched) {
    this.layout = layout;
    this.footprint = footprint;
    this.sightLines = sightLines;
    plane = new PlaneFft(layout.box(), batched);
    ky = layout.alongY();
    kySquared = Arrays.stream(ky).map(k -> k * k).toArray();
    difference = new double[2 * layout.box().n2()][ky.length];
    mixed = new double[difference.length][ky.length];
    packed = new double[footprint.largestPlane()];
  }

  /** Sets q, and destroys the three. */
  void inverse(int x, double[][][] three, double[] q) {
    int from = footprint.fromZ(x);
    int to = footprint.toZ(x);
    for (int row = 0; row < difference.length; row++) {
      double kz = layout.alongZ(row / 2);
      setDifference(kz, three[0][row], difference[row]);
      Vectors.scale(kz, three[0][row], three[0][row], ky.length);
      Vectors.scale(kz, three[1][row], mixed[row], ky.length);
    }
    five(three).forEach(plane::inverseAlongZ);
    double along = sightLines.alongX(x);
    for (int row = 2 * from; row < 2 * to; row++) {
      double z = sightLines.alongZ(row / 2);
      setEvenPowers(along, z, three[2][row], difference[row], mixed[row]);
      Vectors.combine(3 * along, three[1][row], 3 * z, three[0][row], three[1][row], ky.length);
      Vectors.multiply(ky, three[1][row], three[1][row], ky.length);
    }
    Arrays.fill(q, 0, footprint.size(x), 0);
    for (int power = 0; power < 3; power++) {
      plane.inverseAlongY(powers(three).get(power), from, to);
      footprint.gather(x, plane.voxels(), packed);
      sightLines.addWeighted(x, power, packed, q);
    }
  }

  /** The adjoint. */
  void forward(int x, double[] q, double[][][] three) {
    int from = footprint.fromZ(x);
    int to = footprint.toZ(x);
    for (int power = 0; power < 3; power++) {
      sightLines.weigh(x, power, q, packed);
      footprint.scatterAlone(x, packed, plane.voxels());
      plane.forwardAlongY(powers(three).get(power), from, to);
    }
    double along = sightLines.alongX(x);
    for (int row = 2 * from; row < 2 * to; row++) {
      double z = sightLines.alongZ(row / 2);
      Vectors.combine(
          along * along - z * z / 2, mixed[row], -0.5, difference[row], three[2][row], ky.length);
      Vectors.combine(0.75 * z * z, mixed[row], -0.75, difference[row], difference[row], ky.length);
      Vectors.scale(3 * along * z, mixed[row], mixed[row], ky.length);
      Vectors.multiply(ky, three[1][row], three[1][row], ky.length);
      Vectors.scale(3 * z, three[1][row], three[0][row], ky.length);
      Vectors.scale(3 * along, three[1][row], three[1][row], ky.length);
    }
    five(three).forEach(rows -> plane.forwardAlongZ(rows, from, to));
    for (int row = 0; row < difference.length; row++) {
      double kz = layout.alongZ(row / 2);
      addDifference(kz, difference[row], three[0][row]);
      Vectors.combine(1, three[1][row], kz, mixed[row], three[1][row], ky.length);
    }
  }

  private List<double[][]> five(double[][][] three) {
    return List.of(three[0], three[1], three[2], difference, mixed);
  }

  /** Where Y0, Y1 and Y2 are kept. */
  private List<double[][]> powers(double[][][] three) {
    return List.of(mixed, three[1], difference);
  }

  private void setDifference(double kz, double[] g, double[] out) {
    double square = kz * kz;
    double[] other = kySquared;
    for (int i = 0; i < out.length; i++) {
      out[i] = (square - other[i]) * g[i];
    }
  }

  private void addDifference(double kz, double[] from, double[] g) {
    double square = kz * kz;
    double[] other = kySquared;
    for (int i = 0; i < g.length; i++) {
      g[i] = kz * g[i] + (square - other[i]) * from[i];
    }
  }

  /** Replaces [kx kz g] by Y0, and [E] by Y2. */
  private static void setEvenPowers(double x, double z, double[] xx, double[] e, double[] xz) {
    double ofXx = x * x - z * z / 2;
    double ofE = 0.75 * z * z;
    double ofXz = 3 * x * z;
    for (int i = 0; i < e.length; i++) {
      xz[i] = ofXx * xx[i] + ofE * e[i] + ofXz * xz[i];
    }
    Vectors.combine(-0.5, xx, -0.75, e, e, e.length);
  }
}
