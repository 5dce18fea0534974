package jares.model.forward;

import jares.fft.DistributedFft.RowsTask;
import jares.fft.Fourier;
import jares.fft.ModeHarmonics;
import jares.grid.Footprint;
import jares.model.parameter.Parameters;
import jares.model.parameter.Quadrupoles;
import jares.random.RandomKey;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * The contrast is D (b s + q), where s = u + e and e is the prior's white floor. The modes are
 * those of u, and q is their quadrupole about each voxel's own line of sight:
 *
 * <pre>q(x) = sum_j y_j(x) IDFT(y_j(k) gamma u)</pre>
 *
 * A plane's values on the footprint are those of u, then of q, then of e.
 */
public record RedshiftSpaceField(PowerPrior prior, Quadrupoles quadrupoles, SightLines sightLines)
    implements FieldModel {
  public static final int PARTS = 3;

  @Override
  public double[][] newValues(Footprint footprint) {
    return footprint.newValues(PARTS);
  }

  /** Leaves e as it is. */
  @Override
  public void toFootprint(Fourier fourier, Parameters values, RowsTask modes, double[][] observed) {
    setField(fourier, modes, observed);
    setQuadrupole(fourier, values.get(Quadrupoles.NAME), modes, observed);
  }

  /** Sets u alone. Collective. */
  public void setField(Fourier fourier, RowsTask modes, double[][] observed) {
    fourier.fft().writeModes(modes);
    fourier
        .fft()
        .readObserved(
            (worker, x, u) -> System.arraycopy(u, 0, observed[x], 0, observed[x].length / PARTS));
  }

  /** Sets q alone. The task is run once for each harmonic. Collective. */
  public void setQuadrupole(Fourier fourier, double[] gamma, RowsTask modes, double[][] observed) {
    ModeHarmonics harmonics = new ModeHarmonics(fourier);
    for (int harmonic = 0; harmonic < ModeHarmonics.COUNT; harmonic++) {
      int j = harmonic;
      fourier
          .fft()
          .writeModes(
              (worker, slice, rows) -> {
                modes.run(worker, slice, rows);
                harmonics.multiply(worker, slice, j, gamma, rows);
              });
      fourier
          .fft()
          .readObserved(
              (worker, x, term) -> {
                double[] all = observed[x];
                int n = all.length / PARTS;
                sightLines.multiply(x, j, term);
                if (j == 0) {
                  Arrays.fill(all, n, 2 * n, 0);
                }
                for (int i = 0; i < n; i++) {
                  all[n + i] += term[i];
                }
              });
    }
  }

  /**
   * The adjoint of {@link #setQuadrupole}: shows a task each of its five terms in turn. Collective.
   */
  public void quadrupoleTerms(Fourier fourier, double[] gamma, double[][] values, RowsTask term) {
    ModeHarmonics harmonics = new ModeHarmonics(fourier);
    for (int harmonic = 0; harmonic < ModeHarmonics.COUNT; harmonic++) {
      int j = harmonic;
      fourier
          .fft()
          .writeObserved(
              (worker, x, out) -> {
                System.arraycopy(values[x], 0, out, 0, values[x].length);
                sightLines.multiply(x, j, out);
              });
      fourier
          .fft()
          .readModes(
              (worker, slice, rows) -> {
                harmonics.multiply(worker, slice, j, gamma, rows);
                term.run(worker, slice, rows);
              });
    }
  }

  /** A plane of e as its prior has it. */
  public double[][] drawFloor(RandomKey key, int x) {
    NormalizedGaussianSampler normals = key.with(x).normals();
    double rms = Math.sqrt(prior.floor());
    double[][] rows = new double[prior.bins().box().n1()][prior.bins().box().n2()];
    for (double[] row : rows) {
      Arrays.setAll(row, z -> rms * normals.sample());
    }
    return rows;
  }

  @Override
  public void contrast(CataloguePlane plane, double bias, double[][] observed, double[] out) {
    combine(plane, observed, new double[] {bias, 1, bias}, out);
  }

  @Override
  public void perBias(CataloguePlane plane, double[][] observed, double[] out) {
    combine(plane, observed, new double[] {1, 0, 1}, out);
  }

  @Override
  public boolean hasQuadrupole() {
    return true;
  }

  /** Sets out to D times these multiples of u, q and e. */
  public void combine(CataloguePlane plane, double[][] observed, double[] multiples, double[] out) {
    double[] all = observed[plane.x()];
    int n = all.length / PARTS;
    double[] growth = plane.data().growth();
    int[] places = plane.places();
    for (int i = 0; i < places.length; i++) {
      int at = places[i];
      out[i] =
          growth[i]
              * (multiples[0] * all[at]
                  + multiples[1] * all[n + at]
                  + multiples[2] * all[2 * n + at]);
    }
  }
}
