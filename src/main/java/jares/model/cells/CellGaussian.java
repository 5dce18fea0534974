package jares.model.cells;

import jares.base.Vectors;
import jares.random.RandomKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * The normal law of the amplitudes, exp(pull' a - a' K a / 2), where each partition's weighted mean
 * is held at 0. With K = L L', the vector L' a is white, and each constraint takes one direction
 * from it.
 */
public final class CellGaussian {
  private final Envelope envelope;
  private final double[] factor;

  /** Orthonormal. */
  private final List<double[]> forbidden = new ArrayList<>();

  /** It takes over the array of K. */
  CellGaussian(Envelope envelope, double[] precision, List<double[]> constraints) {
    this.envelope = envelope;
    factor = precision;
    envelope.factor(factor);
    for (double[] weights : constraints) {
      double[] direction = weights.clone();
      envelope.solveLower(factor, direction);
      removeForbidden(direction);
      removeForbidden(direction); // The directions may be nearly parallel.
      Vectors.scale(
          1 / Math.sqrt(Vectors.dot(direction, direction, direction.length)),
          direction,
          direction,
          direction.length);
      forbidden.add(direction);
    }
  }

  public double[] mean(double[] pull) {
    double[] white = pull.clone();
    envelope.solveLower(factor, white);
    return fromWhite(white);
  }

  /** Every rank gets the same. */
  public double[] draw(double[] pull, RandomKey key) {
    double[] white = pull.clone();
    envelope.solveLower(factor, white);
    NormalizedGaussianSampler normals = key.normals();
    Arrays.setAll(white, i -> white[i] + normals.sample());
    return fromWhite(white);
  }

  private double[] fromWhite(double[] white) {
    removeForbidden(white);
    envelope.solveUpper(factor, white);
    return white;
  }

  private void removeForbidden(double[] white) {
    for (double[] direction : forbidden) {
      Vectors.combine(
          1, white, -Vectors.dot(direction, white, white.length), direction, white, white.length);
    }
  }
}
