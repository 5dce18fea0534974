package jares.sampler;

import jares.random.RandomKey;
import jares.sampler.state.AcceptanceTally;
import jares.sampler.state.Move;
import jares.sampler.state.Needs;
import jares.sampler.state.State;
import java.util.Optional;

/**
 * A move that is taken throughout warm-up, and then at random in one iteration of ten. It is a
 * plain draw, which would undo the overrelaxed step that the same parameters take above the floor.
 * It is still needed where their posterior is far from normal.
 */
record OneIterationInTen(Move move) implements Move {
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
  public Needs needs(int channels) {
    return move.needs(channels);
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    if (warmingUp || key.with("whether").generator().nextDouble() < SHARE) {
      move.apply(state, key, warmingUp);
    }
  }
}
