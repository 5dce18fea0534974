package jares.sampler.floor;

import jares.fft.modes.ModeSlice;
import jares.random.RandomKey;
import jares.sampler.state.State;
import java.util.function.BiConsumer;

/**
 * The white part e of the field, s = u + e, during one iteration.
 *
 * <p>Given s, the densest voxel limits how far any move can go. With e integrated out, no voxel
 * holds u more tightly than the floor's own variance, however many galaxies it has.
 */
public interface WhiteFloor {
  /** The floor of this iteration. Collective. */
  static WhiteFloor of(State state, boolean bandsMove, RandomKey key) {
    return state.channels() == 1
        ? DrawnFloor.draw(state, bandsMove, key)
        : new FixedFloor(state.problem().prior().floor());
  }

  /** That of e in a voxel, mu. */
  double variance();

  /** How much of each of the state's band variances is the floor's. */
  double inBands();

  /** The floor that goes with a field that has grown by this factor. */
  WhiteFloor scaled(double factor);

  /** The log prior of the floor's variance, given the least of the state's band variances. */
  double logDensity(double least);

  /** Its derivative by that least variance. */
  double slope(double least);

  /**
   * A task that takes a slice of the state's modes, and leaves those of u in it. If the state's
   * modes held e too, it leaves that in its second slice.
   */
  BiConsumer<ModeSlice, ModeSlice> separation(State state, RandomKey key);

  /** Draws e, and makes the state whole again. Collective. */
  void restore(State state, FloorPosterior posterior, RandomKey key);
}
