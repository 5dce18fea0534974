package jares.model.likelihood;

import jares.base.Vectors;
import jares.grid.PlaneSums;
import jares.model.cells.CellCoupling;
import java.util.Arrays;

/** The cells' amplitudes against u and q of a {@link PairPrecision}. */
public record PairCells(CellCoupling coupling, PairPrecision precision, double floor) {
  /**
   * Adds a plane's part of the pull on the amplitudes, and then does as {@link PairPrecision#pull}.
   */
  public void pull(PlaneSums sums, int x, double[] u, double[] q) {
    int n = precision.uu(x).length;
    double[] s = Arrays.copyOf(u, n);
    double[] before = Arrays.copyOf(q, n);
    precision.pull(x, u, q);
    Vectors.combine(1, s, floor, u, s, n);
    coupling.addSignal(sums, x, s, before, new double[n]);
  }

  /** Adds what some amplitudes change in a plane's derivatives by u and by q. */
  public void addEffect(int x, double[] amplitudes, double[] onU, double[] onQ) {
    double[] uu = precision.uu(x);
    double[] uq = precision.uq(x);
    double[] biased = new double[uu.length];
    double[] plain = new double[uu.length];
    coupling.spread(x, amplitudes, biased, plain);
    for (int i = 0; i < uu.length; i++) {
      onU[i] -= (1 - floor * uu[i]) * biased[i];
      onQ[i] += floor * uq[i] * biased[i] - plain[i];
    }
  }
}
