package jares.sampler.floor;

import jares.fft.modes.ModeSlice;
import jares.grid.Footprint;
import jares.random.Normals;
import jares.random.RandomKey;
import jares.sampler.state.Field;
import jares.sampler.state.State;
import java.util.function.BiConsumer;

/**
 * The floor of a model with several channels. It is a part of the model, since it is in the first
 * channel alone, and the state holds the modes of u. It is drawn only in the observed voxels, and
 * anew in each iteration, so a checkpoint need not hold it.
 */
record FixedFloor(double variance) implements WhiteFloor {
  @Override
  public double inBands() {
    return 0;
  }

  @Override
  public WhiteFloor scaled(double factor) {
    return this;
  }

  @Override
  public double logDensity(double least) {
    return 0;
  }

  @Override
  public double slope(double least) {
    return 0;
  }

  @Override
  public BiConsumer<ModeSlice, ModeSlice> separation(State state, RandomKey key) {
    return (modes, floor) -> {};
  }

  @Override
  public void restore(State state, FloorPosterior posterior, RandomKey key) {
    Field field = state.changeField();
    Footprint footprint = state.fourier().footprint();
    footprint.forEachPlane(
        (worker, x) -> {
          float[] noise = state.workspace().planes()[worker][0];
          Normals.quick(key.with(x)).fill((float) Math.sqrt(variance), noise, 0, footprint.size(x));
          posterior.addDraw(x, noise, field.values().get(0));
        });
    field.measure();
  }
}
