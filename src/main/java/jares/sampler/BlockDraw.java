package jares.sampler;

import jares.model.parameter.Parameters;
import jares.model.parameter.SelfDrawnBlock;
import jares.random.RandomKey;
import jares.sampler.state.Move;
import jares.sampler.state.State;

/** The Gibbs step that a block brings with it. */
record BlockDraw(SelfDrawnBlock block) implements Move {
  @Override
  public String name() {
    return block.name();
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    Parameters given = state.parameters();
    double[] drawn = state.draw(key, block.length(), random -> block.draw(random, given));
    state.setParameters(given.with(block.name(), drawn));
  }
}
