package jares.sampler.field;

import jares.base.Floats;
import jares.fft.ChannelTransform;
import jares.fft.modes.ChannelFft;
import jares.fft.modes.Fourier;
import jares.fft.modes.Modes;
import jares.grid.FootprintValues;
import jares.model.likelihood.Precision;
import jares.random.Normals;
import jares.random.RandomKey;
import jares.sampler.floor.DataAboveFloor;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.List;

/**
 * Draws the noise z ~ N(0, w - Omega) of {@link FieldReflections}' messenger, and takes it to the
 * modes.
 *
 * <p>The messenger has a value for each term of each channel in every voxel, and z is white with
 * the variance w of its channel in nearly all of them. The exceptions are the n combinations that
 * an observed voxel measures: the sums of each channel's terms, weighted by y_j. So white noise is
 * drawn everywhere, and corrected along those.
 *
 * @param bounds w
 */
record MessengerNoise(State state, DataAboveFloor data, double[] bounds, RandomKey key) {
  /** Sets the first of the workspace's modes, one set for each channel. Collective. */
  void draw() {
    Fourier fourier = state.fourier();
    ChannelFft transforms = state.field().transforms();
    List<FootprintValues> corrections = state.workspace().values();
    fourier
        .footprint()
        .forEachPlane(
            (worker, x) -> setCorrections(x, state.workspace().planes()[worker], corrections));
    data.addNoiseOfCells(corrections, key.with("amplitudes"));
    for (int channel = 0; channel < bounds.length; channel++) {
      Modes noise = state.workspace().modes().get(channel);
      for (int term = 0; term < transforms.transform(channel).terms(); term++) {
        int c = channel;
        int j = term;
        float rms = (float) Math.sqrt(bounds[c]);
        fourier.writeNoise(
            rms,
            key.with("outside").with(c).with(j),
            state.workspace().planes(),
            (worker, x, scratch) -> {
              corrections.get(c).read(x, scratch[0]);
              transforms.transform(c).multiplyByTerm(j, x, scratch[0]);
              Floats.combine(
                  1,
                  scratch[0],
                  rms,
                  white(c, j, x, scratch[1]),
                  scratch[0],
                  fourier.footprint().size(x));
            });
        fourier.readModes(
            slice -> {
              if (j == 0) {
                slice.of(noise).clear();
              }
              transforms.addTerm(c, j, slice, slice.of(noise));
            });
      }
    }
  }

  /**
   * Let m be the measured combinations of unit white noise, and L L' = w - Omega. They must become
   * L m instead of sqrt(w) m, and this sets the difference.
   */
  private void setCorrections(int x, float[][] scratch, List<FootprintValues> corrections) {
    int n = state.fourier().footprint().size(x);
    int channels = bounds.length;
    int measured = Precision.elements(channels);
    data.matrix(x, scratch);
    factor(scratch, n);
    float[] spare = scratch[measured + channels];
    for (int c = 0; c < channels; c++) {
      ChannelTransform transform = state.field().transforms().transform(c);
      float[] own = scratch[measured + c];
      Arrays.fill(own, 0, n, 0);
      for (int j = 0; j < transform.terms(); j++) {
        transform.multiplyByTerm(j, x, white(c, j, x, spare));
        Floats.combine(1, own, 1, spare, own, n);
      }
      Floats.scale((float) -Math.sqrt(bounds[c]), own, spare, n);
      for (int d = 0; d <= c; d++) {
        Floats.addProduct(scratch[Precision.place(c, d)], scratch[measured + d], spare, n);
      }
      corrections.get(c).write(x, spare);
    }
  }

  /** Replaces each voxel's Omega by the Cholesky factor of w - Omega. */
  private void factor(float[][] matrix, int n) {
    for (int c = 0; c < bounds.length; c++) {
      for (int d = 0; d <= c; d++) {
        float[] element = matrix[Precision.place(c, d)];
        for (int k = 0; k < d; k++) {
          Floats.addProduct(
              matrix[Precision.place(c, k)], matrix[Precision.place(d, k)], element, n);
        }
        if (d < c) {
          divideByPivot(element, matrix[Precision.place(d, d)], n);
        } else {
          takeRoot((float) bounds[c], element, n);
        }
      }
    }
  }

  private static void divideByPivot(float[] element, float[] pivot, int n) {
    for (int i = 0; i < n; i++) {
      element[i] = -element[i] / pivot[i];
    }
  }

  private static void takeRoot(float bound, float[] element, int n) {
    for (int i = 0; i < n; i++) {
      element[i] = (float) Math.sqrt(Math.abs(bound - element[i]));
    }
  }

  /** Unit white noise in a plane's observed voxels. It is drawn twice instead of being held. */
  private float[] white(int channel, int j, int x, float[] out) {
    Normals.quick(key.with("inside").with(channel).with(j).with(x))
        .fill(1, out, 0, state.fourier().footprint().size(x));
    return out;
  }
}
