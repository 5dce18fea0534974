package jares.sampler.floor;

import jares.fft.modes.ModeSlice;
import jares.random.RandomKey;
import jares.sampler.state.Field;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * The floor of a model with one channel. It is no part of the model: the state holds the modes of
 * s, and each iteration splits white noise off them, with a variance that it draws from the {@link
 * FloorLaw}.
 */
record DrawnFloor(FloorLaw law, double variance) implements WhiteFloor {
  /** If no move changes the bands, the highest floor is best. Collective. */
  static DrawnFloor draw(State state, boolean bandsMove, RandomKey key) {
    FloorLaw law = FloorLaw.of(state);
    double least = state.problem().prior().shape().least(state.variance());
    return new DrawnFloor(
        law, bandsMove ? state.drawOne(key, random -> law.draw(random, least)) : least);
  }

  @Override
  public double inBands() {
    return variance;
  }

  @Override
  public WhiteFloor scaled(double factor) {
    return new DrawnFloor(law, variance * factor * factor);
  }

  @Override
  public double logDensity(double least) {
    return law.logDensity(variance, least);
  }

  @Override
  public double slope(double least) {
    return law.slope(variance, least);
  }

  /** Each mode has e ~ N(s mu / S, mu (1 - mu / S)). */
  @Override
  public BiConsumer<ModeSlice, ModeSlice> separation(State state, RandomKey key) {
    double[] share =
        Arrays.stream(state.modeVariance()).map(s -> Math.min(1, variance / s)).toArray();
    double[] rms = Arrays.stream(share).map(own -> Math.sqrt(variance * (1 - own))).toArray();
    return (modes, floor) -> {
      floor.set(share, modes);
      floor.addNoise(rms, key);
      modes.add(-1, floor);
    };
  }

  @Override
  public void restore(State state, FloorPosterior posterior, RandomKey key) {
    Field field = state.changeField();
    state
        .fourier()
        .writeNoise(
            Math.sqrt(variance),
            key,
            state.workspace().planes(),
            (worker, x, scratch) -> posterior.addDraw(x, scratch[0], field.values().get(0)));
    field.update((floor, modes) -> modes.add(1, floor), false);
  }
}
