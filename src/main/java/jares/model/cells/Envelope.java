package jares.model.cells;

/**
 * A symmetric matrix's lower rows, each from its first column that may be other than 0, in one
 * array. Cholesky's factor fits the same room.
 */
final class Envelope {
  private final int[] first;

  /** Element (row, column) lies at start[row] + column. */
  private final int[] start;

  private final int length;

  Envelope(int[] first) {
    this.first = first;
    start = new int[first.length];
    int used = 0;
    for (int row = 0; row < first.length; row++) {
      start[row] = used - first[row];
      used += row - first[row] + 1;
    }
    length = used;
  }

  int rows() {
    return first.length;
  }

  int length() {
    return length;
  }

  int at(int a, int b) {
    return a > b ? start[a] + b : start[b] + a;
  }

  /** Replaces a positive definite matrix by its lower factor L. */
  void factor(double[] matrix) {
    for (int row = 0; row < first.length; row++) {
      for (int column = first[row]; column <= row; column++) {
        double rest = matrix[start[row] + column];
        for (int k = Math.max(first[row], first[column]); k < column; k++) {
          rest -= matrix[start[row] + k] * matrix[start[column] + k];
        }
        matrix[start[row] + column] =
            column < row ? rest / matrix[start[column] + column] : Math.sqrt(rest);
      }
    }
  }

  /** Replaces a vector by the inverse of L times it. */
  void solveLower(double[] factor, double[] vector) {
    for (int row = 0; row < first.length; row++) {
      double rest = vector[row];
      for (int k = first[row]; k < row; k++) {
        rest -= factor[start[row] + k] * vector[k];
      }
      vector[row] = rest / factor[start[row] + row];
    }
  }

  /** The same for the transpose of L. */
  void solveUpper(double[] factor, double[] vector) {
    for (int row = first.length - 1; row >= 0; row--) {
      double value = vector[row] / factor[start[row] + row];
      vector[row] = value;
      for (int k = first[row]; k < row; k++) {
        vector[k] -= factor[start[row] + k] * value;
      }
    }
  }
}
