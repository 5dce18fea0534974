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
 * The plain transform [p] can share the passes along y, as (x^2 + z^2) [p] in Y0 and [p] in Y2. An
 * instance serves one thread.
 */
final class QuadrupolePlanes {
  /** What each place of a plane's complex rows has for ky, kz, kz^2 - ky^2 and z. */
  record PlaneTables(float[] ky, float[] kz, float[] difference, float[] z) {
    static PlaneTables of(ModeLayout layout, SightLines sightLines) {
      ComplexRows rows = ComplexRows.padded(layout.box().n2(), layout.rowLength());
      return new PlaneTables(
          rows.tabulate((row, column) -> layout.directed(1, column)),
          rows.tabulate((row, column) -> layout.directed(2, row)),
          rows.tabulate(
              (row, column) ->
                  Math.pow(layout.directed(2, row), 2) - Math.pow(layout.directed(1, column), 2)),
          rows.tabulate((row, column) -> sightLines.alongZ(row)));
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
  private final Transpose plainCube;
  private final ComplexRows plainRows;
  private final float[] packed;

  QuadrupolePlanes(DistributedFft plain, SightLines sightLines, PlaneTables tables) {
    this.sightLines = sightLines;
    this.tables = tables;
    footprint = plain.footprint();
    plane = new PlaneFft(plain.layout(), plain.mayUseVectors());
    five = Stream.generate(plane::newRows).limit(XZ + 1).toArray(ComplexRows[]::new);

    columns = plain.layout().rowLength();
    plainCube = plain.cube();
    plainRows = plane.newRows();
    packed = new float[footprint.largestPlane()];
  }

  void inverse(int x, List<Transpose> cubes, float[] q) {
    setPowers(x, cubes);
    addUpPowers(x, q);
  }

  /** The adjoint. */
  void forward(int x, float[] q, List<Transpose> cubes) {
    splitIntoPowers(x, q);
    takePowers(x, cubes);
  }

  /** Sets the values to the plain transform's plus a weight times q. */
  void inverseWithPlain(int x, List<Transpose> cubes, float weight, float[] values) {
    setPowers(x, cubes);
    plainCube.readPlane(x, plainRows);
    plane.inverseAlongZ(plainRows, columns);
    for (int part = 0; part < 2; part++) {
      addPlain((float) sightLines.alongX(x), 1 / weight, part);
    }
    addUpPowers(x, values);
    Floats.scale(weight, values, values, footprint.size(x));
  }

  /** The adjoint. It overwrites the values. */
  void forwardWithPlain(int x, float[] values, float weight, List<Transpose> cubes) {
    Floats.scale(weight, values, values, footprint.size(x));
    splitIntoPowers(x, values);
    for (int part = 0; part < 2; part++) {
      takePlain((float) sightLines.alongX(x), 1 / weight, part);
    }
    plane.forwardAlongZ(plainRows, columns);
    plainCube.writePlane(x, plainRows);
    takePowers(x, cubes);
  }

  /** Sets Y0, Y1 and Y2. */
  private void setPowers(int x, List<Transpose> cubes) {
    plane.voxels().select(footprint.fromZ(x), footprint.toZ(x));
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
    for (int part = 0; part < 2; part++) {
      setEvenPowers(along, part);
      setOddPower(along, five[G].part(part), five[LINEAR].part(part));
    }
  }

  private void addUpPowers(int x, float[] q) {
    for (int power = 2; power >= 0; power--) {
      plane.inverseAlongY(five[POWERS[power]]);
      plane.voxels().gather(footprint.runs(x), power == 2 ? q : packed);
      if (power < 2) {
        multiplyAndAdd(q, sightLines.alongY(x), packed);
      }
    }
    Floats.multiply(sightLines.inverseSquares(x), q, q, footprint.size(x));
  }

  private void splitIntoPowers(int x, float[] q) {
    int n = footprint.size(x);
    plane.voxels().select(footprint.fromZ(x), footprint.toZ(x));
    plane.voxels().clear();
    for (int power = 0; power < 3; power++) {
      Floats.multiply(
          power == 0 ? sightLines.inverseSquares(x) : sightLines.alongY(x),
          power == 0 ? q : packed,
          packed,
          n);
      plane.voxels().scatter(footprint.runs(x), packed);
      plane.forwardAlongY(five[POWERS[power]]);
    }
  }

  private void takePowers(int x, List<Transpose> cubes) {
    float along = (float) sightLines.alongX(x);
    for (int part = 0; part < 2; part++) {
      takeEvenPowers(along, part);
      takeOddPower(along, five[G].part(part), five[LINEAR].part(part));
    }
    for (ComplexRows rows : five) {
      plane.forwardAlongZ(rows, columns);
    }
    for (int part = 0; part < 2; part++) {
      join(five[G].part(part), five[E].part(part));
      Floats.addProduct(tables.kz, five[XZ].part(part), five[LINEAR].part(part), tables.kz.length);
    }
    for (int cube = 0; cube < cubes.size(); cube++) {
      cubes.get(cube).writePlane(x, five[cube]);
    }
  }

  /** Where the selected rows begin. */
  private int from() {
    return plainRows.startOf(plane.voxels().from());
  }

  private int to() {
    return plainRows.startOf(plane.voxels().to());
  }

  private void addPlain(float x, float share, int part) {
    float[] z = tables.z;
    float[] p = plainRows.part(part);
    float[] first = five[XZ].part(part);
    float[] last = five[E].part(part);
    float square = x * x;
    for (int i = from(), to = to(); i < to; i++) {
      float own = share * p[i];
      first[i] += (square + z[i] * z[i]) * own;
      last[i] += own;
    }
  }

  private void takePlain(float x, float share, int part) {
    float[] z = tables.z;
    float[] p = plainRows.part(part);
    float[] first = five[XZ].part(part);
    float[] last = five[E].part(part);
    float square = x * x;
    for (int i = from(), to = to(); i < to; i++) {
      p[i] = share * ((square + z[i] * z[i]) * first[i] + last[i]);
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
  private void setEvenPowers(float x, int part) {
    float[] z = tables.z;
    float[] xx = five[XX].part(part);
    float[] e = five[E].part(part);
    float[] xz = five[XZ].part(part);
    float square = x * x;
    float thrice = 3 * x;
    for (int i = from(), to = to(); i < to; i++) {
      xz[i] = square * xx[i] + z[i] * (thrice * xz[i] + z[i] * (0.75f * e[i] - 0.5f * xx[i]));
    }
    for (int i = from(), to = to(); i < to; i++) {
      e[i] = -0.5f * xx[i] - 0.75f * e[i];
    }
  }

  private void takeEvenPowers(float x, int part) {
    float[] z = tables.z;
    float[] xx = five[XX].part(part);
    float[] e = five[E].part(part);
    float[] xz = five[XZ].part(part);
    float square = x * x;
    float thrice = 3 * x;
    for (int i = from(), to = to(); i < to; i++) {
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
  private void setOddPower(float x, float[] ofZ, float[] ofX) {
    float[] z = tables.z;
    float[] ky = tables.ky;
    for (int i = from(), to = to(); i < to; i++) {
      ofX[i] = 3 * ky[i] * (x * ofX[i] + z[i] * ofZ[i]);
    }
  }

  private void takeOddPower(float x, float[] ofZ, float[] ofX) {
    float[] z = tables.z;
    float[] ky = tables.ky;
    for (int i = from(), to = to(); i < to; i++) {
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
