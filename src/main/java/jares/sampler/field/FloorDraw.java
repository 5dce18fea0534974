package jares.sampler.field;

import jares.grid.PlaneSums;
import jares.model.forward.RedshiftSpaceField;
import jares.model.likelihood.PairCells;
import jares.model.likelihood.PairPrecision;
import jares.random.RandomKey;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * Draws the floor e of a {@link RedshiftSpaceField} in the observed voxels, and the amplitudes of
 * any cells, given all else. The moves before it integrate e out, so a checkpoint need not hold it.
 */
public record FloorDraw(PairPrecision precision) implements Move {
  @Override
  public String name() {
    return "floor";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    precision.update(state.catalogues());
    double floor = state.problem().prior().floor();
    double[][] observed = state.changeField().observed();
    precision.cells().ifPresent(cells -> drawAmplitudes(state, cells, key.with("amplitudes")));

    state
        .fourier()
        .footprint()
        .forEachPlane(
            (worker, x) -> {
              NormalizedGaussianSampler normals = key.with(x).normals();
              double[] weight = precision.uu(x);
              int n = weight.length;
              double[] pull = Arrays.copyOf(observed[x], n);
              double[] onQ = Arrays.copyOfRange(observed[x], n, 2 * n);
              precision.pull(x, pull, onQ);
              precision
                  .cells()
                  .ifPresent(cells -> cells.addEffect(x, state.amplitudes(), pull, onQ));
              for (int i = 0; i < n; i++) {
                observed[x][2 * n + i] =
                    floor * pull[i]
                        + Math.sqrt(floor * Math.abs(1 - floor * weight[i])) * normals.sample();
              }
            });
  }

  private static void drawAmplitudes(State state, PairCells cells, RandomKey key) {
    PlaneSums sums = cells.coupling().newSums();
    state
        .fourier()
        .footprint()
        .forEachPlane(
            (worker, x) -> {
              double[] values = state.field().observed()[x];
              int n = values.length / RedshiftSpaceField.PARTS;
              cells.pull(sums, x, Arrays.copyOf(values, n), Arrays.copyOfRange(values, n, 2 * n));
            });
    state.setAmplitudes(cells.coupling().law().draw(cells.coupling().pull(sums), key));
  }
}
