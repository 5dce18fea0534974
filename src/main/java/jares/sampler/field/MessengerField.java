package jares.sampler.field;

import jares.base.Vectors;
import jares.fft.Fourier;
import jares.model.likelihood.Precision;
import jares.random.RandomKey;
import jares.sampler.state.Field;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.Arrays;

/** The paper's field step: a messenger field t given s, and then s given t. */
public final class MessengerField implements Move {
  private final Messenger messenger;

  public MessengerField(Fourier fourier) {
    this.messenger = new Messenger(fourier);
  }

  @Override
  public String name() {
    return "messenger field";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    Fourier fourier = state.fourier();
    Precision precision = state.precision();
    Field field = state.changeField();
    double[][][] modes = field.modes();
    double tau = 1 / precision.largest();
    double[] gain = Arrays.stream(state.variance()).map(s -> s / (s + tau)).toArray();
    double[] rms = Arrays.stream(gain).map(f -> Math.sqrt(f * tau)).toArray();

    messenger.draw(field.observed(), precision.weight(), precision.source(), 0, tau, key.with("t"));
    field.update(
        (worker, slice, rows) -> {
          Vectors.add(modes[slice], rows);
          fourier.binned().scale(worker, slice, gain, rows, rows);
          fourier.addNoise(worker, slice, rms, key.with("s"), rows);
          Vectors.copy(rows, modes[slice]);
        },
        true);
    fourier.store(field.observed());
  }
}
