package jares.survey.noise;

import jares.base.Vectors;
import jares.parallel.Communicator;
import jares.sky.SkyCube;
import java.util.Arrays;

/**
 * The sums of a catalogue's weights and of their squares, in pixels on the sky and in shells. The
 * odd and the even objects are kept apart, so that a pattern can be told from chance.
 */
public final class WeightTally {
  /** Pixels of 0.9 degrees or less. */
  public static final SkyCube SKY = new SkyCube(7);

  /** In Mpc/h. The shells reach past the horizon. */
  public static final double SHELL_WIDTH = 0.5;

  public static final int SHELLS = 1 << 15;

  /** Each pixel has a sum and a sum of squares for each half. */
  private static final int SUMS = 4;

  private final double[] sky = new double[SUMS * SKY.count()];
  private final double[] shells = new double[SUMS * SHELLS];

  public static int shell(double distance) {
    return Math.min(SHELLS - 1, (int) (distance * (1 / SHELL_WIDTH)));
  }

  /** {@code half} is 0 or 1, and {@code square} that of the weight. */
  public void add(int skyPixel, int shell, int half, double weight, double square) {
    addTo(sky, skyPixel, half, weight, square);
    addTo(shells, shell, half, weight, square);
  }

  /** The same for the first {@code size} objects of some arrays. */
  public void add(
      int[] skyPixel, double[] distance, byte[] half, double[] weight, double[] square, int size) {
    for (int i = 0; i < size; i++) {
      addTo(sky, skyPixel[i], half[i], weight[i], square[i]);
    }
    for (int i = 0; i < size; i++) {
      addTo(shells, shell(distance[i]), half[i], weight[i], square[i]);
    }
  }

  private static void addTo(double[] sums, int pixel, int half, double weight, double square) {
    sums[SUMS * pixel + 2 * half] += weight;
    sums[SUMS * pixel + 2 * half + 1] += square;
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
    Arrays.setAll(both, pixel -> sums[SUMS * pixel + which] + sums[SUMS * pixel + 2 + which]);
    return both;
  }
}
