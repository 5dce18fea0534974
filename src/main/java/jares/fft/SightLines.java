package jares.fft;

import jares.base.Vectors;
import jares.grid.Box;
import jares.grid.Footprint;
import jares.grid.LineOfSight;
import java.util.Arrays;

/** The harmonics of {@link ModeHarmonics} towards each observed voxel. */
final class SightLines {
  static final int ARRAYS = 3;

  /** For each plane: y and z of its voxels' lines of sight, and 1 over their squared lengths. */
  private final double[][] y;

  private final double[][] z;
  private final double[][] inverse;
  private final Footprint footprint;
  private final LineOfSight sight;

  SightLines(Footprint footprint, LineOfSight sight) {
    this.sight = sight;
    this.footprint = footprint;
    Box box = footprint.box();
    y = new double[box.n0()][];
    z = new double[box.n0()][];
    inverse = new double[box.n0()][];
    double[][] allY = new double[box.n1()][box.n2()];
    double[][] allZ = new double[box.n1()][box.n2()];
    for (int j = 0; j < allY.length; j++) {
      Arrays.fill(allY[j], sight.component(1, box.y().centre(j)));
      Arrays.setAll(allZ[j], this::alongZ);
    }
    footprint.forEachPlane(
        (worker, plane) -> {
          y[plane] = new double[footprint.size(plane)];
          z[plane] = new double[y[plane].length];
          inverse[plane] = new double[y[plane].length];
          footprint.gather(plane, allY, y[plane]);
          footprint.gather(plane, allZ, z[plane]);
          double x = alongX(plane);
          for (int i = 0; i < y[plane].length; i++) {
            // The observer's own voxel has no line of sight, and is given that along y.
            if (x == 0 && y[plane][i] == 0 && z[plane][i] == 0) {
              y[plane][i] = 1;
            }
            inverse[plane][i] = 1 / (x * x + y[plane][i] * y[plane][i] + z[plane][i] * z[plane][i]);
          }
        });
  }

  /** The x of the lines of sight in a plane. */
  double alongX(int plane) {
    return sight.component(0, footprint.box().x().centre(plane));
  }

  /** Their z, for a voxel with this index along z. */
  double alongZ(int index) {
    return sight.component(2, footprint.box().z().centre(index));
  }

  /** Adds the values, times y to this power over the squared distance, to {@code sum}. */
  void addWeighted(int plane, int power, double[] values, double[] sum) {
    double[] scale = inverse[plane];
    for (int n = 0; n < power; n++) {
      Vectors.multiply(y[plane], values, values, scale.length);
    }
    Vectors.addProduct(scale, values, sum, scale.length);
  }

  /** Sets {@code out} to the values, times y to this power over the squared distance. */
  void weigh(int plane, int power, double[] values, double[] out) {
    double[] scale = inverse[plane];
    Vectors.multiply(scale, values, out, scale.length);
    for (int n = 0; n < power; n++) {
      Vectors.multiply(y[plane], out, out, scale.length);
    }
  }

  /** Multiplies the values of a plane's observed voxels by y_j. */
  void multiply(int plane, int j, double[] values) {
    double[] c = ModeHarmonics.asQuadratic(j, alongX(plane));
    double[] v = y[plane];
    double[] w = z[plane];
    double[] scale = inverse[plane];
    double one = c[0];
    double ofY = c[1];
    double ofZ = c[2];
    double ofYy = c[3];
    double ofYz = c[4];
    double ofZz = c[5];
    for (int i = 0; i < scale.length; i++) {
      values[i] *=
          scale[i] * (one + v[i] * (ofY + ofYy * v[i] + ofYz * w[i]) + w[i] * (ofZ + ofZz * w[i]));
    }
  }
}
