package jares.model.forward;

import jares.fft.DistributedFft.RowsTask;
import jares.fft.Fourier;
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
 * <pre>q(x) = IDFT(L2(k . x) gamma u)</pre>
 *
 * A plane's values on the footprint are those of u, then of q, then of e.
 */
public record RedshiftSpaceField(PowerPrior prior, Quadrupoles quadrupoles) implements FieldModel {
  public static final int PARTS = 3;

  @Override
  public double[][] newValues(Footprint footprint) {
    return footprint.newValues(PARTS);
  }

  /** Leaves e as it is. */
  @Override
  public void toFootprint(Fourier fourier, Parameters values, RowsTask modes, double[][] observed) {
    double[] gamma = values.get(Quadrupoles.NAME);
    fourier
        .quadrupole()
        .writeModes(
            (worker, slice, u, p) -> {
              modes.run(worker, slice, u);
              fourier.binned().scale(worker, slice, gamma, u, p);
            });
    fourier.quadrupole().readObserved((x, u, q) -> store(u, q, observed[x]));
  }

  /** Sets u and q among a plane's values. */
  public static void store(double[] u, double[] q, double[] values) {
    int n = values.length / PARTS;
    System.arraycopy(u, 0, values, 0, n);
    System.arraycopy(q, 0, values, n, n);
  }

  /** The reverse. */
  public static void load(double[] values, double[] u, double[] q) {
    int n = values.length / PARTS;
    System.arraycopy(values, 0, u, 0, n);
    System.arraycopy(values, n, q, 0, n);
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

  @Override
  public Parameters admitted(Parameters values) {
    return quadrupoles.withinCut(values);
  }

  @Override
  public double lowestBias(Parameters values) {
    return Quadrupoles.lowestBias(values.get(Quadrupoles.NAME));
  }

  /** Sets out to D times these multiples of u, q and e. */
  private void combine(
      CataloguePlane plane, double[][] observed, double[] multiples, double[] out) {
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
