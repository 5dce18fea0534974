package jares.sampler.state;

import jares.random.RandomKey;
import java.util.List;

/**
 * A change of the state that leaves the posterior invariant, once warm-up is over. It starts from a
 * whole state and leaves one, so moves can be taken in any order. Collective.
 */
public interface Move extends NamedMove {
  void apply(State state, RandomKey key, boolean warmingUp);

  /** The moves that it takes on its way, if it is made of others. */
  default List<NamedMove> parts() {
    return List.of();
  }
}
