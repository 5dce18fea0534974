package jares.sampler;

import jares.random.RandomKey;
import jares.sampler.state.AcceptanceTally;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.Optional;

/**
 * A plain draw that would undo an overrelaxed step of the same parameters. It is still needed where
 * their posterior is far from normal, so it is taken in warm-up, and then now and again.
 */
record Occasionally(Move move) implements Move {
  private static final double SHARE = 0.1;

  @Override
  public String name() {
    return move.name();
  }

  @Override
  public Optional<AcceptanceTally> tally() {
    return move.tally();
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    if (warmingUp || key.with("whether").generator().nextDouble() < SHARE) {
      move.apply(state, key, warmingUp);
    }
  }
}
