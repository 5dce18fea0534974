package jares.survey.randoms;

import jares.sky.CubeCells;
import java.util.stream.IntStream;

/**
 * Values on the cells of a cube around the observer.
 *
 * @param faces empty where a whole face is 0
 */
public record CellMap(CubeCells cells, float[][] faces) {
  public double at(double x, double y, double z) {
    return in(cells.cell(x, y, z));
  }

  double in(int cell) {
    float[] face = faces[cells.face(cell)];
    return face.length == 0 ? 0 : face[cells.inFace(cell)];
  }

  /** A cell's value times its solid angle. */
  double integral(int cell) {
    return in(cell) * cells.solidAngle(cell);
  }

  /** The cells whose value is above 0. */
  IntStream filled() {
    return IntStream.range(0, faces.length)
        .flatMap(
            face -> IntStream.range(0, faces[face].length).map(i -> face * cells.onAFace() + i))
        .filter(cell -> in(cell) > 0);
  }
}
