package jares.fft;

import jares.base.Floats;
import jares.grid.Box;
import jares.grid.Footprint;
import jares.grid.FootprintValues;
import jares.grid.LineOfSight;

/** The harmonics of {@link ModeHarmonics} towards each observed voxel. */
final class SightLines {
  static final int ARRAYS = 3;

  /** The y and z of the voxels' lines of sight, and 1 over their squared lengths. */
  private final FootprintValues y;

  private final FootprintValues z;
  private final FootprintValues inverse;
  private final Box box;
  private final LineOfSight sight;

  SightLines(Footprint footprint, LineOfSight sight) {
    this.sight = sight;
    box = footprint.box();
    y = new FootprintValues(footprint);
    z = new FootprintValues(footprint);
    inverse = new FootprintValues(footprint);
    footprint.forEachPlane((worker, x) -> setPlane(x, footprint.runs(x)));
  }

  /** The x of the lines of sight in a plane. */
  double alongX(int plane) {
    return sight.component(0, box.x().centre(plane));
  }

  /** Their z, for a voxel with this index along z. */
  double alongZ(int index) {
    return sight.component(2, box.z().centre(index));
  }

  float[] alongY(int plane) {
    return y.plane(plane);
  }

  float[] inverseSquares(int plane) {
    return inverse.plane(plane);
  }

  /** Multiplies the values of a plane's observed voxels by y_j. */
  void multiply(int plane, int j, float[] values) {
    double[] c = ModeHarmonics.asQuadratic(j);
    double x = alongX(plane);
    ModeHarmonics.multiplyByQuadratic(
        new double[] {c[0] * x * x, c[5] * x, c[4] * x, c[1], c[3], c[2]},
        y.plane(plane),
        z.plane(plane),
        values);
    Floats.multiply(inverse.plane(plane), values, values, inverse.plane(plane).length);
  }

  private void setPlane(int plane, int[] runs) {
    double x = alongX(plane);
    for (int r = 0, at = 0; r < runs.length; r += 3) {
      double across = sight.component(1, box.y().centre(runs[r]));
      for (int index = runs[r + 1]; index < runs[r + 1] + runs[r + 2]; index++, at++) {
        double up = alongZ(index);
        // The observer's own voxel has no line of sight, and is given that along y.
        double own = x == 0 && across == 0 && up == 0 ? 1 : across;
        y.plane(plane)[at] = (float) own;
        z.plane(plane)[at] = (float) up;
        inverse.plane(plane)[at] = (float) (1 / (x * x + own * own + up * up));
      }
    }
  }
}
