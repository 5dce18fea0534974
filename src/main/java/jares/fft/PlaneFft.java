package jares.fft;

import jares.grid.Box;
import java.util.Arrays;

/**
 * The transform over y and z of one plane, between this object's {@link #voxels} and complex rows
 * [kz][ky]. It carries the whole unitary factor of the 3-D transform. An instance serves one
 * thread.
 */
final class PlaneFft {
  private final RealLines alongY;
  private final LineFft alongZ;
  private final double[][][] halfSpectrum;
  private final int lines;
  private final double unitary;

  PlaneFft(Box box, boolean batched) {
    alongY = RealLines.of(box.n1(), box.n2(), batched);
    alongZ = LineFft.of(box.n2(), batched);
    halfSpectrum = new double[][][] {alongY.real(), alongY.imaginary()};
    lines = box.n1() / 2 + 1;
    unitary = 1 / Math.sqrt((double) box.voxels());
  }

  /** The plane, [y][z]. */
  double[][] voxels() {
    return alongY.voxels();
  }

  /** Transforms a plane that is taken as 0 outside {@code from <= z < to}, and destroys it. */
  void forward(double[][] modes, int from, int to) {
    forwardAlongY(modes, from, to);
    forwardAlongZ(modes, from, to);
  }

  /** Its first half, which leaves rows [z][ky]. */
  void forwardAlongY(double[][] rows, int from, int to) {
    alongY.forward(from, to);
    for (int part = 0; part < 2; part++) {
      spread(halfSpectrum[part], rows, part, from, to);
    }
  }

  void forwardAlongZ(double[][] rows, int from, int to) {
    for (int row = 0; row < rows.length; row++) {
      if (row < 2 * from || row >= 2 * to) {
        Arrays.fill(rows[row], 0);
      }
    }
    alongZ.forward(rows, 0, lines);
  }

  /** Computes the voxels with {@code from <= z < to} alone, and destroys the modes. */
  void inverse(double[][] modes, int from, int to) {
    inverseAlongZ(modes);
    inverseAlongY(modes, from, to);
  }

  void inverseAlongZ(double[][] modes) {
    alongZ.inverse(modes, 0, lines);
  }

  void inverseAlongY(double[][] rows, int from, int to) {
    for (int part = 0; part < 2; part++) {
      collect(rows, halfSpectrum[part], part, from, to);
    }
    alongY.inverse(from, to);
  }

  /** Transposes [ky][z] to [z][ky], four rows at a time so that each cache line is used well. */
  private void spread(double[][] source, double[][] modes, int part, int from, int to) {
    double scale = unitary / alongY.gain();
    int z = from;
    for (; z + 4 <= to; z += 4) {
      double[] a = modes[2 * z + part];
      double[] b = modes[2 * z + 2 + part];
      double[] c = modes[2 * z + 4 + part];
      double[] d = modes[2 * z + 6 + part];
      for (int k = 0; k < lines; k++) {
        double[] row = source[k];
        a[k] = scale * row[z];
        b[k] = scale * row[z + 1];
        c[k] = scale * row[z + 2];
        d[k] = scale * row[z + 3];
      }
    }
    for (; z < to; z++) {
      for (int k = 0; k < lines; k++) {
        modes[2 * z + part][k] = scale * source[k][z];
      }
    }
  }

  private void collect(double[][] modes, double[][] target, int part, int from, int to) {
    double scale = unitary;
    int z = from;
    for (; z + 4 <= to; z += 4) {
      double[] a = modes[2 * z + part];
      double[] b = modes[2 * z + 2 + part];
      double[] c = modes[2 * z + 4 + part];
      double[] d = modes[2 * z + 6 + part];
      for (int k = 0; k < lines; k++) {
        double[] row = target[k];
        row[z] = scale * a[k];
        row[z + 1] = scale * b[k];
        row[z + 2] = scale * c[k];
        row[z + 3] = scale * d[k];
      }
    }
    for (; z < to; z++) {
      for (int k = 0; k < lines; k++) {
        target[k][z] = scale * modes[2 * z + part][k];
      }
    }
  }
}
