package jares.analysis.fit.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Vectors;
import jares.cosmology.PowerSpectrum;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_3D;
import org.junit.jupiter.api.Test;

/**
 * The Doppler term against what it adds, on average, to the multipoles that an estimator finds in a
 * shell. The average is exact: it is a sum over the field's modes, at one wave vector of the
 * estimator.
 */
class DopplerTest {
  private static final int SIDE = 48;
  private static final double CELL = 20;
  private static final double BIAS = 1.2;
  private static final double GROWTH = 0.6;
  private static final double K = 0.06;

  /** The selection falls as exp(-(r / DEPTH)^2). */
  private static final double DEPTH = 200;

  private static final PowerSpectrum LINEAR = k -> k / Math.pow(k + 0.02, 2.2);

  /** By symmetry the estimator's wave vector can lie along z. */
  @Test
  void itIsWhatAnEstimatorFinds() {
    double[][] plain = {seen(0, false), seen(2, false)};
    double[][] whole = {seen(0, true), seen(2, true)};
    SelectionProfile profile = new SelectionProfile(CELL / 2);
    double norm = 0;
    for (int cell = 0; cell < SIDE * SIDE * SIDE; cell++) {
      double r = length(position(cell));
      profile.add(r, r < 420 ? Math.exp(-r * r / (DEPTH * DEPTH)) : 0, weight(r) * weight(r));
      norm += weight(r) * weight(r) * SIDE * SIDE * SIDE;
    }
    double[][] predicted = new double[2][1];
    profile.doppler().addTo(predicted, new double[] {K}, LINEAR, BIAS, GROWTH);
    for (int order = 0; order < 2; order++) {
      double gain = (power(whole[0], whole[order]) - power(plain[0], plain[order])) / norm;
      assertThat(predicted[order][0]).isCloseTo(gain, within(0.02 * predicted[1][0]));
    }
  }

  /** How much each of the field's modes adds to the estimator's transform of one order. */
  private static double[] seen(int order, boolean withDoppler) {
    double[] sum = new double[2 * SIDE * SIDE * SIDE];
    // The parts of b + f (k.r)^2 + i f g (k.r) / k: axis 3 stands for no factor.
    for (int a = 0; a < 4; a++) {
      for (int b = a; b < 4; b++) {
        boolean isDoppler = a < 3 && b == 3;
        if (withDoppler || !isDoppler) {
          addPart(sum, transform(order, a, b), a, b);
        }
      }
    }
    return sum;
  }

  private static double[] transform(int order, int a, int b) {
    double[] values = new double[2 * SIDE * SIDE * SIDE];
    for (int cell = 0; cell < SIDE * SIDE * SIDE; cell++) {
      double[] at = position(cell);
      double r = length(at);
      double legendre = order == 0 ? 1 : 2.5 * (3 * at[2] * at[2] / (r * r) - 1);
      double factor =
          a == 3
              ? BIAS
              : GROWTH
                  * at[a]
                  / r
                  * (b == 3 ? 2 / r - 2 * r / (DEPTH * DEPTH) : (a == b ? 1 : 2) * at[b] / r);
      values[2 * cell] = weight(r) * legendre * factor * Math.cos(K * at[2]);
      values[2 * cell + 1] = -weight(r) * legendre * factor * Math.sin(K * at[2]);
    }
    new DoubleFFT_3D(SIDE, SIDE, SIDE).complexInverse(values, false);
    return values;
  }

  private static void addPart(double[] sum, double[] part, int a, int b) {
    for (int cell = 1; cell < SIDE * SIDE * SIDE; cell++) {
      double[] k = waveVector(cell);
      double factor = a == 3 ? 1 : k[a] * (b == 3 ? 1 : k[b]) / Vectors.dot(k, k, 3);
      // The radial derivative of the inverse Laplacian is -i (k.r) / k^2.
      boolean isDoppler = a < 3 && b == 3;
      sum[2 * cell] += factor * (isDoppler ? part[2 * cell + 1] : part[2 * cell]);
      sum[2 * cell + 1] += factor * (isDoppler ? -part[2 * cell] : part[2 * cell + 1]);
    }
  }

  private static double power(double[] first, double[] second) {
    return IntStream.range(2, first.length)
        .mapToDouble(i -> first[i] * second[i] * LINEAR.at(length(waveVector(i / 2))))
        .sum();
  }

  private static double weight(double r) {
    return Math.exp(-Math.pow((r - 230) / 80, 2) / 2) * Math.min(1, Math.pow(r / 100, 2));
  }

  private static double[] position(int cell) {
    return IntStream.of(indices(cell)).mapToDouble(i -> (i + 0.5 - SIDE / 2.0) * CELL).toArray();
  }

  private static double[] waveVector(int cell) {
    return IntStream.of(indices(cell))
        .mapToDouble(i -> 2 * Math.PI * (i < SIDE / 2 ? i : i - SIDE) / (SIDE * CELL))
        .toArray();
  }

  private static int[] indices(int cell) {
    return new int[] {cell / (SIDE * SIDE), cell / SIDE % SIDE, cell % SIDE};
  }

  private static double length(double[] vector) {
    return Vectors.length(vector[0], vector[1], vector[2]);
  }
}
