package jares.sampler.state;

import java.util.Optional;

/** What the chain knows of any move, apart from how to take it. */
public interface NamedMove {
  /** Names the move in tables, in checkpoints and in its random keys, so it must not change. */
  String name();

  /** What a Metropolis move counts and tunes. It is saved with the state. */
  default Optional<AcceptanceTally> tally() {
    return Optional.empty();
  }

  /** The large arrays that the move uses, in a model of so many channels. */
  default Needs needs(int channels) {
    return Needs.NOTHING;
  }
}
