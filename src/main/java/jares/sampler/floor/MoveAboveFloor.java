package jares.sampler.floor;

import jares.random.RandomKey;
import jares.sampler.state.NamedMove;
import jares.sampler.state.State;

/**
 * A move for which the white floor is integrated out. The state's field is then u alone, so the
 * move can only be taken inside a {@code FloorCycle}, which draws the floor afterwards. Collective.
 */
public interface MoveAboveFloor extends NamedMove {
  /** Returns the floor's posterior at the point where it leaves the state. */
  FloorPosterior apply(State state, FloorPosterior posterior, RandomKey key, boolean warmingUp);
}
