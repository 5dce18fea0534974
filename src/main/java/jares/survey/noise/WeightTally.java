package jares.survey.noise;

import jares.base.Vectors;
import jares.parallel.Communicator;
import jares.sky.CubeCells;
import java.util.Arrays;

/**
 * The sums of a catalogue's weights and of their squares, in cells on the sky and in shells. The
 * odd and the even objects are kept apart, so that a pattern can be told from chance.
 */
public final class WeightTally {
  /** Cells of 0.9 degrees or less. */
  public static final CubeCells SKY = new CubeCells(7);

  /** In Mpc/h. The shells reach past the horizon. */
  public static final double SHELL_WIDTH = 0.5;

  public static final int SHELLS = 1 << 15;

  /** Each cell has a sum and a sum of squares for each half. */
  private static final int SUMS = 4;

  private final double[] sky = new double[SUMS * SKY.count()];
  private final double[] shells = new double[SUMS * SHELLS];

  public static int shell(double distance) {
    return Math.min(SHELLS - 1, (int) (distance * (1 / SHELL_WIDTH)));
  }

  /** {@code half} is 0 or 1, and {@code square} that of the weight. */
  public void add(int skyCell, int shell, int half, double weight, double square) {
    addTo(sky, skyCell, half, weight, square);
    addTo(shells, shell, half, weight, square);
  }

  /** The same for the first {@code size} objects of some arrays. */
  public void add(
      int[] skyCell, double[] distance, byte[] half, double[] weight, double[] square, int size) {
    for (int i = 0; i < size; i++) {
      addTo(sky, skyCell[i], half[i], weight[i], square[i]);
    }
    for (int i = 0; i < size; i++) {
      addTo(shells, shell(distance[i]), half[i], weight[i], square[i]);
    }
  }

  private static void addTo(double[] sums, int cell, int half, double weight, double square) {
    sums[SUMS * cell + 2 * half] += weight;
    sums[SUMS * cell + 2 * half + 1] += square;
  }

  /** Adds up the tallies of all ranks. Collective. */
  public void share(Communicator ranks) {
    ranks.sum(sky);
    ranks.sum(shells);
  }

  public double[] onSky() {
    return bothHalves(sky, 0);
  }

  public double[] inShells() {
    return bothHalves(shells, 0);
  }

  public double[] squaresInShells() {
    return bothHalves(shells, 1);
  }

  public double total() {
    return Vectors.sum(inShells(), SHELLS);
  }

  public double totalOfSquares() {
    return Vectors.sum(squaresInShells(), SHELLS);
  }

  /** The total must be above 0. */
  public WeightField field() {
    return WeightField.of(apart(sky), apart(shells));
  }

  private static double[][] apart(double[] sums) {
    double[][] apart = new double[SUMS][sums.length / SUMS];
    for (int i = 0; i < sums.length; i++) {
      apart[i % SUMS][i / SUMS] = sums[i];
    }
    return apart;
  }

  private static double[] bothHalves(double[] sums, int which) {
    double[] both = new double[sums.length / SUMS];
    Arrays.setAll(both, cell -> sums[SUMS * cell + which] + sums[SUMS * cell + 2 + which]);
    return both;
  }
}
