package jares.model.parameter;

import org.apache.commons.rng.UniformRandomProvider;

/** A block that brings its own Gibbs step, and so needs no move. */
public interface SelfDrawnBlock extends ParameterBlock {
  /** Draws the array from its conditional, leaving fixed elements as they are. */
  double[] draw(UniformRandomProvider random, Parameters given);
}
