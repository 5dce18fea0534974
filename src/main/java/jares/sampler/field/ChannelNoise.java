package jares.sampler.field;

import jares.base.Vectors;
import jares.fft.Fourier;
import jares.fft.ModeHarmonics;
import jares.model.forward.SightLines;
import jares.model.likelihood.PairPrecision;
import jares.random.RandomKey;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * The noise of {@link DistortedField}'s messenger, of covariance M - H. It is white with variance w
 * in each of the six fields, but in the two directions that an observed voxel measures: u, and the
 * combination y_j of the other five.
 *
 * @param most w
 * @param stretch c
 */
record ChannelNoise(
    Fourier fourier,
    SightLines sightLines,
    PairPrecision precision,
    double most,
    double stretch,
    RandomKey key) {
  /** Stands for u among the harmonics. */
  private static final int PLAIN = -1;

  /** Adds it, and the gradient that the precision holds, to some modes. Collective. */
  void addWithGradient(double[] gamma, double[][][] modes) {
    fourier.footprint().forEachPlane((worker, x) -> addToPulls(x));
    ModeHarmonics harmonics = new ModeHarmonics(fourier);
    double[] stretched = Arrays.stream(gamma).map(g -> stretch * g).toArray();
    for (int channel = PLAIN; channel < ModeHarmonics.COUNT; channel++) {
      int j = channel;
      fourier.fft().writeVoxels((worker, x, rows) -> write(j, x, rows));
      fourier
          .fft()
          .readModes(
              (worker, slice, rows) -> {
                if (j != PLAIN) {
                  harmonics.multiply(worker, slice, j, stretched, rows);
                }
                Vectors.add(rows, modes[slice]);
              });
    }
  }

  /** Leaves in pullU all of that field, and in pullQ what the five lack along y_j. */
  private void addToPulls(int x) {
    int n = fourier.footprint().size(x);
    double[] along = new double[n];
    for (int j = 0; j < ModeHarmonics.COUNT; j++) {
      double[] term = inside(j, x);
      sightLines.multiply(x, j, term);
      Vectors.combine(1, along, 1, term, along, n);
    }
    double[] plain = inside(PLAIN, x);
    double[] onU = precision.pullU()[x];
    double[] onQ = precision.pullQ()[x];
    double[] uu = precision.uu(x);
    double[] uq = precision.uq(x);
    double[] qq = precision.qq(x);
    for (int i = 0; i < n; i++) {
      // Cholesky's factor of 1 - Omega / w.
      double first = Math.sqrt(1 - uu[i] / most);
      double mixed = -uq[i] / (most * stretch * first);
      double second = Math.sqrt(Math.abs(1 - qq[i] / (most * stretch * stretch) - mixed * mixed));
      onU[i] += first * plain[i];
      onQ[i] = onQ[i] / stretch + mixed * plain[i] + (second - 1) * along[i];
    }
  }

  private void write(int j, int x, double[][] rows) {
    NormalizedGaussianSampler normals = key.with("outside").with(j).with(x).normals();
    double rms = Math.sqrt(most);
    for (double[] row : rows) {
      for (int z = 0; z < row.length; z++) {
        row[z] = rms * normals.sample();
      }
    }
    double[] observed = precision.pullU()[x];
    if (j != PLAIN) {
      observed = precision.pullQ()[x].clone();
      sightLines.multiply(x, j, observed);
      Vectors.combine(1, observed, 1, inside(j, x), observed, observed.length);
    }
    fourier.footprint().scatter(x, observed, rows);
  }

  /** The white noise of a plane's observed voxels, which is drawn again instead of being held. */
  private double[] inside(int j, int x) {
    NormalizedGaussianSampler normals = key.with("inside").with(j).with(x).normals();
    double rms = Math.sqrt(most);
    double[] noise = new double[fourier.footprint().size(x)];
    for (int i = 0; i < noise.length; i++) {
      noise[i] = rms * normals.sample();
    }
    return noise;
  }
}
