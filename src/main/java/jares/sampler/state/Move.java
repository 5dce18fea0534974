package jares.sampler.state;

import jares.random.RandomKey;
import java.util.Optional;

/** A change of the state that leaves the posterior invariant, once warm-up is over. Collective. */
public interface Move {
  /** Names the move in tables, in checkpoints and in its random keys, so it must not change. */
  String name();

  void apply(State state, RandomKey key, boolean warmingUp);

  /** What a Metropolis move counts and tunes. It is saved with the state. */
  default Optional<AcceptanceTally> tally() {
    return Optional.empty();
  }
}
