package jares.sampler.field;

import jares.model.likelihood.PairPrecision;
import jares.random.RandomKey;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * Draws the floor e of a {@link RedshiftSpaceField} in the observed voxels, given all else. The
 * moves before it integrate e out, so a checkpoint need not hold it.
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

    state
        .fourier()
        .footprint()
        .forEachPlane(
            (worker, x) -> {
              NormalizedGaussianSampler normals = key.with(x).normals();
              double[] weight = precision.uu(x);
              int n = weight.length;
              double[] pull = Arrays.copyOf(observed[x], n);
              precision.pull(x, pull, Arrays.copyOfRange(observed[x], n, 2 * n));
              for (int i = 0; i < n; i++) {
                observed[x][2 * n + i] =
                    floor * pull[i]
                        + Math.sqrt(floor * Math.abs(1 - floor * weight[i])) * normals.sample();
              }
            });
  }
}
