package jares.analysis.fit.power;

import jares.base.Vectors;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * A survey's selection and its information against distance, in shells. They give its {@link
 * Doppler} term.
 */
public final class SelectionProfile {
  /**
   * The shells at either end that a cut in redshift reaches. A cut moves no galaxy's distance, so
   * it has no such term.
   */
  private static final int CUT_SHELLS = 2;

  private static final int DEGREE = 3;

  /** In Mpc/h. Nearer than this, k r is too small for the expansion in any band that counts. */
  private static final double NEAREST = 30;

  private final double width;

  /** By shell: the sums of the window, of its square, and of the information. */
  private final SortedMap<Integer, double[]> shells = new TreeMap<>();

  public SelectionProfile(double width) {
    this.width = width;
  }

  /** Takes one voxel. */
  public void add(double distance, double window, double information) {
    if (window > 0) {
      double[] sums = shells.computeIfAbsent((int) (distance / width), absent -> new double[3]);
      sums[0] += window;
      sums[1] += window * window;
      sums[2] += information;
    }
  }

  public Doppler doppler() {
    PolynomialFunction slope = logSelection().polynomialDerivative();
    PolynomialFunction curvature = slope.polynomialDerivative();
    double total = shells.values().stream().mapToDouble(sums -> sums[2]).sum();
    double[] means = new double[3];
    shells.forEach(
        (shell, sums) -> {
          double r = (shell + 0.5) * width;
          if (r >= NEAREST) {
            double g = 2 / r + slope.value(shell - shells.firstKey()) / width;
            double[] own = {
              curvature.value(shell - shells.firstKey()) / (width * width) - 2 / (r * r),
              g / r,
              g * g
            };
            Vectors.combine(1, means, sums[2] / total, own, means, own.length);
          }
        });
    return new Doppler(means[0], means[1], means[2]);
  }

  /**
   * Against the number of shells from the first. Weighting a window by itself keeps the voxels at
   * the sky's edges from lowering it.
   */
  private PolynomialFunction logSelection() {
    List<Integer> inner =
        shells.keySet().stream()
            .filter(
                shell ->
                    shell >= shells.firstKey() + CUT_SHELLS
                        && shell <= shells.lastKey() - CUT_SHELLS)
            .toList();
    int terms = Math.min(DEGREE + 1, inner.size() / 2);
    if (terms < 2) {
      return new PolynomialFunction(0);
    }
    RealMatrix powers = MatrixUtils.createRealMatrix(inner.size(), terms);
    double[] logs = new double[inner.size()];
    for (int row = 0; row < logs.length; row++) {
      double[] sums = Objects.requireNonNull(shells.get(inner.get(row)));
      double weight = Math.sqrt(sums[2]);
      logs[row] = weight * Math.log(sums[1] / sums[0]);
      for (int n = 0; n < terms; n++) {
        powers.setEntry(row, n, weight * Math.pow(inner.get(row) - shells.firstKey(), n));
      }
    }
    return new PolynomialFunction(
        new QRDecomposition(powers).getSolver().solve(new ArrayRealVector(logs)).toArray());
  }
}
