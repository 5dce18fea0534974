package jares.survey.noise;

import jares.sky.CubeCells;

/** Cells on a line, a plane or in space, in C order, as one level of a pyramid. */
public record CellGrid(int n0, int n1, int n2) {
  public static CellGrid line(int cells) {
    return new CellGrid(1, 1, cells);
  }

  /** The faces of a cube, one below the other. */
  public static CellGrid of(CubeCells sky) {
    return new CellGrid(1, CubeCells.FACES * sky.side(), sky.side());
  }

  public int size() {
    return n0 * n1 * n2;
  }

  /** The level above, whose cells hold up to two of these along each axis. */
  public CellGrid halved() {
    return new CellGrid((n0 + 1) / 2, (n1 + 1) / 2, (n2 + 1) / 2);
  }

  /** The cell of the level above that holds each cell. */
  public int[] parents() {
    CellGrid above = halved();
    int[] parents = new int[size()];
    int cell = 0;
    for (int i = 0; i < n0; i++) {
      for (int j = 0; j < n1; j++) {
        for (int k = 0; k < n2; k++) {
          parents[cell++] = (i / 2 * above.n1 + j / 2) * above.n2 + k / 2;
        }
      }
    }
    return parents;
  }

  /** The sums of values over each cell of the level above. */
  public double[] sumUp(int[] parents, double[] values) {
    double[] sums = new double[halved().size()];
    for (int cell = 0; cell < parents.length; cell++) {
      sums[parents[cell]] += values[cell];
    }
    return sums;
  }
}
