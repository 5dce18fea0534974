package jares.sampler.field;

import jares.random.RandomKey;
import jares.sampler.state.Move;
import jares.sampler.state.State;

/**
 * Derives the field's values and sums from its modes. An iteration that needs them starts here, so
 * it depends only on what a checkpoint holds.
 */
public final class RefreshField implements Move {
  @Override
  public String name() {
    return "refresh";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    state.refreshField();
  }
}
