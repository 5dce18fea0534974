package jares.model.likelihood;

import jares.base.Vectors;
import jares.grid.Footprint;
import jares.grid.PlaneSums;
import jares.model.cells.CellCoupling;
import jares.model.cells.CellGaussian;
import jares.model.cells.Cells;
import jares.model.parameter.CatalogueParameters;
import jares.random.RandomKey;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * The source j of an isotropic field, less what the cells' amplitudes take from it. They depend on
 * the field, so it must be asked for each one. At their mean, j - W u is the gradient with the
 * amplitudes integrated out. With no cells it is j itself. All methods are collective, and
 * overwrite the last answer.
 */
public final class CellSource {
  private static final double[] NO_QUADRUPOLE = {};

  private final Cells cells;
  private final Footprint footprint;
  private final double[][] adjusted;
  private double[][] weight = {};
  private double[][] source = {};
  private double floor;
  private Optional<CellCoupling> coupling = Optional.empty();
  private double energy;

  public CellSource(Cells cells, Footprint footprint) {
    this.cells = cells;
    this.footprint = footprint;
    adjusted = footprint.newValues(cells.isEmpty() ? 0 : 1);
  }

  /** Takes W and j, with a white floor of this variance integrated out of them. */
  public void update(
      List<CatalogueParameters> values, double white, double[][] newWeight, double[][] newSource) {
    floor = white;
    weight = newWeight;
    source = newSource;
    coupling =
        cells.isEmpty()
            ? Optional.empty()
            : Optional.of(new CellCoupling(cells, values, floor, weight));
  }

  public boolean dependsOnField() {
    return !cells.isEmpty();
  }

  public double[][] atMean(double[][] u) {
    return given(u, CellGaussian::mean);
  }

  public double[][] atDraw(double[][] u, RandomKey key) {
    return given(u, (law, pull) -> law.draw(pull, key.with("amplitudes")));
  }

  /**
   * After {@link #atMean} with no floor: what to add to sum (W u^2 / 2 - j u), for that j, to
   * integrate the amplitudes out.
   */
  public double energy() {
    return energy;
  }

  private double[][] given(double[][] u, BiFunction<CellGaussian, double[], double[]> choose) {
    if (coupling.isEmpty()) {
      return source;
    }
    CellCoupling own = coupling.get();
    PlaneSums sums = own.newSums();
    footprint.forEachPlane(
        (worker, x) -> own.addSignal(sums, x, withFloor(x, u[x]), NO_QUADRUPOLE));
    double[] pull = own.pull(sums);
    double[] amplitudes = choose.apply(own.law(), pull);
    energy =
        Vectors.dot(amplitudes, pull, pull.length) / 2
            - Vectors.dot(amplitudes, own.ofData(), pull.length);
    footprint.forEachPlane(
        (worker, x) -> {
          double[] out = adjusted[x];
          double[] w = weight[x];
          double[] j = source[x];
          Arrays.fill(out, 0);
          own.spread(x, amplitudes, out, NO_QUADRUPOLE);
          double white = floor;
          for (int i = 0; i < out.length; i++) {
            out[i] = j[i] - (1 - white * w[i]) * out[i];
          }
        });
    return adjusted;
  }

  private double[] withFloor(int x, double[] u) {
    double[] out = adjusted[x];
    double[] w = weight[x];
    double[] j = source[x];
    double white = floor;
    for (int i = 0; i < out.length; i++) {
      out[i] = u[i] + white * (j[i] - w[i] * u[i]);
    }
    return out;
  }
}
