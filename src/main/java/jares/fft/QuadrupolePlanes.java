package jares.fft;

import jares.base.Floats;
import jares.fft.lines.ComplexRows;
import jares.grid.Footprint;
import java.util.List;
import java.util.stream.Stream;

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
  /** What each place of a plane's complex rows has for ky, kz, kz^2 - ky^2 and z. */
  record PlaneTables(float[] ky, float[] kz, float[] difference, float[] z) {
    static PlaneTables of(ModeLayout layout, SightLines sightLines) {
      int rows = layout.box().n2();
      return new PlaneTables(
          layout.tabulate(rows, (row, column) -> layout.alongY(column)),
          layout.tabulate(rows, (row, column) -> layout.alongZ(row)),
          layout.tabulate(
              rows,
              (row, column) ->
                  Math.pow(layout.alongZ(row), 2) - Math.pow(layout.alongY(column), 2)),
          layout.tabulate(rows, (row, column) -> sightLines.alongZ(row)));
    }
  }

  /** The places among the five sets of rows. Three of them also take Y0, Y1 and Y2. */
  private static final int G = 0;

  private static final int LINEAR = 1;
  private static final int XX = 2;
  private static final int E = 3;
  private static final int XZ = 4;
  private static final int[] POWERS = {XZ, LINEAR, E};

  private final Footprint footprint;
  private final SightLines sightLines;
  private final PlaneTables tables;
  private final PlaneFft plane;
  private final ComplexRows[] five;
  private final int columns;
  private final float[] packed;

  QuadrupolePlanes(DistributedFft plain, SightLines sightLines, PlaneTables tables) {
    this.sightLines = sightLines;
    this.tables = tables;
    footprint = plain.footprint();
    plane = new PlaneFft(plain.layout(), plain.mayUseVectors());
    five = Stream.generate(plane::newRows).limit(XZ + 1).toArray(ComplexRows[]::new);
    columns = plain.layout().columnsBelowNyquist(0);
    packed = new float[footprint.largestPlane()];
  }

  void inverse(int x, List<Transpose> cubes, float[] q) {
    int from = footprint.fromZ(x);
    int to = footprint.toZ(x);
    int n = footprint.size(x);
    for (int cube = 0; cube < cubes.size(); cube++) {
      cubes.get(cube).readPlane(x, five[cube]);
    }
    for (int part = 0; part < 2; part++) {
      split(five[G].part(part), five[E].part(part));
      Floats.multiply(tables.kz, five[LINEAR].part(part), five[XZ].part(part), tables.kz.length);
    }
    for (ComplexRows rows : five) {
      plane.inverseAlongZ(rows, columns);
    }
    float along = (float) sightLines.alongX(x);
    int width = five[G].width();
    for (int part = 0; part < 2; part++) {
      setEvenPowers(along, part, from * width, to * width);
      setOddPower(along, five[G].part(part), five[LINEAR].part(part), from * width, to * width);
    }
    for (int power = 2; power >= 0; power--) {
      plane.inverseAlongY(five[POWERS[power]], from, to);
      plane.voxels().gather(footprint.runs(x), power == 2 ? q : packed);
      if (power < 2) {
        multiplyAndAdd(q, sightLines.alongY(x), packed);
      }
    }
    Floats.multiply(sightLines.inverseSquares(x), q, q, n);
  }

  /** The adjoint. */
  void forward(int x, float[] q, List<Transpose> cubes) {
    int from = footprint.fromZ(x);
    int to = footprint.toZ(x);
    int n = footprint.size(x);
    plane.voxels().clear();
    for (int power = 0; power < 3; power++) {
      Floats.multiply(
          power == 0 ? sightLines.inverseSquares(x) : sightLines.alongY(x),
          power == 0 ? q : packed,
          packed,
          n);
      plane.voxels().scatter(footprint.runs(x), packed);
      plane.forwardAlongY(five[POWERS[power]], from, to);
    }
    float along = (float) sightLines.alongX(x);
    int width = five[G].width();
    for (int part = 0; part < 2; part++) {
      takeEvenPowers(along, part, from * width, to * width);
      takeOddPower(along, five[G].part(part), five[LINEAR].part(part), from * width, to * width);
    }
    for (ComplexRows rows : five) {
      plane.forwardAlongZ(rows, from, to, columns);
    }
    for (int part = 0; part < 2; part++) {
      join(five[G].part(part), five[E].part(part));
      Floats.addProduct(tables.kz, five[XZ].part(part), five[LINEAR].part(part), tables.kz.length);
    }
    for (int cube = 0; cube < cubes.size(); cube++) {
      cubes.get(cube).writePlane(x, five[cube]);
    }
  }

  /** Replaces g by kz g, and sets E. */
  private void split(float[] g, float[] e) {
    float[] kz = tables.kz;
    float[] difference = tables.difference;
    for (int i = 0; i < kz.length; i++) {
      float own = g[i];
      e[i] = difference[i] * own;
      g[i] = kz[i] * own;
    }
  }

  private void join(float[] g, float[] e) {
    float[] kz = tables.kz;
    float[] difference = tables.difference;
    for (int i = 0; i < kz.length; i++) {
      g[i] = kz[i] * g[i] + difference[i] * e[i];
    }
  }

  /** Replaces [kx kz g] by Y0, and [E] by Y2. */
  private void setEvenPowers(float x, int part, int from, int to) {
    float[] z = tables.z;
    float[] xx = five[XX].part(part);
    float[] e = five[E].part(part);
    float[] xz = five[XZ].part(part);
    float square = x * x;
    float thrice = 3 * x;
    for (int i = from; i < to; i++) {
      xz[i] = square * xx[i] + z[i] * (thrice * xz[i] + z[i] * (0.75f * e[i] - 0.5f * xx[i]));
    }
    for (int i = from; i < to; i++) {
      e[i] = -0.5f * xx[i] - 0.75f * e[i];
    }
  }

  private void takeEvenPowers(float x, int part, int from, int to) {
    float[] z = tables.z;
    float[] xx = five[XX].part(part);
    float[] e = five[E].part(part);
    float[] xz = five[XZ].part(part);
    float square = x * x;
    float thrice = 3 * x;
    for (int i = from; i < to; i++) {
      float first = xz[i];
      float last = e[i];
      float once = z[i] * first;
      float twice = z[i] * once;
      xx[i] = square * first - 0.5f * (twice + last);
      e[i] = 0.75f * (twice - last);
      xz[i] = thrice * once;
    }
  }

  /** Replaces [kx g] by Y1. */
  private void setOddPower(float x, float[] ofZ, float[] ofX, int from, int to) {
    float[] z = tables.z;
    float[] ky = tables.ky;
    for (int i = from; i < to; i++) {
      ofX[i] = 3 * ky[i] * (x * ofX[i] + z[i] * ofZ[i]);
    }
  }

  private void takeOddPower(float x, float[] ofZ, float[] ofX, int from, int to) {
    float[] z = tables.z;
    float[] ky = tables.ky;
    for (int i = from; i < to; i++) {
      float own = 3 * ky[i] * ofX[i];
      ofZ[i] = z[i] * own;
      ofX[i] = x * own;
    }
  }

  /** One step of Horner's rule. */
  private static void multiplyAndAdd(float[] sum, float[] y, float[] term) {
    for (int i = 0; i < y.length; i++) {
      sum[i] = sum[i] * y[i] + term[i];
    }
  }
}
