package jares.sampler.field;

import jares.base.Vectors;
import jares.fft.Fourier;

/**
 * Overrelaxation of a field u and its messenger t: u &lt;- 2 f t - u in each mode, and t &lt;- 2 (u
 * + tau (j - W u)) - t in each voxel. Eliminating t leaves a recurrence that writes one cube a
 * step:
 *
 * <pre>u[n+1] = 4 f (u[n] + d) - 2 u[n] - u[n-1],   d = DFT(tau (j - W u[n]))</pre>
 */
public final class Reflections {
  private final Fourier fourier;
  private double[][][] current;
  private double[][][] previous;

  /** Starts from u, and takes {@code spare} for the other cube. */
  public Reflections(Fourier fourier, double[][][] u, double[][][] spare) {
    this.fourier = fourier;
    this.current = u;
    this.previous = spare;
  }

  /** Finishes the inverse transform of u, and starts the forward one of d. */
  public void pull(double[][] weight, double[][] source, double tau) {
    fourier.fft().editObserved((worker, x, u) -> pull(u, weight[x], source[x], tau, u));
  }

  /** Starts the forward transform of d, for a u that is known. */
  public void pull(double[][] u, double[][] weight, double[][] source, double tau) {
    fourier.fft().writeObserved((worker, x, d) -> pull(u[x], weight[x], source[x], tau, d));
  }

  private static void pull(double[] u, double[] w, double[] j, double tau, double[] d) {
    for (int i = 0; i < w.length; i++) {
      d[i] = tau * (j[i] - w[i] * u[i]);
    }
  }

  /**
   * Finishes the forward transform of d, reflects u, and starts its inverse transform. For the
   * {@code first} reflection, d is t - u.
   */
  public void reflect(double[] gain, boolean first) {
    fourier.fft().editModes((worker, slice, rows) -> advance(worker, slice, gain, first, rows));
    double[][][] next = previous;
    previous = current;
    current = next;
  }

  /** Sets a slice of d to that of f t, the mean of u given t. The recurrence ends with it. */
  void conditionalMean(int worker, int slice, double[] gain, boolean first, double[][] rows) {
    advance(worker, slice, gain, first, rows);
    for (int row = 0; row < rows.length; row++) {
      Vectors.combine(0.5, rows[row], 0.5, current[slice][row], rows[row], rows[row].length);
    }
  }

  private void advance(int worker, int slice, double[] gain, boolean first, double[][] rows) {
    double[][] f = fourier.binned().expand(worker, slice, gain);
    for (int row = 0; row < rows.length; row++) {
      if (first) {
        firstStep(f[row], current[slice][row], previous[slice][row], rows[row]);
      } else {
        laterStep(f[row], current[slice][row], previous[slice][row], rows[row]);
      }
    }
  }

  private static void firstStep(double[] f, double[] u, double[] next, double[] d) {
    for (int i = 0; i < d.length; i++) {
      double value = 2 * f[i] * (u[i] + d[i]) - u[i];
      next[i] = value;
      d[i] = value;
    }
  }

  private static void laterStep(double[] f, double[] u, double[] before, double[] d) {
    for (int i = 0; i < d.length; i++) {
      double value = 4 * f[i] * (u[i] + d[i]) - 2 * u[i] - before[i];
      before[i] = value;
      d[i] = value;
    }
  }
}
