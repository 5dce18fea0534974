package jares.sampler.field;

import jares.model.likelihood.Precision;
import jares.random.RandomKey;
import jares.sampler.state.Field;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.Arrays;

/**
 * The field step of the paper, for a model with one channel (Elsner and Wandelt 2013; Jasche and
 * Lavaux 2015). The data's precision is diagonal in the voxels and the prior's in the modes, and a
 * messenger field t, which is s plus white noise of variance tau = 1 / max W, goes between them:
 *
 * <pre>
 * t ~ N(s + tau (J - W s), tau (1 - tau W))   in each voxel
 * s ~ N(f t, f tau),  f = S / (S + tau)       in each mode
 * </pre>
 */
public final class MessengerField implements Move {
  @Override
  public String name() {
    return "messenger field";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    Precision precision = state.precision();
    Field field = state.changeField();
    double tau = 1 / precision.largestWeight();
    double[] gain = Arrays.stream(state.modeVariance()).map(s -> s / (s + tau)).toArray();
    double[] rms = Arrays.stream(gain).map(f -> Math.sqrt(f * tau)).toArray();
    state
        .fourier()
        .writeNoise(
            Math.sqrt(tau),
            key.with("t"),
            state.workspace().planes(),
            (worker, x, scratch) -> {
              precision.gradient(
                  x, new float[][] {field.values().get(0).plane(x)}, new float[][] {scratch[1]});
              toStep((float) tau, precision.weight().plane(x), scratch[1], scratch[0]);
            });
    field.update(
        (step, modes) -> {
          step.add(1, modes);
          modes.set(gain, step);
          modes.addNoise(rms, key.with("s"));
          step.set(modes);
        },
        true);
    field.transforms().store(field.values());
  }

  /** Turns white noise of variance tau into t - s. */
  private static void toStep(float tau, float[] weight, float[] gradient, float[] noise) {
    for (int i = 0; i < weight.length; i++) {
      float spare = Math.abs(1 - tau * weight[i]); // Rounding can take it just below 0.
      noise[i] = tau * gradient[i] + (float) Math.sqrt(spare) * noise[i];
    }
  }
}
